"""Nycander, Morales-España and Söder (2021): Tables 3 and 4, Figures 7 and 8, and a margin for the load."""

import numpy as np
import pandas as pd

from analyses.common.formats import FORMATS
from analyses.common.published import published
from analyses.power_based.findings import SCALE, dispatch_findings, schedule_findings
from analyses.power_based.larger_system import larger_system_findings
from fcuc.case.types import Array
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.report.verdicts import Effect, judge_value
from fcuc.study.outcomes import Outcome, Results
from fcuc.uncertainty.history.fine_load import FINE_H, steps_per_period
from fcuc.uncertainty.history.load_shape import piecewise_linear_fit

SCED = {
    "objective": "Objective",
    "total": "Total cost",
    "dispatch_cost": "Dispatch cost",
    "shedding_cost": "Load shedding cost",
    "shed_mwh": "Load shedding (MWh)",
    "outage_shed_mwh": "Contingency load shedding (MWh)",
    "reserve_violations": "Reserve violations",
    "infeasible_reserve_mwh": "Infeasible reserves (MWh)",
    "reserve_cost": "Reserve cost",
    "reserve_mwh": "Reserves (MWh)",
    "redispatch_mwh": "Redispatch (MWh)",
}


def _measures(outcome: Outcome) -> pd.Series:
    """By stage and measure. As in the paper, no-load cost counts as commitment."""
    case, plan, costs = outcome.case, outcome.plan, outcome.summary["costs"]
    no_load = sum(
        on.sum() * case.step_h * (u.cost_curve[0][1] - (u.dearest_mwh - u.om_cost_per_mwh) * u.p_min_mw)
        for u, on in zip(case.units, plan.on, strict=True)
    )
    commitment, reserve = (
        no_load + costs["startup"] + costs["shutdown"],
        costs["reserve"] + costs["non_spinning"],
    )
    before = np.where(np.isnan(hours := case.per_unit("initial_on_h")), plan.on[:, 0], hours > 0)
    held = np.array([plan.reserve_up_mw, plan.reserve_down_mw, plan.non_spinning_mw]).sum() * case.step_h
    own = {
        "Total cost": outcome.cost,
        "Commitment cost": commitment,
        "Start-ups": (np.diff(plan.on, prepend=before[:, None]) > 0).sum(),
    }
    own |= {
        "Dispatch cost": outcome.cost - commitment - reserve,
        "Reserve cost": reserve,
        "Reserves (MWh)": held,
        "Gap (%)": 100 * (outcome.summary["gap"] or 0),
    }
    found = {("SCUC", name): value for name, value in own.items()}
    for _, row in outcome.table("five_minute").iterrows():
        row["total"] = (
            commitment
            + row["dispatch_cost"]
            + (reserve if row["reserves"] == "fixed" else row["reserve_cost"])
        )
        unused = (
            ("reserve_cost", "reserve_mwh")
            if row["reserves"] == "fixed"
            else ("reserve_violations", "infeasible_reserve_mwh")
        )
        found |= {
            (f"SCED, {row['reserves']} reserves, {row['load']} load", label): row[key]
            for key, label in SCED.items()
            if key not in unused
        }
    return pd.Series(found, dtype=float).rename_axis(["Stage", "Measure"])


def _table(page: Page, number: int, outcomes: list[Outcome], scale: float, caption: str) -> None:
    table = pd.DataFrame({outcome.cell.label: _measures(outcome) for outcome in outcomes})
    table[table.index.get_level_values("Measure").str.contains("cost|Objective")] /= scale
    paper = (
        published("power-based")
        .query("table == @number")
        .set_index(["Stage", "Measure"])[[o.cell.label for o in outcomes]]
    )
    page.table(
        f"table_{number}",
        (table.round(4) + 0.0).join(paper.add_prefix("published ")).reset_index(),
        caption,
        {"": ",.6g"},
        grouped=True,
    )


def analyse(results: Results, page: Page) -> None:
    runs = {outcome.cell.label: outcome for outcome in results.select()}
    measures = pd.DataFrame({label: _measures(outcome) for label, outcome in runs.items()})
    schedule_findings(page, runs, measures)
    dispatch_findings(page, runs, measures)
    _table(
        page,
        3,
        list(runs.values()),
        SCALE[3],
        "Each formulation's schedule (SCUC) on the 24-bus system, and its dispatch every five minutes "
        "(SCED). EN schedules energy, ENs adds start-up trajectories, and PW schedules power. Costs are "
        "shares of 1,075,820 USD. Compare the paper's Table 3, whose five-minute rows use measured load.",
    )
    larger = results.select(variation="ieee118")
    pair = {outcome.cell.label: outcome for outcome in larger if len(larger) == 2}
    larger_system_findings(page, pair, pd.DataFrame({label: _measures(one) for label, one in pair.items()}))
    if larger:
        _table(
            page,
            4,
            larger,
            larger[0].cost,
            "The schedules (SCUC) and five-minute dispatches (SCED) on the 118-bus system, at the gap "
            f"shown. Costs are shares of the first column's {larger[0].cost:,.0f} USD (published: "
            f"{SCALE[4]:,}). Compare the paper's Table 4.",
        )
    _load(page, runs["PW"], runs["EN"].case.demand_mw)
    _unit(page, [runs["ENs"], runs["PW"]])
    _margins(results, page)


