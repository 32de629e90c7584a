"""Rebollal et al. (2021): Tables 4 to 6 and Figures 4 to 11. Its cases 1 to 5 are the days in order."""

import numpy as np
import pandas as pd
import seaborn as sns

from fcuc.report import figures
from fcuc.report.outcomes import Outcome, Results
from fcuc.report.page import Page, published
from fcuc.report.studies.standard import FORMATS

WINDY_DAY = "2018-06-03"
MEASURES = {"rocof_hz_per_s": "Worst RoCoF (Hz/s)", "nadir_hz": "Lowest nadir (Hz)"}


def analyse(results: Results, page: Page) -> None:
    rows = results.frame().merge(
        published("gran-canaria"), on=["day", "run"], how="left", suffixes=("", "_paper")
    )
    rows["extra"] = 100 * (
        rows["cost"] / rows["day"].map(rows[rows["run"] == "basic"].set_index("day")["cost"]) - 1
    )
    rows["Case"] = [
        f"{number + 1}: {day}" for number, day in zip(pd.factorize(rows["day"])[0], rows["day"], strict=True)
    ]
    _findings(rows, page)
    _tables(results, rows, page)
    _sensitivity(results, page)
    _renewables(results.select("basic", day=WINDY_DAY)[0], page)
    by_day = dict(zip(rows["Case"].unique(), results.select("basic"), strict=True))
    by_run = {o.cell.label: o for o in results.select(day=WINDY_DAY)}
    for number, measure in enumerate(MEASURES):
        _hourly(
            page,
            f"figure_{5 + number}",
            by_day,
            measure,
            f"Figure {5 + number}. Each hour's worst trip under basic UC.",
        )
    for number, measure in enumerate(MEASURES):
        _hourly(
            page,
            f"figure_{7 + number}",
            by_run,
            measure,
            f"Figure {7 + number}. Each hour's worst trip in case 2, by method.",
        )
    last, times, paths = results.select(day=rows["day"].iloc[-1]), np.linspace(0, 20, 301), {}
    for outcome in last:
        name, path = figures.trip_path(outcome.case, outcome.cell.judge, outcome.plan, 9, None, times)
        paths[f"{outcome.cell.label}\n{name}"] = path
    page.figure(
        "figure_9",
        figures.trip_traces(last[0].case, last[0].cell.judge, paths, times),
        "Figure 9. The worst trip of case 5, hour 10.",
    )
    for number, measure in enumerate(MEASURES):
        _worst(page, 10 + number, rows, measure, getattr(last[0].cell.judge.security, measure))


def _span(values: pd.Series, spec: str, unit: str) -> str:
    return f"{values.min():{spec}} to {values.max():{spec}}{unit}"


