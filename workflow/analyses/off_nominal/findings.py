"""The claims of the off-nominal frequency study, on its four cases and over the year.

Each frame has a line for each solve. Its costs are in thousands, and `lost_mwh` is the paper's measure of
unserved demand: the post-contingency cost over the value of lost load, which counts spilt renewables too.
"""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from analyses.common.published import published
from fcuc.audit.shedding import chance_at_limit
from fcuc.report.page import Page
from fcuc.report.verdicts import (
    TOLERANCE,
    Effect,
    Judgement,
    judge_effect,
    sample_rise,
    sample_share,
    weakest,
)
from fcuc.study.outcomes import Outcome, Results, widest_gap
from fcuc.uncertainty.forecast.bootstrap import EVALUATION
from fcuc.uncertainty.frequency.slices import trial_slices

LIMIT, FACTOR = "security.steady_state_hz", "case.renewable_scale"
PUBLISHED_SAVING = 654.69 / 651.13 - 1
"""In the total cost of Table 1's first case, which is also that of the year."""
PUBLISHED_CUT, PUBLISHED_CHEAPER_DAYS = 0.85, 0.83
MONTHS = 12


def paired(rows: pd.DataFrame, keys: list[str], run: str = "deviation") -> tuple[pd.DataFrame, pd.DataFrame]:
    """A run that models the deviation, and SCSUC, over the cases that both solved."""
    aware, blind = (rows[rows["run"] == name].set_index(keys) for name in (run, "nominal"))
    return aware.align(blind, join="inner", axis=0)


def _gaps(frame: pd.DataFrame) -> pd.Series:
    return frame["gap"].astype(float).fillna(np.inf)


def _gap(*frames: pd.DataFrame) -> float:
    return float(max(_gaps(frame).max() for frame in frames))


def _gap_of_sum(*frames: pd.DataFrame) -> float:
    """The widest gap of any frame's days taken together, for a claim about their sum."""
    return max(float(np.average(_gaps(frame), weights=frame["cost"])) for frame in frames)


def _slack(aware: pd.DataFrame, blind: pd.DataFrame) -> pd.Series:
    """The share by which the two solves' gaps could move a comparison of their costs."""
    return _gaps(aware) + _gaps(blind)


def case_findings(page: Page, results: Results, cases: pd.DataFrame) -> None:
    printed = published("off-nominal").assign(before=lambda table: table["Total"] - table["PC"])
    (aware, blind), (paper_aware, paper_blind) = (paired(rows, [LIMIT, FACTOR]) for rows in (cases, printed))
    shared, gap = aware.index.intersection(paper_aware.index), _gap(aware, blind)

    def changes(column: str) -> tuple[pd.Series, pd.Series]:
        return (
            (aware[column] / blind[column] - 1)[shared],
            (paper_aware[column] / paper_blind[column] - 1)[shared],
        )

    (here, stated), slack = changes("before"), _slack(aware, blind).mean()
    rise = Effect(here.mean(), here.mean() - slack, here.mean() + slack)
    page.finding(
        "Modelling the deviation raises the pre-contingency cost.",
        f"{stated.mean():+.2%}",
        rise.describe("+.2%"),
        judge_effect(rise, stated.mean()).with_unbounded_size(gap, PUBLISHED_SAVING),
        "The mean change over the four cases of the paper's Table 1. The range is that of the gaps, which "
        "bound only the total cost: a schedule that costs as much may divide it otherwise.",
        evidence="table_1",
    )

    def falls_in_each(column: str) -> tuple[Judgement, str]:
        here, stated = changes(column)
        judgement = weakest(map(judge_effect, map(Effect.exactly, here), stated))
        return (
            judgement.with_unbounded_size(gap, PUBLISHED_SAVING),
            f"from {stated.min():+.0%} to {stated.max():+.0%}",
        )

    (judgement, stated_span), here = falls_in_each("PC"), changes("PC")[0]
    page.finding(
        "It cuts the post-contingency cost in each of the four cases.",
        stated_span,
        f"from {here.min():+.0%} to {here.max():+.0%}; it falls in {(here < 0).sum()} of {len(here)} cases",
        judgement,
        "The change in the paper's Table 1.",
        evidence="table_1",
    )
    judgement, stated_span = falls_in_each("at_limit")
    page.finding(
        "It lowers the chance of reaching the limit in each of them.",
        stated_span,
        _from_to(blind["at_limit"][shared], aware["at_limit"][shared]),
        judgement,
        "The change for the cheapest unit's trip, as in the paper's Table 2.",
        _why_the_chance_stays(results) if judgement.verdict == "not reproduced" else "",
        evidence="table_2",
    )


def _chance_at_limit(outcome: Outcome, unit: int) -> float:
    case, judge = outcome.case, outcome.cell.judge
    states = trial_slices(case, judge, EVALUATION)
    return sum(
        one.scenario.probability * chance_at_limit(case, judge, one, states)[unit]
        for one in outcome.dispatches(outcome.scenarios)
    )