def _load(page: Page, outcome: Outcome, hourly_mw: Array) -> None:
    loads, (figure, (ax,)) = outcome.table("five_minute_load"), figures.panels(height=3)
    marks = (loads.index + 1) * FINE_H
    if "measured" in loads:
        ax.plot(marks, loads["measured"], color="grey", linewidth=3, alpha=0.6, label="CAISO, 5 minutes")
        _fit(page, outcome, loads["measured"].to_numpy(), 2 * loads["linear"][0] - loads["linear"][1])
    ax.plot(marks, loads["linear"], label="Power: piecewise linear")
    ax.stairs(
        hourly_mw,
        np.r_[0, figures.hours(outcome.case)],
        baseline=None,
        color="C1",
        label="Energy: hourly mean",
    )
    ax.set(xlabel="Hour", ylabel="Load (MW)")
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_7",
        figure,
        "The load of 16 April 2019, scaled to the 24-bus system, as the energy and the power formulations "
        "see it. Compare the paper's Figure 7.",
    )


def _fit_from(start_mw: float, steps_mw: Array, periods: int) -> Array:
    """The least-squares line through the periods' ends, if it has to begin at `start_mw`."""
    middles = (np.arange(len(steps_mw)) + 0.5) * periods / len(steps_mw)
    hats = np.maximum(1 - np.abs(middles[:, None] - np.arange(periods + 1)), 0)
    return np.linalg.lstsq(hats[:, 1:], steps_mw - start_mw * hats[:, 0])[0]


def _fit(page: Page, outcome: Outcome, measured_mw: Array, linear_start_mw: float) -> None:
    steps_mw = (measured_mw + np.r_[measured_mw[0], measured_mw[:-1]]) / 2
    ends = piecewise_linear_fit(steps_mw, steps_per_period(outcome.case))[1:]
    errors = np.abs(ends / outcome.case.demand_mw - 1)
    pinned = np.abs(_fit_from(linear_start_mw, steps_mw, len(ends)) / outcome.case.demand_mw - 1)
    page.finding(
        "An energy-preserving linear fit of the five-minute load gives the power profile of the paper's "
        "Table 2.",
        "by construction",
        f"median error {np.median(errors):.3%}, and {errors.max():.3%} at worst",
        judge_value(Effect.exactly(errors.max()), 0, 0.005).held_to("0.5% of the load"),
        "At the end of every hour.",
        f"It differs most in hour {errors.argmax() + 1}. If the fit has to begin at that table's value for "
        f"hour 0, its worst error is {pinned.max():.3%}.",
        evidence="figure_7",
    )


def _unit(page: Page, outcomes: list[Outcome]) -> None:
    figure, axes = figures.panels(1, 2, height=2.3, sharex=True, sharey=True)
    unit = outcomes[0].case.units[-1]
    for ax, outcome in zip(axes, outcomes, strict=True):
        rows = outcome.table("five_minute_output")
        rows = rows[(rows["unit"] == unit.name) & (rows["load"] == rows["load"].iloc[-1])]
        ax.plot(rows["mark"] * FINE_H, rows["scheduled_mw"], linewidth=3.5, label="Scheduled")
        ax.plot(rows["mark"] * FINE_H, rows["power_mw"], label="Five-minute dispatch")
        ax.axhline(unit.p_min_mw, color="grey", linestyle=":", label="Minimum output")
        ax.set(title=outcome.cell.label, ylabel="Output (MW)")
    axes[-1].set_xlabel("Hour")
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_8",
        figure,
        f"The output of unit {unit.name} as scheduled, and as dispatched every five minutes with fixed "
        "reserves. ENs schedules energy, and PW power. Reserve takes up a unit's ramp over ten minutes, "
        "which ties each step only to the last but one, so the output can alternate between two levels. "
        "Compare the paper's Figure 8.",
    )


def _margins(results: Results, page: Page) -> None:
    if not results.select(variation="margin"):
        return
    rows, (plain,) = [], results.select("power")
    for outcome in [plain, *results.select(variation="margin")]:
        security, measured = (
            outcome.summary["settings"]["security"],
            _measures(outcome)["SCED, fixed reserves, measured load"],
        )
        shown = measured[
            ["Load shedding (MWh)", "Contingency load shedding (MWh)", "Infeasible reserves (MWh)"]
        ].to_dict()
        rows.append(
            {
                "Share of deviations covered": security["margin_quantile"] or 0,
                "Margin (MW)": security["margin_mw"],
                "Rise in cost (%)": 100 * (outcome.cost / plain.cost - 1),
                **shown,
            }
        )
    page.table(
        "margin",
        pd.DataFrame(rows),
        "A reserve margin for the load's deviations from its hourly lines: what it costs the power "
        "formulation, and what it buys with measured load.",
        FORMATS,
    )
