"""Beyond the low-inertia paper's case: caps on redispatch, every unit secured, and more converter support."""

import itertools

import numpy as np
import pandas as pd

from analyses.common.formats import FORMATS
from analyses.low_inertia.findings import costs_by_kind, outage_period
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, check_positive
from fcuc.study.cells import BASE
from fcuc.study.outcomes import Outcome, Results

SCALE, POWER = "case.converter_scale", "security.converter_support"


def _cost_of_security(outcome: Outcome, unconstrained: Outcome) -> dict[str, float]:
    rise = outcome.optimum.rise_over(unconstrained.optimum).scaled(100)
    return {"Cost of security (%)": rise.value, "At least (%)": rise.low, "At most (%)": rise.high}


def _outage_days(results: Results, *variations: str) -> list[tuple[Outcome, Outcome]]:
    """Without and with the constraints, for each variation whose name begins with one of these."""
    on_the_day = [
        one
        for one in results.select(variation=None)
        if one.cell.settings.scenarios.failures and one.cell.variation.startswith(variations)
    ]
    without, secured = (
        {o.cell.variation: o for o in on_the_day if o.cell.run == run} for run in ("without", "with")
    )
    return [(without[name], secured[name]) for name in secured if name in without]


def _extra_mwh(without: Outcome, secured: Outcome) -> float:
    """What the units are planned to make beyond the other schedule, in place of wind."""
    return secured.case.step_h * float(secured.plan.power_mw.sum() - without.plan.power_mw.sum())


def why_security_costs_more(results: Results) -> str:
    """Tests whether the plants' minimum outputs are the cause. Empty if the size lacks the experiment."""
    if not (low := _outage_days(results, "low-minimum")):
        return ""
    (base,), (without, secured) = _outage_days(results, BASE), low[0]
    return (
        "The extra plants run at their minimum in place of wind, so the units make "
        f"{_extra_mwh(*base):,.0f} MWh more, where the paper's output changes only slightly. It prints no "
        "minimum outputs. If a plant's is the least of its units' and not their sum, they make "
        f"{_extra_mwh(without, secured):,.0f} MWh more, and the cost changes by "
        f"{secured.optimum.rise_over(without.optimum).describe('+.1%')}."
    )


def show_unit_data(results: Results, page: Page) -> None:
    """The day of the outage with each of the source's sets of unit data. The verdicts rest on the first."""
    pairs = _outage_days(results, BASE, "unit-data")
    if len(pairs) < 2:
        return
    rows = pd.DataFrame(
        {
            "System": before.case.name,
            "Cost without": before.cost,
            **_cost_of_security(after, before),
            "Start-up without": costs_by_kind(before)["Start-up"],
            "Start-up with": costs_by_kind(after)["Start-up"],
            "Units without": before.plan.on[:, outage_period(before)].sum(),
            "Units with": after.plan.on[:, outage_period(after)].sum(),
        }
        for before, after in [*pairs, *_outage_days(results, "low-minimum")]
    )
    page.table(
        "unit_data",
        rows,
        "The day of the outage with each set of unit data in the paper's source, without and with the "
        "constraints. Units are those online in the outage hour. The paper does not say which set it used, "
        "and has a cost of 410,545 $, which rises by 5.32%. The verdicts rest on the first set. The low "
        "minimum outputs were tried after seeing its result.",
        FORMATS,
    )
    rises, low_minimum = np.split(rows["Cost of security (%)"].to_numpy(), [len(pairs)])
    page.answer.append(
        f"Over {len(pairs)} sets of unit data, the constraints change that day's cost by between "
        f"{rises.min():+.1f} and {rises.max():+.1f}%."
        + "".join(f" With lower minimum outputs in the first, it is {rise:+.1f}%." for rise in low_minimum)
    )


def show_caps(results: Results, page: Page) -> None:
    for without, secured in zip(
        results.select("without", "capped"), results.select("with", "capped"), strict=True
    ):
        rise = secured.optimum.rise_over(without.optimum)
        page.answer.append(
            "If no unit may depart from its plan by more than "
            f"{secured.cell.settings.case.redispatch_max_share:.0%} of its maximum, which is assumed, the "
            f"constraints change the cost by {rise.describe('+.1%')}. That day starts from a free state."
        )


