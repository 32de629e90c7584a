"""Pérez-Illanes et al. (2016): Tables 2 and 3, the simulated records, and a sweep over the budgets."""

import pandas as pd

from analyses.common.formats import FORMATS
from analyses.common.published import published
from analyses.robust.binding import show_binding
from analyses.robust.operation import (
    PUBLISHED_RISE,
    allowed_rocof,
    show_envelope,
    show_intervals,
    show_operation,
    show_spillage,
)
from analyses.robust.trips import analyse_trips
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, judge_effect, weakest
from fcuc.study.outcomes import Outcome, Results, widest_gap

UNITS, INERTIA = "Units on", "Inertia (GW·s)"
PRINTED_AS = {UNITS: "units on", INERTIA: "inertia constant (s)"}


def analyse(results: Results, page: Page) -> None:
    runs = {outcome.cell.run: outcome for outcome in results.select()}
    pair = [runs["ruc"], runs["fc-ruc"]]
    _table_2(page, runs)
    _table_3(page, pair)
    show_spillage(page, pair)
    analyse_trips(page, pair)
    _simulated_records(results, page, pair)
    _adversary(results, page)
    show_envelope(page, runs["fc-ruc"])
    show_intervals(page, runs["fc-ruc"])
    show_operation(page, pair)
    show_binding(page, runs["fc-ruc"])
    page.items.sort(key=lambda item: ("figure" in item, item.get("figure") or item["table"]))


def _printed(table: int) -> pd.DataFrame:
    rows = published("robust")
    return rows[rows["table"] == table].pivot(index="run", columns="measure", values="value")


def _hourly_means(outcome: Outcome) -> pd.Series:
    on, stored_mws = outcome.plan.on, outcome.case.per_unit("stored_energy_mws")
    return pd.Series({UNITS: on.sum(axis=0).mean(), INERTIA: (stored_mws @ on).mean() / 1000})


def _table_2(page: Page, runs: dict[str, Outcome]) -> None:
    means, printed = pd.DataFrame({run: _hourly_means(o) for run, o in runs.items()}).T, _printed(2)
    for run, base, subject in [
        ("ruc", "no-renewables", "Renewables lower"),
        ("fc-ruc", "ruc", "The frequency constraint raises"),
    ]:
        cost = runs[run].optimum.rise_over(runs[base].optimum)
        stated, here = printed.loc[run] / printed.loc[base] - 1, means.loc[run] / means.loc[base] - 1
        page.finding(
            f"{subject} the cost.",
            f"{stated['cost']:+.1%}",
            cost.describe("+.1%"),
            judge_effect(cost, stated["cost"]),
            "The change in the worst-case cost of the paper's Table 2.",
            evidence="table_2",
        )
        gap = widest_gap([runs[run], runs[base]])
        for measure, what in ((UNITS, "the number of units online"), (INERTIA, "the inertia")):
            change = stated[PRINTED_AS[measure]]
            page.finding(
                f"{subject} {what}.",
                f"{change:+.0%}",
                f"{here[measure]:+.1%}",
                judge_effect(Effect.exactly(here[measure]), change).with_unbounded_size(gap, stated["cost"]),
                "The change in the mean over the hours, as in the paper's Table 2.",
                evidence="table_2",
            )
    page.answer.append(
        "On a system shaped after northern Chile, the frequency constraint makes the robust schedule "
        f"{cost.value:.1%} dearer, against the paper's {PUBLISHED_RISE:.1%}. It changes the number of units "
        f"online by {here[UNITS]:+.0%} and the inertia by {here[INERTIA]:+.0%}."
    )
    means.insert(0, "Cost", [outcome.cost for outcome in runs.values()])
    means.insert(0, "Model", [outcome.cell.label for outcome in runs.values()])
    page.table(
        "table_2",
        means.join(printed.add_prefix("published ")),
        "Each schedule's worst-case cost in USD, and its units online and inertia as means over the hours. "
        "RUC is the robust schedule, and FC-RUC adds the frequency constraint. The costs here are assumed, "
        "so only the changes between rows compare. Compare the paper's Table 2.",
        {"Units": ".1f", "Inertia": ".1f"},
    )


