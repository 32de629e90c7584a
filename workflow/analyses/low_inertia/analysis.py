"""Paturet et al. (2020): Tables III and IV, and Figures 5 to 8."""

import numpy as np
import pandas as pd

from analyses.common.formats import costs_are_in
from analyses.low_inertia.findings import (
    HOURS_AFTER,
    HOURS_BEFORE,
    METRICS,
    capped_findings,
    commitment_findings,
    cost_findings,
    costs_by_kind,
    limit_findings,
    outage_period,
)
from analyses.low_inertia.surrogates import compare_surrogates
from analyses.low_inertia.variations import (
    show_caps,
    show_methods,
    show_support,
    show_unit_data,
    why_security_costs_more,
)
from fcuc.audit.frequency import among_outages
from fcuc.audit.trips import list_trips
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates import aggregate, closed_form
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.study.outcomes import Outcome, Results


def analyse(results: Results, page: Page) -> None:
    runs = {run: results.select(run) for run in ("without", "with", "simulation")}
    day = next(i for i, outcome in enumerate(runs["with"]) if outcome.cell.settings.scenarios.failures)
    critical = {run: days[day] for run, days in runs.items()}
    period = outage_period(critical["with"])
    hourly = pd.concat(_hourly(outcome, i) for days in runs.values() for i, outcome in enumerate(days))
    hour = day * len(critical["with"].case.time) + period + 1
    at_outage = hourly[hourly["Hour"] == hour].set_index("run")
    limit_findings(page, critical, at_outage)
    cost_findings(page, critical, at_outage, why_security_costs_more(results))
    capped_findings(page, critical)
    compare_surrogates(page, critical["with"], period, results.size)
    near = hourly[hourly["Hour"].between(hour - HOURS_BEFORE, hour + HOURS_AFTER)]
    commitment_findings(page, critical, near.pivot(index="Hour", columns="run", values="units"), hour)
    around = near.pivot(index="Model", columns="Hour", values="units")
    page.table(
        "table_3",
        around.rename(columns=str).reset_index(),
        f"The number of units online in the hours around the possible outage in hour {hour}. The paper has "
        "4 without the constraints and 10 with them. Compare the paper's Table III.",
    )
    costs = pd.DataFrame({o.cell.label: costs_by_kind(o) for o in critical.values()}).T
    costs.loc["Rise with the constraints (%)"] = 100 * (
        costs.iloc[1] / costs.iloc[0].where(costs.iloc[0] > 0) - 1
    )
    costs.loc["Published rise (%)"] = 5.32, 185, 3.78, 120
    page.table(
        "table_4",
        costs.rename_axis("Model").reset_index(),
        f"Expected costs on the day of the outage.{costs_are_in(critical['with'].case.currency)} "
        "The paper's last column is all the cost of deployed "
        "reserve. Here its fuel counts as operation, so those two columns do not compare. Compare the "
        "paper's Table IV.",
    )
    _course(page, hourly, hour)
    _traces(page, critical, period, hour)
    show_unit_data(results, page)
    show_caps(results, page)
    show_methods(results, page)
    show_support(results, page)


def _traces(page: Page, critical: dict[str, Outcome], period: int, hour: int) -> None:
    times, paths, case, notes = np.linspace(0, 20, 401), {}, critical["with"].case, ""
    for outcome in critical.values():
        listed, judge = outcome.trips.query("period == @period"), outcome.cell.judge
        if listed.empty:
            notes += f" {outcome.cell.label}, no listed unit runs in that hour."
            continue
        worst = listed.nsmallest(1, "nadir_hz")["outage"].iloc[0]
        name, path = figures.trip_path(case, judge, outcome.plan, period, worst, times)
        paths[f"{outcome.cell.label}:\n  {name}"] = path
    page.figure(
        "figure_8",
        figures.trip_traces(case, critical["with"].cell.judge, paths, times),
        f"Frequency after the worst of the listed trips in hour {hour}, for each schedule. Governors stop "
        f"at their units' maximum.{notes} Compare the paper's Figure 8.",
    )


