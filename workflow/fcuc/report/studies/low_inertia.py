"""Paturet et al. (2020): Tables III and IV, Figures 5 to 8, and a sweep over converter support."""

import numpy as np
import pandas as pd
import seaborn as sns

from fcuc.audit.trips import list_trips
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.surrogates import aggregate, closed_form
from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page
from fcuc.report.studies.nadir_surrogates import compare_stand_ins
from fcuc.report.studies.standard import FORMATS

METRICS = ["RoCoF", "Nadir", "Steady state"]


def analyse(results: Results, page: Page) -> None:
    runs = {run: results.select(run) for run in ("without", "with", "simulation")}
    day = next(i for i, outcome in enumerate(runs["with"]) if outcome.cell.settings.scenarios.failures)
    critical = {run: days[day] for run, days in runs.items()}
    period = (critical["with"].cell.settings.security.periods or [1])[0] - 1
    hourly = pd.concat(_hourly(outcome, i) for days in runs.values() for i, outcome in enumerate(days))
    hour = day * len(critical["with"].case.time) + period + 1
    _findings(page, critical, hourly[hourly["Hour"] == hour].set_index("run"))
    seconds, gaps = ([outcome.summary[key] or 0 for outcome in runs["with"]] for key in ("seconds", "gap"))
    page.answer.append(
        f"With the constraints, the {len(gaps)} days take {sum(seconds):.0f} s to solve and audit, and the "
        f"widest gap is {max(gaps):.2%}."
    )
    compare_stand_ins(page, critical["with"])
    around = hourly[hourly["Hour"].between(hour - 2, hour + 6)].pivot(
        index="Model", columns="Hour", values="units"
    )
    page.table(
        "table_3",
        around.rename(columns=str).reset_index(),
        f"Table III. Units online around the outage in hour {hour}. The paper has 4 "
        "without the constraints and 10 with them.",
    )
    costs = pd.DataFrame({o.cell.label: _costs(o) for o in critical.values()}).T
    costs.loc["Rise with the constraints (%)"] = 100 * (
        costs.iloc[1] / costs.iloc[0].where(costs.iloc[0] > 0) - 1
    )
    costs.loc["Published rise (%)"] = 5.32, 185, 3.78, 120
    page.table(
        "table_4",
        costs.rename_axis("Model").reset_index(),
        "Table IV. Expected costs on the day of the outage. The paper's last column is all the cost of "
        "deployed reserve. Here its fuel counts as operation, so the two do not compare.",
    )
    _course(page, hourly, hour)
    _traces(page, critical, period, hour)
    _support(results, page)


def _traces(page: Page, critical: dict[str, Outcome], period: int, hour: int) -> None:
    times, paths, case, notes = np.linspace(0, 20, 401), {}, critical["with"].case, ""
    for outcome in critical.values():
        trips, judge = outcome.trips.query("period == @period"), outcome.cell.judge
        listed = trips[trips["outage"].isin(judge.security.outages or trips["outage"])]
        if listed.empty:
            notes += f" {outcome.cell.label}, no listed unit runs in that hour."
            continue
        worst = listed.nsmallest(1, "nadir_hz")["outage"].iloc[0]
        name, path = figures.trip_path(case, judge, outcome.plan, period, worst, times)
        paths[f"{outcome.cell.label}\n{name}"] = path
    page.figure(
        "figure_8",
        figures.trip_traces(case, critical["with"].cell.judge, paths, times),
        f"Figure 8. The worst listed trip in hour {hour}, simulated with headroom caps.{notes}",
    )


def _costs(outcome: Outcome) -> dict[str, float]:
    costs = outcome.summary["costs"]
    operation, switching = costs["production"] + costs["om"], costs["startup"] + costs["shutdown"]
    return {
        "Total": outcome.cost,
        "Start-up": switching,
        "Operation": operation,
        "Redispatch and shedding": outcome.cost - operation - switching,
    }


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
    gaps = (
        gaps[gaps["outage"].isin(security.outages or gaps["outage"])]
        .groupby("time")[METRICS]
        .max()
        .reindex(case.time)
        .fillna(-1)
    )
    return gaps.assign(
        run=outcome.cell.run,
        Model=outcome.cell.label,
        Hour=day * len(case.time) + np.arange(len(case.time)) + 1,
        units=plan.on.sum(axis=0),
        inertia=case.per_unit("stored_energy_mws") @ plan.on / 1000,
        Load=case.demand_mw,
        Wind=case.available_mw.sum(axis=0),
        thermal=plan.power_mw.sum(axis=0),
    )