def _findings(rows: pd.DataFrame, page: Page) -> None:
    run = {name: part.set_index("day") for name, part in rows.groupby("run")}
    basic, both, simulated = run["basic"], run["both"], run["simulation"]
    breaks = (basic["over RoCoF"] > 0) & (basic["over nadir"] > 0)
    page.finding(
        "Basic UC breaks both limits on every day.",
        "1.34 to 1.43 Hz/s; 48.47 to 48.61 Hz",
        f"{breaks.sum()} of {len(breaks)} days: "
        f"{_span(basic['rocof_hz_per_s'], '.2f', ' Hz/s')}; "
        f"{_span(basic['nadir_hz'], '.2f', ' Hz')}",
        breaks.all(),
        "Each day has a trip beyond each limit.",
        "The dynamics are assumed.",
    )
    over = int(run["rocof"]["over RoCoF"].sum() + both["over RoCoF"].sum())
    page.finding(
        "The RoCoF constraint removes RoCoF violations.",
        "none left",
        f"{over} left",
        over == 0,
        "No trip is beyond the limit on any day.",
        "A day has no secure schedule.",
    )
    dearer = run["rocof"]["cost"] > run["reserve"]["cost"]
    page.finding(
        "The RoCoF constraint costs more than dynamic reserve.",
        "5.5 to 11.8% against 2.7 to 9.2%",
        f"{dearer.sum()} of {len(dearer)} days: {_span(run['rocof']['extra'], '.1f', '%')} "
        f"against {_span(run['reserve']['extra'], '.1f', '%')}",
        dearer.all(),
        "It is dearer on every day.",
        "At the highest demand nearly all units run anyway, and headroom is scarcer than inertia.",
    )
    page.finding(
        "The day with the most renewables pays most for security.",
        f"{WINDY_DAY}, 12.8%",
        f"{both['extra'].idxmax()}, {both['extra'].max():.1f}%",
        both["extra"].idxmax() == WINDY_DAY,
        "Largest rise in cost with both constraints.",
        "The renewables' shapes are synthetic.",
    )
    page.finding(
        "Dynamic reserve and the RoCoF constraint together keep the nadir.",
        "49.48 to 49.55 Hz",
        f"{_span(both['nadir_hz'], '.2f', ' Hz')}; {both['over nadir'].sum():.0f} trips too low",
        both["over nadir"].sum() == 0,
        "No trip is below the limit on any day.",
        "Here each governor stops at its unit's maximum, and reserve may sit on slow units.",
    )
    page.finding(
        "The simulation method leaves no violation.",
        "",
        f"{simulated['insecure'].sum():.0f} of {simulated['trips'].sum():.0f} trips insecure",
        simulated["insecure"].sum() == 0,
        "No trip is beyond any limit on any day.",
        "A day has no secure schedule; see its shortfalls.csv.",
    )
    page.answer.append(
        f"On five real days, basic unit commitment leaves {basic['insecure'].sum():.0f} of "
        f"{basic['trips'].sum():.0f} possible trips insecure. "
        f"The paper's two constraints leave {both['insecure'].sum():.0f}, for "
        f"{_span(both['extra'], '.1f', '%')} more. "
        f"Cuts from simulation leave {simulated['insecure'].sum():.0f}, for "
        f"{_span(simulated['extra'], '.1f', '%')} more."
    )


def _tables(results: Results, rows: pd.DataFrame, page: Page) -> None:
    def table(name: str, columns: dict[str, str], caption: str, source: pd.DataFrame = rows) -> None:
        names = {"Case": "Case", "label": "Method"} | columns
        page.table(
            name,
            source.sort_values("Case", kind="stable")[list(names)].rename(columns=names),
            caption,
            {"Hz": ".2f", "(%)": ".2f", "EUR": ",.0f"},
        )

    table(
        "table_4",
        {
            "rocof_hz_per_s": "RoCoF (Hz/s)",
            "rocof_hz_per_s_paper": "published (Hz/s)",
            "nadir_hz": "Nadir (Hz)",
            "nadir_hz_paper": "published (Hz)",
            "over RoCoF": "Trips over RoCoF",
            "over nadir": "Trips under nadir",
            "trips": "Trips",
        },
        "Table 4. The worst trip of each day, and how many trips break each limit.",
    )
    costs = pd.DataFrame([outcome.summary["costs"] for outcome in results.select()])
    table(
        "table_5",
        {
            "startup": "Start-up (EUR)",
            "startup_paper": "published start-up (EUR)",
            "production": "Fuel (EUR)",
            "production_paper": "published fuel (EUR)",
            "om": "O&M (EUR)",
            "om_paper": "published O&M (EUR)",
            "regulation_paper": "published regulation (EUR)",
            "cost": "Total (EUR)",
            "cost_paper": "published total (EUR)",
        },
        "Table 5. Costs. The paper does not give its fuel prices, so only their ratios "
        "compare. Its O&M is far below the decree's rates, which are used here. "
        "Its regulation cost, 1% of fuel, is not modelled.",
        rows.join(costs),
    )
    table(
        "table_6",
        {"extra": "Rise in cost (%)", "extra_paper": "published (%)"},
        "Table 6. What each method costs over basic UC.",
        rows[rows["run"] != "basic"],
    )


