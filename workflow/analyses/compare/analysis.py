"""Every method under every kind of uncertainty, judged on the same draws by the same simulator."""

from collections import defaultdict

import numpy as np
import pandas as pd
import seaborn as sns

from analyses.common.formats import FORMATS, costs_are_in
from analyses.compare.pairs import (
    TYPICAL_DIFFERENCE,
    Method,
    extra_cost,
    extra_insecure_share,
    is_not_better,
)
from fcuc.evaluate.out_of_sample import is_hourly
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import BLURRED, Judgement, code_check, sample_mean
from fcuc.study.outcomes import Outcome, Results

KINDS = {"none": "Deterministic", "stochastic": "Stochastic", "robust": "Robust"}
Methods = dict[tuple[str, str], Method]
"""By run and kind of uncertainty."""


def analyse(results: Results, page: Page) -> None:
    for variation in ("base", "second-system"):
        if outcomes := results.select(variation=variation):
            _system(page, outcomes, "" if variation == "base" else "_second_system")
    _battery(results, page)


def _methods(outcomes: list[Outcome]) -> Methods:
    days = defaultdict(list)
    for outcome in outcomes:
        days[outcome.cell.run, KINDS[outcome.cell.settings.model.uncertainty]].append(outcome)
    return {key: Method(found) for key, found in days.items()}


def _row(run: str, kind: str, method: Method) -> dict[str, object]:
    cost = sample_mean(method.costs)
    return {
        "run": run,
        "Method": method.days[0].cell.label,
        "Scheduling": kind,
        "mean_cost": cost.value,
        "cost_low": cost.low,
        "cost_high": cost.high,
        "unserved_mwh": method.mean_by_draw("unserved_mwh").mean(),
        "share": 100 * method.mean_by_draw("insecure_trips").sum() / method.mean_by_draw("trips").sum(),
        "shed_per_trip_mw": method.mean_by_draw("shed_per_trip_mw").mean(),
        "seconds": np.mean([day.summary["seconds"] for day in method.days]),
    }


def _system(page: Page, outcomes: list[Outcome], suffix: str) -> None:
    case, judge, methods = outcomes[0].case, outcomes[0].cell.judge, _methods(outcomes)
    rows = pd.DataFrame([_row(*key, method) for key, method in methods.items()])
    days = len({outcome.cell.day for outcome in outcomes})
    trial = f"{judge.evaluation.draws} draws of {'one day' if days == 1 else f'each of {days} days'}, " + (
        "operated hour by hour with fast starts" if is_hourly(case, judge) else "with the commitment frozen"
    )
    _pairs(page, methods, suffix)
    kind = "Stochastic" if ("simulation", "Stochastic") in methods else rows["Scheduling"].iloc[0]
    ours, plain = (rows.set_index(["run", "Scheduling"]).loc[run, kind] for run in ("simulation", "none"))
    page.answer.append(
        f"On {case.name}, each plan is tried on {trial}. With {kind.lower()} scheduling, cuts from "
        f"simulation leave {ours['share']:.2f}% of trips insecure, against {plain['share']:.0f}% with no "
        "limit. They change the mean cost, unserved energy included, by "
        f"{ours['mean_cost'] / plain['mean_cost'] - 1:+.1%}."
    )
    cost = f"Mean cost ({figures.thousands_of(case.currency)})"
    measures = {cost: ",.0f", "Insecure trips (%)": ".2f", "Shed by relays (MW a trip)": ".2f"}
    values = rows["mean_cost"] / 1000, rows["share"], rows["shed_per_trip_mw"]
    page.figure(
        f"comparison{suffix}",
        figures.bars_by_plan(rows.assign(**dict(zip(measures, values, strict=True))), measures, "Scheduling"),
        f"Each method's mean cost and its security on {case.name}, over {trial}. Shorter bars are better.",
    )
    names = {
        "Method": "Method",
        "Scheduling": "Scheduling",
        "mean_cost": "Mean cost",
        "cost_low": "95% interval from",
        "cost_high": "to",
        "unserved_mwh": "Unserved (MWh)",
        "share": "Insecure trips (%)",
        "shed_per_trip_mw": "Shed per trip (MW)",
    }
    page.table(
        f"comparison{suffix}",
        rows[list(names)].rename(columns=names),
        f"Each method's cost and security on {case.name}, as means over {trial}. Cost includes unserved "
        f"energy.{costs_are_in(case.currency)}",
        FORMATS,
    )
    figure, (ax,) = figures.panels(height=3.2)
    sns.barplot(rows, y="Method", x="seconds", hue="Scheduling", errorbar=None, ax=ax)
    ax.set(xlabel="Seconds to solve and audit", ylabel="")
    figures.legend_beside(figure, ax)
    page.figure(
        f"solve_times{suffix}",
        figure,
        f"The time that each method takes to schedule and audit one day on {case.name}, by kind of "
        "uncertainty.",
    )
    _information(page, methods, suffix)


