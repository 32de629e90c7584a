"""The claims of Paturet et al. (2020). `critical` holds each run's day of the outage."""

import pandas as pd

from analyses.common.other_checks import trips_under
from fcuc.audit.frequency import is_secure
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, code_check, judge_effect, judge_sign, judge_value, weakest
from fcuc.study.outcomes import Outcome, widest_gap

METRICS = ["RoCoF", "Nadir", "Steady state"]
PUBLISHED_RISE = 0.0532
"""In the total cost of the day of the outage, from Table IV."""
HOURS_BEFORE, HOURS_AFTER = 2, 6
"""Table III runs from hour 65 to hour 73, around the outage in hour 67."""


def outage_period(outcome: Outcome) -> int:
    """Counted from 0. The limits hold from it onwards."""
    return (outcome.cell.judge.security.periods or [1])[0] - 1


def costs_by_kind(outcome: Outcome) -> dict[str, float]:
    costs = outcome.summary["costs"]
    operation, switching = costs["production"] + costs["om"], costs["startup"] + costs["shutdown"]
    return {
        "Total": outcome.cost,
        "Start-up": switching,
        "Operation": operation,
        "Redispatch and shedding": outcome.cost - operation - switching,
    }


def limit_findings(page: Page, critical: dict[str, Outcome], at: pd.DataFrame) -> None:
    def distances(run: str) -> str:
        return ", ".join(f"{name} {at.loc[run, name]:+.0%}" for name in METRICS)

    test = "By the closed form, for the worst listed trip in the outage hour, as a distance from each limit."
    least, gap = at.loc["without", METRICS].astype(float).min(), critical["without"].gap
    page.finding(
        "Without the constraints, all three limits break.",
        "all three break; the sizes are only drawn",
        distances("without"),
        judge_sign(Effect.exactly(least))
        .needs_gap(gap, PUBLISHED_RISE)
        .needs_trips(at.loc["without", "trips"]),
        test,
        "" if least > 0 else "The cheapest commitment already meets one of them.",
        evidence="figure_7",
    )
    secured = at.loc["with", METRICS].astype(float)
    page.finding(
        "With them, all three limits hold by the closed form.",
        "",
        distances("with"),
        code_check((secured <= 1e-6).all()).needs_trips(at.loc["with", "trips"]),
        f"{test} The constraints are built to ensure it.",
        evidence="figure_7",
    )
    lead = secured["RoCoF"] - secured.drop("RoCoF").max()
    page.finding(
        "RoCoF is then the nearest to its limit.",
        "it binds; the sizes are only drawn",
        f"{secured.idxmax()} is the nearest",
        judge_sign(Effect.exactly(lead))
        .needs_gap(critical["with"].gap, PUBLISHED_RISE)
        .needs_trips(at.loc["with", "trips"]),
        test,
        evidence="figure_7",
    )


def commitment_findings(page: Page, critical: dict[str, Outcome], units: pd.DataFrame, hour: int) -> None:
    """`units` has the number online in each hour of Table III, for each run."""
    gap = widest_gap([critical["without"], critical["with"]])

    def pairs(rows: pd.DataFrame) -> str:
        return " to ".join(", ".join(f"{count:.0f}" for count in rows[run]) for run in ("without", "with"))

    for claim, rows, hours in (
        ("More units run in the outage hour.", units.loc[hour:hour], 1),
        (f"More run in each of the next {HOURS_AFTER} hours too.", units.loc[hour + 1 :], HOURS_AFTER),
    ):
        rises = (
            Effect.exactly(many).rise_over(Effect.exactly(few))
            for few, many in rows[["without", "with"]].to_numpy()
        )
        judgement = weakest(judge_effect(rise, 10 / 4 - 1) for rise in rises).with_unbounded_size(
            gap, PUBLISHED_RISE
        )
        page.finding(
            claim,
            "from 4 to 10",
            f"from {pairs(rows)}",
            judgement
            if len(rows) == hours
            else judgement.undecided("This size ends before the last of them."),
            "The rise in their number, as a share, in the paper's Table III.",
            _why_they_stop(critical["without"], critical["with"]) if hours > 1 else "",
            evidence="table_3",
        )
    before = units.loc[: hour - 1]
    page.finding(
        f"No more run in the {HOURS_BEFORE} hours before it.",
        "from 6, 5 to 6, 5",
        f"from {pairs(before)}",
        weakest(
            judge_value(Effect.exactly(max(more, 0)), 0, 0) for more in before["with"] - before["without"]
        ).needs_gap(gap, PUBLISHED_RISE),
        "The difference in their number, in the paper's Table III.",
        evidence="table_3",
    )