def _findings(page: Page, critical: dict[str, Outcome], at: pd.DataFrame) -> None:
    def gaps(run: str) -> str:
        return ", ".join(f"{name} {at.loc[run, name]:+.0%}" for name in METRICS)

    test = "By the closed form, for the worst listed trip in the outage hour, as a distance from each limit."
    page.finding(
        "Without the constraints, the limits break.",
        "all three break",
        gaps("without"),
        (at.loc["without", METRICS] > 0).all(),
        test,
        "The cheapest commitment already meets one of them.",
    )
    page.finding(
        "With them, all three hold.",
        "all three hold",
        gaps("with"),
        (at.loc["with", METRICS] <= 1e-6).all(),
        test,
        "No schedule meets them.",
    )
    violations = critical["with"].summary["violations"]
    page.finding(
        "They also hold when governors stop at their units' maximum.",
        "",
        f"violations: {violations}, against {critical['simulation'].summary['violations']} with cuts from "
        "simulation",
        violations == 0,
        "The audit simulates each listed trip in each wind scenario.",
        "The closed form counts on units that have no headroom.",
    )
    few, many = at.loc["without", "units"], at.loc["with", "units"]
    page.finding(
        "More units run.",
        "4 → 10",
        f"{few:.0f} → {many:.0f}",
        many > few,
        "In the outage hour.",
        "It is cheaper here to lower or stop the listed units.",
    )
    before, after = _costs(critical["without"]), _costs(critical["with"])
    rise = after["Total"] / before["Total"] - 1
    page.finding(
        "The total cost rises.",
        "by 5.3%",
        f"by {rise:.1%}",
        rise > 0,
        "On the day of the outage.",
        "The solver's gap is larger than the difference.",
    )
    page.finding(
        "Start-up costs rise.",
        "788 → 2,248 (+185%)",
        f"{before['Start-up']:,.0f} → {after['Start-up']:,.0f}",
        after["Start-up"] > before["Start-up"],
        "On the day of the outage, stops included.",
        "Keeping a unit on, or lowering the listed ones, is cheaper here than a start.",
    )
    page.answer.append(
        f"On {critical['with'].case.name}, the paper's constraints take {many:.0f} units in the outage hour "
        f"where {few:.0f} would do otherwise, and change that day's expected cost by {rise:+.1%}. Cuts from "
        f"simulation secure it with {at.loc['simulation', 'units']:.0f} units, for "
        f"{critical['simulation'].cost / before['Total'] - 1:+.1%}."
    )


def _course(page: Page, hourly: pd.DataFrame, hour: int) -> None:
    for number, column, label, caption in [
        (5, "thermal", "MW", "Load, available wind, and the units' output"),
        (6, "inertia", "Inertia of the units (GW·s)", "Inertia"),
    ]:
        figure, (ax,) = figures.panels(height=2.9)
        for name, colour in (
            (("Load", "black"), ("Wind", figures.RENEWABLE_COLOURS["wind"])) if number == 5 else ()
        ):
            ax.plot(*hourly.query("run == 'with'")[["Hour", name]].to_numpy().T, color=colour, label=name)
        sns.lineplot(
            hourly.reset_index(),
            x="Hour",
            y=column,
            hue="Model",
            style="Model",
            drawstyle="steps-mid",
            errorbar=None,
            ax=ax,
        )
        ax.axvline(hour, color="grey", linewidth=0.8)
        ax.set_ylabel(label)
        figures.legend_beside(figure, ax)
        page.figure(
            f"figure_{number}", figure, f"Figure {number}. {caption}. The vertical line is the outage hour."
        )
    figure, (ax,) = figures.panels(height=3.2)
    near = hourly[hourly["Hour"].between(hour - 6, hour + 6) & (hourly["run"] != "simulation")].melt(
        ["Hour", "Model"], METRICS, "Metric"
    )
    sns.lineplot(
        near,
        x="Hour",
        y="value",
        hue="Metric",
        style="Model",
        style_order=near["Model"].unique()[::-1],
        errorbar=None,
        ax=ax,
    )
    ax.axhline(0, color="black", linewidth=0.8)
    ax.axvline(hour, color="grey", linewidth=0.8)
    ax.set_ylabel("Metric over its limit, less 1")
    figures.legend_beside(figure, ax)
    page.figure(
        "figure_7",
        figure,
        "Figure 7. Constraint gaps by the closed form. Above 0 a limit is "
        "broken; only the outage hour is constrained.",
    )


def _support(results: Results, page: Page) -> None:
    rows, base = results.frame("support"), results.frame("unconstrained")["cost"].iloc[0]
    rows["extra"] = 100 * (rows["cost"] / base - 1)
    figure, (ax,) = figures.panels(height=3)
    figures.sweep_lines(ax, rows, "case.converter_scale", "extra", "security.converter_support")
    ax.set(
        xlabel="Converter support, as a multiple of Table II's", ylabel="Cost of security (%)", ylim=(0, None)
    )
    figures.legend_beside(figure, ax)
    page.figure(
        "sweep_support",
        figure,
        "What it costs to secure every unit's trip in the outage hour of a known day, by cuts from "
        "simulation.",
    )
    names = {
        "case.converter_scale": "Converter support",
        "security.converter_support": "Its power is",
        "extra": "Cost of security (%)",
        "least": "At least (%)",
        "violations": "Audit violations",
    }
    page.table(
        "sweep_support",
        rows.assign(least=100 * (rows["bound"] / base - 1))[list(names)].rename(columns=names),
        "The same, with the least that any secure schedule could cost.",
        FORMATS,
    )
    free = rows[rows["security.converter_support"] == "free"].set_index("case.converter_scale")["extra"]
    page.answer.append(
        f"Securing every trip in that hour of a known day costs {free.iloc[0]:.1f}% with no converter "
        f"support, and {free.iloc[-1]:.1f}% with {free.index[-1]:g} times the paper's, given free."
    )