def _table_3(page: Page, pair: list[Outcome]) -> None:
    tables = {outcome.cell.run: outcome.table("realisations").set_index("scenario") for outcome in pair}
    costs, printed = pd.DataFrame({run: rows["cost"] for run, rows in tables.items()}).T, _printed(3)
    here, stated = (rows.loc["fc-ruc"] / rows.loc["ruc"] - 1 for rows in (costs, printed))
    ends = ["upper", "lower"]
    page.finding(
        "The constraint raises the cost of operation, whether wind and PV turn out high or low.",
        f"{stated['upper']:+.1%} if high, and {stated['lower']:+.1%} if low",
        f"{here['upper']:+.1%} if high, and {here['lower']:+.1%} if low",
        weakest(judge_effect(Effect.exactly(here[end]), stated[end]) for end in ends).with_unbounded_size(
            widest_gap(pair), PUBLISHED_RISE
        ),
        "The change in cost after redispatch for each realisation of the paper's Table 3.",
        evidence="table_3",
    )
    table = costs[ends].assign(**{"Requirements missed": [t["violations"].sum() for t in tables.values()]})
    table.insert(0, "Model", [outcome.cell.label for outcome in pair])
    page.table(
        "table_3",
        table.join(printed[ends].add_prefix("published ")),
        "Cost in USD after redispatch with wind and PV at their upper and at their lower end, and how many "
        "hourly requirements, such as reserve, the redispatch could not meet. Compare the paper's Table 3.",
    )


def _simulated_records(results: Results, page: Page, pair: list[Outcome]) -> None:
    others = results.select("fc-ruc", "simulated-records")
    if not others:
        return
    rows = [
        {
            "Records": label,
            "Allowed RoCoF (Hz/s)": allowed_rocof(outcome),
            "Rise in cost (%)": 100 * (rise := outcome.optimum.rise_over(pair[0].optimum)).value,
            "At least (%)": 100 * rise.low,
            "Rise in inertia (%)": 100 * (_hourly_means(outcome) / _hourly_means(pair[0]) - 1)[INERTIA],
        }
        for label, outcome in (("The paper's four trips", pair[1]), ("Simulated trips", others[0]))
    ]
    page.table(
        "table_records",
        pd.DataFrame(rows),
        "What the frequency constraint changes in the robust schedule, by the trips to which its envelope "
        "is fitted.",
        FORMATS,
    )
    page.answer.append(
        "The size of that effect rests on the envelope's records. The paper's four trips allow a RoCoF of "
        f"{allowed_rocof(pair[1]):.2f} Hz/s. Simulated trips allow {allowed_rocof(others[0]):.2f} Hz/s, and "
        f"the constraint then changes the cost by {rise.describe('+.1%')}."
    )


def _adversary(results: Results, page: Page) -> None:
    rows = results.frame("budgets")
    adversaries = [o for o in results.select("adversary", "budgets") if o.has("inside")]
    draws = pd.concat(o.table("inside").assign(stated=o.cost) for o in adversaries)
    over, broken = (
        int((draws["cost"] > draws["stated"] * (1 + 1e-6)).sum()),
        int((draws["violations"] > 0).sum()),
    )
    page.check(
        "The schedule against an adversary is feasible, and within its stated cost, on draws from its set.",
        f"of {len(draws):,} draws, {broken} are infeasible and {over} dearer; the dearest costs "
        f"{(draws['cost'] / draws['stated']).max():.2%} of the stated cost",
        over + broken == 0,
        "No draw fails the audit or exceeds the stated cost.",
        evidence="table_draws",
    )
    tried = [
        {
            "Γ⁻": outcome.cell.settings.robust.budget_down,
            "Stated cost": outcome.cost,
            "Dearest draw": outcome.table("inside")["cost"].max(),
            "Draws": len(outcome.table("inside")),
            "Infeasible draws": int((outcome.table("inside")["violations"] > 0).sum()),
        }
        for outcome in adversaries
    ]
    page.table(
        "table_draws",
        pd.DataFrame(tried),
        "The schedules against an adversary, redispatched for draws from their own sets. Costs are in USD.",
    )
    costs = rows.pivot(index="robust.budget_down", columns="run", values="cost")
    optimism = 1 - costs["ruc"] / costs["adversary"]
    page.answer.append(
        "The printed model lets the operator pick the bad hours. That understates the cost against an "
        f"adversary by up to {optimism.max():.1%}."
    )
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows.assign(cost=rows["cost"] / 1000), "robust.budget_down", "cost", "label")
    ax.set(xlabel="Hours at the lower end, for each site (Γ⁻)", ylabel="Worst-case cost\n(thousand USD)")
    figures.legend_beside(figure, ax)
    page.figure(
        "sweep_budgets",
        figure,
        "The robust schedule's worst-case cost against the number of hours in which each wind or PV site is "
        "at its lower end. In RUC, as printed, the operator picks those hours; an adversary picks the "
        "dearest.",
    )
    table = (
        costs.assign(optimism=100 * optimism)
        .reset_index()
        .set_axis(["Γ⁻", "Adversary", "As printed", "Understated by (%)"], axis=1)
    )
    page.table(
        "table_budgets",
        table,
        "Worst-case cost in USD with Γ⁻ bad hours at each site, when an adversary picks them and when the "
        "operator does, as printed.",
        FORMATS,
    )