def show_methods(results: Results, page: Page) -> None:
    outcomes, (unconstrained,) = (
        results.select(variation="every-unit"),
        results.select("without", "unconstrained"),
    )
    if not outcomes:
        return
    period = outage_period(unconstrained)
    rows = [
        {
            "Method": outcome.cell.label,
            "Units on": outcome.plan.on[:, period].sum(),
            "Trips": outcome.row["trips"],
            "Insecure trips": outcome.row["insecure"],
            **_cost_of_security(outcome, unconstrained),
        }
        for outcome in (unconstrained, *outcomes)
    ]
    page.table(
        "methods",
        pd.DataFrame(rows),
        "What each nadir method costs when every unit's trip must be survived in the outage hour of a known "
        "day. Each unit loses its own output, and each trip is simulated with governors that stop at their "
        "units' maximum. The last two columns are what the solver's bounds leave open.",
        FORMATS,
    )


def show_support(results: Results, page: Page) -> None:
    outcomes, (unconstrained,) = (
        results.select(variation="support"),
        results.select("without", "unconstrained"),
    )
    rows = pd.DataFrame([one.row | _cost_of_security(one, unconstrained) for one in outcomes])
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows, SCALE, "Cost of security (%)", POWER)
    for number, (_, part) in enumerate(rows.groupby(POWER, sort=False)):
        ax.fill_between(
            part[SCALE],
            part["At least (%)"],
            part["At most (%)"],
            color=f"C{number}",
            alpha=0.15,
            linewidth=0,
        )
    ax.set(xlabel="Converter support, as a multiple of the paper's", ylim=(0, None))
    figures.legend_beside(figure, ax, "Its power is")
    page.figure(
        "sweep_support",
        figure,
        "What it costs to secure every unit's trip in the outage hour of a known day, against the wind "
        "farms' support. Their answer is either free, or comes from power that they hold back. Each band is "
        "what the solver's bounds leave open.",
    )
    names = {SCALE: "Converter support", POWER: "Its power is"}
    shown = [*names, "Cost of security (%)", "At least (%)", "At most (%)"]
    page.table(
        "sweep_support",
        rows[shown].rename(columns=names),
        "The cost of securing every unit's trip by cuts from simulation, for each multiple of the paper's "
        "converter support, with the range that the solver's bounds leave open.",
        FORMATS,
    )
    _judge_support(outcomes, page)


def _judge_support(outcomes: list[Outcome], page: Page) -> None:
    free, held_back = (
        {one.cell.point[SCALE]: one.optimum for one in outcomes if one.cell.point[POWER] == power}
        for power in ("free", "held-back")
    )
    trips = min(one.row["trips"] for one in outcomes)
    savings = {
        f"from {less:g} to {more:g}": -free[more].rise_over(free[less])
        for less, more in itertools.pairwise(sorted(free))
    }
    page.finding(
        "More converter support, given free, makes security cheaper.",
        "",
        f"as the multiple of the paper's support grows, the day's cost falls {_by_each(savings)}",
        check_positive(*savings.values()).needs_trips(trips),
        "fcuc's own finding. Each step of the sweep saves more than the solver's bounds leave open.",
        evidence="sweep_support",
    )
    rises = {
        f"at a multiple of {scale:g}": cost.rise_over(free[scale])
        for scale, cost in held_back.items()
        if scale > 0 and scale in free
    }
    page.finding(
        "Support costs more if its power must be held back.",
        "",
        f"against free support, the day's cost rises {_by_each(rises)}",
        check_positive(*rises.values()).needs_trips(trips),
        "fcuc's own finding. With any support, the rise exceeds what the solver's bounds leave open.",
        evidence="sweep_support",
    )


def _by_each(effects: dict[str, Effect]) -> str:
    return ", and ".join(f"by {effect.describe('.1%')} {where}" for where, effect in effects.items())