def _hourly(outcome: Outcome, day: int) -> pd.DataFrame:
    """The paper's closed-form metrics for the worst listed trip, each as its distance from its limit."""
    case, judge, plan = outcome.case, outcome.cell.judge, outcome.plan
    fleet, security, f0 = Fleet.of(case), judge.security, case.nominal_hz
    table, trips = list_trips(case, judge, plan, np.r_[f0])
    inertia, damping, gain, prompt = (trips.on @ aggregate.contributions(fleet)).T
    damping = damping + fleet.damping_per_hz * trips.demand_mw
    falls = (
        closed_form.rocof(inertia),
        closed_form.peak(inertia, damping, gain, prompt, aggregate.common_time_s(fleet)),
        closed_form.steady_state(damping, gain),
    )
    limits = security.rocof_hz_per_s, f0 - (security.nadir_hz or 0), f0 - (security.steady_state_hz or 0)
    gaps = table.assign(
        **{
            name: trips.lost_mw * fall / limit - 1
            for name, fall, limit in zip(METRICS, falls, limits, strict=True)
        }
    )
    listed = among_outages(case, security, gaps).groupby("time")[METRICS]
    return (
        listed.max()
        .reindex(case.time)
        .fillna(-1)
        .assign(
            trips=listed.size().reindex(case.time, fill_value=0),
            run=outcome.cell.run,
            Model=outcome.cell.label,
            Hour=day * len(case.time) + np.arange(len(case.time)) + 1,
            units=plan.on.sum(axis=0),
            inertia=case.per_unit("stored_energy_mws") @ plan.on / 1000,
            Load=case.demand_mw,
            Wind=case.available_mw.sum(axis=0),
            thermal=plan.power_mw.sum(axis=0),
        )
    )


def _course(page: Page, hourly: pd.DataFrame, hour: int) -> None:
    for number, column, label, caption in [
        (
            5,
            "thermal",
            "Power (MW)",
            "Load, available wind, and the units' output under each schedule, hour by hour",
        ),
        (
            6,
            "inertia",
            "Inertia of the units (GW·s)",
            "The inertia of the units online under each schedule, hour by hour",
        ),
    ]:
        figure, (ax,) = figures.panels(height=2.9)
        for name, colour in (("Load", "black"), ("Wind", "#8c6bb1")) if number == 5 else ():
            ax.plot(*hourly.query("run == 'with'")[["Hour", name]].to_numpy().T, color=colour, label=name)
        by_model = {
            f"Units, {str(model).lower()}": rows[column].to_numpy()
            for model, rows in hourly.groupby("Model", sort=False)
        }
        figures.lines(ax, hourly["Hour"].unique(), by_model, drawstyle="steps-mid")
        ax.axvline(hour, color="grey", linestyle=":", zorder=1, label="Possible outage")
        ax.set(xlabel="Hour", ylabel=label, ylim=(0, None))
        figures.legend_beside(figure, ax)
        page.figure(
            f"figure_{number}",
            figure,
            f"{caption}. Compare the paper's Figure {number}.",
        )
    near = hourly[hourly["Hour"].between(hour - 6, hour + 6) & (hourly["run"] != "simulation")]
    figure, axes = figures.panels(2, height=3.2, sharey=True)
    for ax, (model, rows) in zip(axes, near.groupby("Model", sort=False), strict=True):
        ax.plot(rows["Hour"], 100 * rows[METRICS], marker=".", label=METRICS)
        figures.limit_line(ax, 0)
        ax.axvline(hour, color="grey", linestyle=":", label="Possible outage")
        ax.set(title=model, xlabel="Hour")
    axes[0].set_ylabel("Beyond its limit by (%)")
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_7",
        figure,
        "How far RoCoF, the nadir and the steady state lie from their limits after the worst listed trip, "
        "by the closed form. Above 0 a limit is broken. The constraints apply from the outage hour to the "
        "end of that day. Compare the paper's Figure 7.",
    )