def _why_they_stop(without: Outcome, secured: Outcome) -> str:
    """Tests whether minimum times would carry the extra units past midnight."""
    on, case = secured.plan.on.astype(bool), secured.case
    extra = on[:, -1] & ~without.plan.on[:, -1].astype(bool)
    hours_on = case.step_h * on[:, ::-1].cumprod(axis=1).sum(axis=1)
    held = extra & (hours_on < case.per_unit("min_up_h"))
    return (
        "The last of those hours begins the next day, which is planned with no limits. Minimum up times "
        f"keep {held.sum()} of the {extra.sum()} extra units on past midnight."
    )


def cost_findings(page: Page, critical: dict[str, Outcome], at: pd.DataFrame, cause: str) -> None:
    without, secured = critical["without"], critical["with"]
    gap, few, many = widest_gap([without, secured]), at.loc["without", "units"], at.loc["with", "units"]
    rise = secured.optimum.rise_over(without.optimum)
    page.finding(
        "The total cost rises.",
        f"{PUBLISHED_RISE:+.1%}",
        rise.describe("+.1%"),
        judge_effect(rise, PUBLISHED_RISE).resting_on("schedules"),
        "The expected cost of the day of the outage, from the state that the day before left.",
        cause,
        evidence="table_4",
    )
    before, after = (costs_by_kind(outcome)["Start-up"] for outcome in (without, secured))
    page.finding(
        "Start-up costs rise.",
        "from 788 to 2,248 $: by 185%, which is 0.36% of the day's cost",
        f"from {before:,.0f} to {after:,.0f} {secured.case.currency}".rstrip()
        + f": by {(after - before) / without.cost:.2%} of the day's cost",
        weakest(
            [
                judge_effect(Effect.exactly((after - before) / max(before, 1.0)), 1.85),
                judge_effect(Effect.exactly((after - before) / without.cost), (2248 - 788) / 410_545),
            ]
        ).with_unbounded_size(gap, PUBLISHED_RISE),
        "The rise on the day of the outage, as a share both of the start-up costs and of the day's "
        "cost, since a ratio alone hides their size. Stops are included.",
        evidence="table_4",
    )
    page.answer.append(
        f"On {secured.case.name}, the paper's constraints run {many:.0f} units in the outage hour where "
        f"{few:.0f} would do otherwise, and change that day's expected cost by {rise.value:+.1%}. The "
        f"paper has 10 against 4, and {PUBLISHED_RISE:+.1%}. Cuts from simulation secure the same hours, "
        f"with {at.loc['simulation', 'units']:.0f} units in that one, for "
        f"{critical['simulation'].cost / without.cost - 1:+.1%}."
    )


def capped_findings(page: Page, critical: dict[str, Outcome]) -> None:
    """The audit's trips, in every wind scenario, against the same trips with unlimited headroom."""
    for run, subject in (("with", "The paper's constraints"), ("simulation", "Cuts from simulation")):
        outcome = critical[run]
        case, judge = outcome.case, outcome.cell.judge
        dispatches, counts = [outcome.plan, *outcome.dispatches(outcome.scenarios)], []
        for capped in (True, False):
            trips = pd.concat(
                [trips_under(case, judge, one, capped)[0] for one in dispatches], ignore_index=True
            )
            trips = trips[(trips["period"] + 1).isin(judge.security.periods or [])]
            counts.append(int((~is_secure(trips, judge.security)).sum()))
        page.finding(
            f"{subject} keep the limits when governors stop at their units' maximum.",
            "",
            f"{counts[0]} of {len(trips)} trips break a limit",
            code_check(counts[0] == 0)
            .needs_trips(len(trips))
            .resting_on("proof" if run == "simulation" else "schedules"),
            "Each listed trip is simulated in each secured hour, in the plan and in each wind scenario.",
            f"With unlimited headroom, as the closed form assumes, {counts[1]} do.",
            evidence="figure_8",
        )