def _from_to(before: Iterable[float], after: Iterable[float]) -> str:
    pairs = list(zip(before, after, strict=True))
    each = ", ".join(f"from {old:.2%} to {new:.2%}" for old, new in pairs)
    return f"it falls in {sum(new < old for old, new in pairs)} of {len(pairs)} cases: {each}"


def _why_the_chance_stays(results: Results) -> str:
    """Tests whether the choice of the cheapest unit is the cause, and what the gap does."""
    first = results.select()[0]
    units = first.case.units
    at_full_load = next(unit for unit in units if unit.name == first.row["cheapest_unit"])
    at_margin = min(range(len(units)), key=lambda g: units[g].dearest_mwh)
    blind, aware = (
        [_chance_at_limit(one, at_margin) for one in results.select(run)] for run in ("nominal", "deviation")
    )
    cause = (
        "The paper does not say by which cost its unit is the cheapest. The verdict takes the cost at full "
        f"load, which gives {at_full_load.name}, of {at_full_load.p_max_mw:g} MW. The marginal cost gives "
        f"{units[at_margin].name}, of {units[at_margin].p_max_mw:g} MW, and for that unit "
        f"{_from_to(blind, aware)}."
    )
    tight = [one for run in ("nominal", "deviation") for one in results.select(run, "tight")]
    if len(tight) < 2:
        return cause
    return (
        f"{cause} With the first case solved to a gap of {widest_gap(tight):.3%}, the chance for "
        f"{at_full_load.name} goes from {tight[0].row['at_limit']:.2%} to {tight[1].row['at_limit']:.2%}."
    )


def year_findings(page: Page, year: pd.DataFrame) -> None:
    aware, blind = paired(year, ["day"])
    gap, days = _gap_of_sum(aware, blind), len(aware)
    months = pd.to_datetime(aware.index).month.nunique()

    def over_the_year(judgement: Judgement) -> Judgement:
        few = f"The days of this size fall in only {months} of the {MONTHS} months."
        return judgement if months == MONTHS else judgement.undecided(few)

    spread = "The range is a 95% interval, from the spread between the days."
    measures = [
        ("deviation", "lost_mwh", "Over the year, it cuts the unserved demand, on the paper's measure."),
        ("deviation", "after_trips_mwh", "It cuts the unserved demand if only load counts."),
        ("gauss", "lost_mwh", "It cuts it with five Gauss states in place of the three printed ones."),
    ]
    for run, column, claim in (measure for measure in measures if measure[0] in set(year["run"])):
        after, before = paired(year, ["day"], run)
        change = sample_rise(after[column], before[column])
        counted = "Load shed and renewables spilt" if column == "lost_mwh" else "Load shed"
        page.finding(
            claim,
            f"{-PUBLISHED_CUT:+.0%}",
            f"{change.describe('+.0%')} over {len(after)} days",
            over_the_year(
                judge_effect(change, -PUBLISHED_CUT).with_unbounded_size(
                    _gap_of_sum(after, before), PUBLISHED_SAVING
                )
            ),
            f"{counted}, over the whole distribution of frequency. {spread}",
            evidence="days",
        )
    saving, slack = 1 - aware["Total"] / blind["Total"], _slack(aware, blind)
    surely, found, possibly = (int((saving > least).sum()) for least in (slack, 0, -slack))
    share = Effect(found / days, sample_share(surely, days).low, sample_share(possibly, days).high)
    page.finding(
        "It lowers the total cost on most days.",
        f"on {PUBLISHED_CHEAPER_DAYS:.0%} of days",
        f"on {found} of {days} days, and on {surely} by more than the solver's gaps",
        over_the_year(
            judge_effect(
                share - Effect.exactly(0.5), PUBLISHED_CHEAPER_DAYS - 0.5, TOLERANCE * PUBLISHED_CHEAPER_DAYS
            )
            .held_to(f"{TOLERANCE:.0%} of the published share")
            .with_unbounded_size(gap, PUBLISHED_SAVING)
        ),
        "The share of days lies above a half, with a 95% interval. A day within the gaps may count either "
        "way. SCSUC's gap does not bound its cost after trips, which is priced afterwards.",
        evidence="days",
    )
    change = sample_rise(aware["lost_mwh"], blind["lost_mwh"])
    doubt = "Too few days were run to decide the paper's claim. " * (months < MONTHS)
    page.answer += [
        f"{doubt}Over {days} days, planning for a frequency that is already off nominal changes the energy "
        f"lost after trips by {change.value:+.0%}, where the paper finds {-PUBLISHED_CUT:+.0%}. That counts "
        "spilt renewables, as the paper does. Load shed alone goes from "
        f"{blind['after_trips_mwh'].sum():.1f} to {aware['after_trips_mwh'].sum():.1f} MWh.",
        f"Scaled to a year, the cost is {0.365 * aware['Total'].mean():,.1f} million EUR, against "
        f"{0.365 * blind['Total'].mean():,.1f} million when frequency is taken as nominal. The solver's gaps "
        f"leave up to {gap:.2%} of either sum open.",
    ]
