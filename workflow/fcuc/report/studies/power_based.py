"""Nycander, Morales-España and Söder (2021): Tables 3 and 4, Figures 7 and 8, and a margin for the load."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array
from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page, published
from fcuc.report.studies.standard import FORMATS
from fcuc.uncertainty.history.fine_load import FINE_H, steps_per_period
from fcuc.uncertainty.history.load_shape import piecewise_linear_fit

SCALE = {3: 1_075_820, 4: 994_343}
"""The cost to which each of the paper's tables is scaled."""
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
    paper = published("power-based").query("table == 3").set_index(["Stage", "Measure"])
    costs, printed = (
        measures.loc["SCUC", "Total cost"] / SCALE[3],
        paper.loc["SCUC", "Total cost"][list(runs)],
    )

    def listed(values: pd.Series, spec: str) -> str:
        return ", ".join(f"{label} {value:{spec}}" for label, value in values.items())

    error = (costs / printed - 1).abs()
    page.finding(
        "The total costs are those of Table 3.",
        listed(printed, ".4f"),
        listed(costs, ".4f"),
        (error <= 0.002).all(),
        "Each within 0.2%, as a share of 1,075,820 USD.",
        "The initial state is not printed.",
    )
    reserves = measures.loc["SCUC", "Reserves (MWh)"]
    page.finding(
        "Each holds 9,600 MWh of reserve.",
        "9,600",
        listed(reserves, ",.0f"),
        ((reserves / 9600 - 1).abs() <= 0.002).all(),
        "Each within 0.2%.",
        "The initial state is not printed.",
    )
    linear = measures.loc["SCED, fixed reserves, linear load"]
    shed, lacking = (
        linear.loc[["Load shedding (MWh)", "Contingency load shedding (MWh)"]].sum(),
        linear.loc["Infeasible reserves (MWh)"],
    )
    page.finding(
        "With piecewise-linear load, the power formulation sheds nothing and can hold all its reserve.",
        "0 MWh and 0 MWh",
        f"{shed['PW']:.2f} MWh shed, {lacking['PW']:.2f} MWh infeasible",
        max(shed["PW"], lacking["PW"]) < 0.01,
        "Both under 0.01 MWh in the five-minute dispatch with fixed reserves.",
        "See Table 3.",
    )
    shed, lacking = shed.drop("PW"), lacking.drop("PW")
    page.finding(
        "The energy formulations do shed, and cannot hold all their reserve.",
        "EN 103 and 12 MWh, ENs 191 and 10 MWh, with measured load",
        f"shed: {listed(shed, '.1f')}; infeasible: {listed(lacking, '.1f')} MWh",
        min(shed.min(), lacking.min()) >= 0.01,
        "Both at least 0.01 MWh for each, in the same dispatch.",
        "See Table 3.",
    )
    page.answer.append(
        "On the 24-bus system the three formulations match the published costs within "
        f"{error.max():.2%}. Dispatched every five minutes, "
        f"the energy schedules would shed {shed.min():.0f} to {shed.max():.0f} MWh over all outages, "
        f"and the power schedule {abs(linear.loc['Contingency load shedding (MWh)', 'PW']):.0f} MWh."
    )
    _table(
        page,
        3,
        list(runs.values()),
        SCALE[3],
        "Table 3. Costs are shares of 1,075,820 USD. The paper's five-minute rows use measured load.",
    )
    if larger := results.select(variation="ieee118"):
        _table(
            page,
            4,
            larger,
            larger[0].cost,
            "Table 4. The 118-bus system, at the gap shown. Costs are shares of the first column's "
            f"{larger[0].cost:,.0f} USD (published: {SCALE[4]:,}).",
        )
    _load(page, runs["PW"], runs["EN"].case.demand_mw)
    _unit(page, [runs["ENs"], runs["PW"]])
    _margins(results, page)


def _load(page: Page, outcome: Outcome, hourly_mw: Array) -> None:
    loads, (figure, (ax,)) = outcome.table("five_minute_load"), figures.panels(height=3)
    marks = (loads.index + 1) * FINE_H
    if "measured" in loads:
        ax.plot(marks, loads["measured"], color="grey", linewidth=3, alpha=0.6, label="CAISO, 5 minutes")
        _fit(page, outcome, loads["measured"].to_numpy())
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
    page.figure("figure_7", figure, "Figure 7. The load of 16 April 2019, scaled to the 24-bus system.")


def _fit(page: Page, outcome: Outcome, measured_mw: Array) -> None:
    steps_mw = (measured_mw + np.r_[measured_mw[0], measured_mw[:-1]]) / 2
    ends = piecewise_linear_fit(steps_mw, steps_per_period(outcome.case))[1:]
    errors = np.abs(ends / outcome.case.demand_mw - 1)
    page.finding(
        "An energy-preserving linear fit of the five-minute load gives the power profile of Table 2.",
        "by construction",
        f"median error {np.median(errors):.3%}, and {errors.max():.3%} at worst",
        errors.max() <= 0.005,
        "Within 0.5% at the end of every hour.",
        f"It differs most in hour {errors.argmax() + 1}. The paper does not say how its fit treats the ends.",
    )


def _unit(page: Page, outcomes: list[Outcome]) -> None:
    figure, axes = figures.panels(1, 2, height=2.3, sharex=True, sharey=True)
    unit = outcomes[0].case.units[-1]
    for ax, outcome in zip(axes, outcomes, strict=True):
        rows = outcome.table("five_minute_output")
        rows = rows[(rows["unit"] == unit.name) & (rows["load"] == rows["load"].iloc[-1])]
        ax.plot(rows["mark"] * FINE_H, rows["scheduled_mw"], label="Scheduled")
        ax.plot(rows["mark"] * FINE_H, rows["power_mw"], "--", label="Five-minute dispatch")
        ax.axhline(unit.p_min_mw, color="grey", linestyle=":", label="Minimum output")
        ax.set(title=outcome.cell.label, ylabel="MW")
    axes[-1].set_xlabel("Hour")
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_8", figure, f"Figure 8. {unit.name} as scheduled, and as dispatched with fixed reserves."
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
        "A reserve margin for the load's deviations from its hourly lines: what it costs the "
        "power formulation, and what it buys with measured load.",
        FORMATS,
    )