def _sensitivity(results: Results, page: Page) -> None:
    rows = results.frame(None)
    days = set.intersection(*(set(part["day"]) for _, part in rows.groupby("variation")))
    rows = rows[rows["day"].isin(days)].assign(unmet=lambda t: t["status"].isin(["insecure", "infeasible"]))
    sums = (
        rows.groupby(["variation", "run", "label"], sort=False)[
            ["cost", "over RoCoF", "over nadir", "trips", "unmet"]
        ]
        .sum()
        .reset_index()
    )
    basic = sums["variation"].map(sums[sums["run"] == "basic"].set_index("variation")["cost"])
    sums = sums.assign(
        variation=sums["variation"].map(results.labels).fillna("As assumed"),
        extra=100 * (sums["cost"] / basic - 1),
    )
    names = {
        "variation": "Dynamics",
        "label": "Method",
        "cost": "Cost",
        "extra": "Rise in cost (%)",
        "over RoCoF": "Trips over RoCoF",
        "over nadir": "Trips under nadir",
        "trips": "Trips",
        "unmet": "Days it cannot meet its limits",
    }
    page.table(
        "sensitivity",
        sums[list(names)].rename(columns=names),
        f"Violations and cost when the assumed dynamics change, over {', '.join(sorted(days))}.",
        FORMATS,
    )


def _renewables(outcome: Outcome, page: Page) -> None:
    case, (figure, axes) = outcome.case, figures.panels(2, height=3)
    for name, values in figures.by_kind(case, case.series).items():
        axes[0].plot(figures.hours(case), values, label=name)
    axes[0].set(xlabel="Hour", ylabel="MW")
    axes[1].plot(figures.hours(case), 100 * case.available_mw.sum(axis=0) / case.demand_mw, color="black")
    axes[1].set(xlabel="Hour", ylabel="Renewable share (%)", ylim=(0, None))
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_4",
        figure,
        "Figure 4. Case 2: published demand, with synthetic wind and PV. The "
        "paper's share runs from 22 to 37%.",
    )


def _hourly(page: Page, name: str, outcomes: dict[str, Outcome], measure: str, caption: str) -> None:
    figure, (ax,) = figures.panels(height=3)
    trips = pd.concat(
        outcome.trips.assign(line=label, hour=outcome.trips["period"] + 1)
        for label, outcome in outcomes.items()
    )
    sns.lineplot(
        trips,
        x="hour",
        y=measure,
        hue="line",
        style="line",
        estimator="min" if measure == "nadir_hz" else "max",
        errorbar=None,
        ax=ax,
    )
    figures.limit_line(ax, getattr(next(iter(outcomes.values())).cell.judge.security, measure))
    ax.set(xlabel="Hour", ylabel=MEASURES[measure])
    figures.legend_beside(figure, ax)
    page.figure(
        name,
        figure,
        caption
        + (" No load is shed, so a trip beyond the reserve falls far." if measure == "nadir_hz" else ""),
    )


def _worst(page: Page, number: int, rows: pd.DataFrame, measure: str, limit: float) -> None:
    figure, (ax,) = figures.panels(height=3.2)
    sns.stripplot(rows, x="Case", y=measure, hue="label", dodge=True, jitter=False, size=8, ax=ax)
    runs, days = pd.factorize(rows["run"])[0], pd.factorize(rows["day"])[0]
    ax.scatter(
        days - 0.4 + 0.8 * (runs + 0.5) / (runs.max() + 1),
        rows[f"{measure}_paper"],
        marker="x",
        color="black",
        s=25,
        linewidths=1,
        label="Published",
        zorder=4,
    )
    figures.limit_line(ax, limit)
    ax.set(ylabel=MEASURES[measure])
    figures.legend_beside(figure, ax)
    page.figure(f"figure_{number}", figure, f"Figure {number}. Each day's worst trip, by method.")