def _pairs(page: Page, methods: Methods, suffix: str) -> None:
    rows, judgements = [], {}
    for (run, kind), rival in methods.items():
        if run == "simulation":
            continue
        ours, label = methods["simulation", kind], rival.days[0].cell.label
        cost = extra_cost(rival, ours).scaled(100 / ours.costs.mean())
        insecure = extra_insecure_share(rival, ours).scaled(100)
        judgements[f"{label} ({kind.lower()})"] = is_not_better(cost, insecure)
        rows.append(
            [
                label,
                kind,
                cost.value,
                cost.low,
                cost.high,
                insecure.value,
                insecure.low,
                insecure.high,
                100 * max(rival.gaps),
                100 * max(ours.gaps),
            ]
        )
    name = next(iter(methods.values())).days[0].case.name
    columns = ["Method", "Scheduling", "Extra cost (%)", "from (%)", "to (%)"]
    page.table(
        f"pairs{suffix}",
        pd.DataFrame(
            rows,
            columns=[
                *columns,
                "More insecure trips (points)",
                "from (points)",
                "to (points)",
                "Its search gap (%)",
                "Simulation's search gap (%)",
            ],
        ),
        f"Each method against cuts from simulation on {name}, paired draw by draw. The ranges are 95% "
        "intervals, and that of the cost is widened by both search gaps. A search gap is the distance to the "
        "cheapest schedule that the method's own rule allows, cuts included. The gap in the table of solves "
        "is to a bound on every secure schedule, and so can be wider.",
        {"gap": ".2f", "": "+.2f"},
    )
    undecided = [label for label, one in judgements.items() if one.verdict == "undecided"]
    better = [label for label, one in judgements.items() if not one.holds and label not in undecided]
    judgement = Judgement("undecided", BLURRED) if undecided and not better else code_check(not better)
    gap = max(max(method.gaps) for method in methods.values())
    trips = min(int(method.mean_by_draw("trips").sum()) for method in methods.values())
    page.finding(
        f"On {name}, no other method is both cheaper than simulation and at least as secure.",
        "",
        f"of {len(judgements)} rivals, {len(better)} are both, and {len(undecided)} cannot be told apart",
        judgement.held_to("the paired 95% interval")
        .needs_gap(gap, TYPICAL_DIFFERENCE, "search gap")
        .needs_trips(trips),
        "Under the same uncertainty, each rival is shown to be dearer or less secure, beyond the paired 95% "
        "interval and both search gaps.",
        f"Those that are both: {', '.join(better)}.",
        evidence=f"pairs{suffix}",
    )


def _information(page: Page, methods: Methods, suffix: str) -> None:
    rows = []
    for (run, kind), plain in methods.items():
        if (
            kind != "Deterministic"
            or (run, "Stochastic") not in methods
            or not plain.days[0].has("foresight")
        ):
            continue
        hedged = methods[run, "Stochastic"]
        solution = sample_mean(plain.costs - hedged.costs)
        information = sample_mean((hedged.costs - plain.mean_by_draw("cost", "foresight")).dropna())
        rows.append(
            {
                "Method": plain.days[0].cell.label,
                "Value of the stochastic solution": solution.value,
                "± (95%)": solution.high - solution.value,
                "Fewer insecure trips (%)": 100 * extra_insecure_share(plain, hedged).value,
                "Value of perfect information": information.value,
                "± (95%), few draws": information.high - information.value,
            }
        )
    if rows:
        page.table(
            f"information{suffix}",
            pd.DataFrame(rows),
            "What stochastic scheduling saves in a day over the deterministic plan, and what knowing the "
            "day would save over that. Insecure trips carry no price, so a value can be negative."
            f"{costs_are_in(plain.days[0].case.currency)}",
            {"trips": ".2f", "": ",.0f"},
        )


def _battery(results: Results, page: Page) -> None:
    rows = results.frame("battery")
    if rows.empty:
        return
    insecure = results.select("none", "insecure")[0].optimum
    sizes = rows[rows["violations"] == 0].dropna(subset="cost").set_index("case.storage_scale")
    target, secure = insecure.value, sizes["cost"].cummin()
    if secure.iloc[-1] <= target:
        least = sizes["bound"].astype(float).fillna(0.0).cummin()
        size, smallest = (np.interp(-target, -costs, sizes.index) for costs in (secure, least))
        largest = np.interp(-insecure.low, -secure, sizes.index, right=np.inf)
        page.answer.append(
            f"A one-hour battery of about {size:.0f} MW makes the windy day secure at the running cost of "
            "today's insecure schedule. That is interpolated between the sizes solved, and the solver's gaps "
            f"allow {smallest:.0f} MW {f'to {largest:.0f} MW' if np.isfinite(largest) else 'or more'}."
        )
    else:
        is_proven = (sizes["bound"].astype(float) > target).all()
        doubt = "" if is_proven else " That lies within the solver's gap, so it may yet break even."
        page.answer.append(
            f"With a one-hour battery of {secure.index[-1]:g} MW, the largest tried, the secure windy day is "
            f"{secure.iloc[-1] / target - 1:.1%} dearer than today's insecure schedule.{doubt}"
        )
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows.assign(cost=rows["cost"] / 1000), "case.storage_scale", "cost", "label")
    ax.fill_between(
        sizes.index,
        sizes["bound"].astype(float) / 1000,
        sizes["cost"] / 1000,
        alpha=0.15,
        linewidth=0,
        label="Down to the solver's bound",
    )
    figures.limit_line(ax, target / 1000, "Insecure, no battery")
    ax.set(xlabel="Battery (MW, for one hour)", ylabel="Cost (thousand EUR)")
    figures.legend_beside(figure, ax)
    page.figure(
        "battery",
        figure,
        "The running cost of a secure schedule for Gran Canaria's windiest day, against the size of a "
        "one-hour battery. Its capital cost is not counted.",
    )
