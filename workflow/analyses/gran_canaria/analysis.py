"""Rebollal et al. (2021): Tables 4 to 6 and Figures 4 to 11. Its cases 1 to 5 are the days in order."""

import numpy as np
import pandas as pd
import seaborn as sns
from matplotlib.axes import Axes

from analyses.common.formats import FORMATS
from analyses.common.published import published
from analyses.gran_canaria import findings
from analyses.gran_canaria.calibration import CalibratedCheck
from analyses.gran_canaria.checks import COLLAPSE_HZ, PAPERS_RUNS, UncappedCheck, nadir_text
from analyses.gran_canaria.findings import WINDY_DAY
from analyses.gran_canaria.maintenance import PAPERS_OM, show_papers_om
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import trace
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.study.outcomes import Outcome, Results

MEASURES = {"rocof_hz_per_s": "Worst RoCoF (Hz/s)", "nadir_hz": "Lowest nadir (Hz)"}
UNCAPPED = "Governors are uncapped, as in the paper."
COLLAPSE = f"At {COLLAPSE_HZ:g} Hz generators disconnect, so anything lower is drawn there, as a collapse."


def analyse(results: Results, page: Page) -> None:
    checks = [UncappedCheck(outcome) for outcome in results.select()]
    rows = pd.DataFrame([check.outcome.row | check.row for check in checks]).merge(
        published("gran-canaria"), on=["day", "run"], how="left", suffixes=("", "_paper")
    )
    basic_cost = rows["day"].map(rows[rows["run"] == "basic"].set_index("day")["cost"])
    rows["extra"] = 100 * (rows["cost"] / basic_cost - 1)
    rows["Case"] = [
        f"{number + 1}: {day}" for number, day in zip(pd.factorize(rows["day"])[0], rows["day"], strict=True)
    ]
    calibrated = CalibratedCheck(checks, rows)
    rows["calibrated_rocof_hz_per_s"] = calibrated.as_assumed.worst["rocof"]
    rows["calibrated_nadir_hz"] = checks[0].case.nominal_hz - calibrated.as_assumed.worst["fall"]
    rows["windowed_rocof"] = [check.worst(window_s=0.5)[0] for check in checks]
    rows["doubled_nadir_hz"] = [check.worst(inertia_scale=2)[1] for check in checks]
    findings.frequency_findings(page, results, rows, calibrated)
    findings.cost_findings(page, results, rows)
    findings.own_findings(page, results, rows)
    findings.answer(page, rows)
    _tables(results, rows, page)
    calibrated.show_causes(page)
    _sensitivity(results, page)
    show_papers_om(results, rows, page)
    _renewables(results.select("basic", day=WINDY_DAY)[0], page)
    by_day = {rows["Case"][i]: checks[i] for i in rows.index[rows["run"] == "basic"]}
    by_run = {rows["label"][i]: checks[i] for i in rows.index[rows["day"] == WINDY_DAY]}
    for first, lines, whose in (
        (5, by_day, "under basic UC, on each of the five days"),
        (7, by_run, "on the windiest day, by method"),
    ):
        for number, measure in enumerate(MEASURES, first):
            _hourly(page, number, lines, measure, whose)
    _traces(page, [checks[i] for i in rows.index[rows["day"] == rows["day"].iloc[-1]]])
    security = checks[0].outcome.cell.judge.security
    for number, measure in enumerate(MEASURES, 10):
        _worst(page, number, rows, measure, getattr(security, measure))


def _tables(results: Results, rows: pd.DataFrame, page: Page) -> None:
    def table(name: str, columns: dict[str, str], caption: str, source: pd.DataFrame = rows) -> None:
        names = {"Case": "Case", "label": "Method"} | columns
        shown = source.assign(
            **{
                name: [nadir_text(hz, "") for hz in source[name]]
                for name in columns
                if name.endswith("nadir_hz")
            }
        )
        page.table(
            name,
            shown.sort_values("Case", kind="stable")[list(names)].rename(columns=names),
            caption,
            {"Hz": ".2f", "(%)": ".2f", "EUR": ",.0f"},
        )

    table(
        "table_4",
        {
            "rocof_hz_per_s": "RoCoF (Hz/s)",
            "rocof_hz_per_s_paper": "published (Hz/s)",
            "uncapped_nadir_hz": "Nadir, uncapped (Hz)",
            "nadir_hz_paper": "published (Hz)",
            "nadir_hz": "Nadir, capped (Hz)",
            "over RoCoF": "Trips over RoCoF",
            "uncapped over nadir": "Too low, uncapped",
            "over nadir": "Too low, capped",
            "trips": "Trips",
        },
        "Each day's worst trip, and how many trips break each limit. The paper's governors are uncapped; "
        f"capped ones stop at their unit's maximum. A collapse is a fall below {COLLAPSE_HZ:g} Hz, where "
        "generators disconnect. Compare the paper's Table 4.",
    )
    table(
        "table_4_calibrated",
        {
            "calibrated_rocof_hz_per_s": "RoCoF (Hz/s)",
            "rocof_hz_per_s_paper": "published (Hz/s)",
            "calibrated_nadir_hz": "Nadir (Hz)",
            "nadir_hz_paper": "published (Hz)",
        },
        "Each day's worst trip under a calibrated check. Its inertia and governor times are fitted to the "
        "paper's values for dynamic reserve, so only the other methods test it.",
        rows[rows["run"].isin(PAPERS_RUNS)],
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
        "Each day's cost by method and by kind. The paper does not give its fuel prices, so only their "
        "ratios compare. Its O&M is far below the decree's rates, which are used here. Its regulation cost, "
        "1% of fuel, is not modelled. Compare the paper's Table 5.",
        rows.join(costs),
    )
    table(
        "table_6",
        {"extra": "Rise in cost (%)", "extra_paper": "published (%)"},
        "What each method adds to the cost of basic UC on each day. Compare the paper's Table 6.",
        rows[rows["run"] != "basic"],
    )


def _sensitivity(results: Results, page: Page) -> None:
    rows = results.frame(None).query("variation != @PAPERS_OM", local_dict={"PAPERS_OM": PAPERS_OM})
    days = set.intersection(*(set(part["day"]) for _, part in rows.groupby("variation")))
    rows = rows[rows["day"].isin(days) & rows["run"].isin(["basic", "both", "simulation"])].assign(
        unmet=lambda t: t["status"].isin(["insecure", "infeasible"])
    )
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
        "cost": "Cost (EUR)",
        "extra": "Rise in cost (%)",
        "over RoCoF": "Trips over RoCoF",
        "over nadir": "Trips under nadir",
        "trips": "Trips",
        "unmet": "Days it cannot meet its limits",
    }
    page.table(
        "sensitivity",
        sums[list(names)].rename(columns=names),
        "How cost and the trips beyond each limit change with the assumed dynamics. Governors stop at their "
        f"units' maximum, and the sums are over {', '.join(sorted(days))}.",
        FORMATS,
    )


def _renewables(outcome: Outcome, page: Page) -> None:
    case, (figure, axes) = outcome.case, figures.panels(2, height=3)
    for name, values in figures.by_kind(case, case.series).items():
        axes[0].plot(figures.hours(case), values, label=name)
    axes[0].set(xlabel="Hour", ylabel="Power (MW)")
    axes[1].plot(figures.hours(case), 100 * case.available_mw.sum(axis=0) / case.demand_mw, color="black")
    axes[1].set(xlabel="Hour", ylabel="Renewable share (%)", ylim=(0, None))
    figures.legend_beside(figure, axes[0])
    page.figure(
        "figure_4",
        figure,
        f"Demand, wind and PV on {WINDY_DAY}, the windiest of the five days. Demand is published and the "
        "other two are synthetic; in the paper their share runs from 22 to 37%. Compare the paper's Figure "
        "4.",
    )


def _note(measure: str, values: pd.Series) -> str:
    return (
        f"{UNCAPPED} {COLLAPSE if values.min() < COLLAPSE_HZ else ''}".strip() + " "
        if measure == "nadir_hz"
        else ""
    )


def _mark_limits(ax: Axes, measure: str, limit: float, values: pd.Series) -> None:
    figures.limit_line(ax, limit)
    if measure == "nadir_hz" and values.min() < COLLAPSE_HZ:
        ax.axhline(COLLAPSE_HZ, color="grey", linestyle=":", label="Collapse")
    ax.set_ylabel(MEASURES[measure])


def _hourly(page: Page, number: int, checks: dict[str, UncappedCheck], measure: str, whose: str) -> None:
    figure, (ax,) = figures.panels(height=3)
    worst = pd.DataFrame(
        {
            label: one.table.groupby("period")[measure].agg("min" if measure == "nadir_hz" else "max")
            for label, one in checks.items()
        }
    )
    shown = worst.clip(COLLAPSE_HZ) if measure == "nadir_hz" else worst
    figures.lines(ax, worst.index.to_numpy() + 1, {label: shown[label].to_numpy() for label in checks})
    ax.set_xlabel("Hour")
    security = next(iter(checks.values())).outcome.cell.judge.security
    _mark_limits(ax, measure, getattr(security, measure), worst.min())
    figures.legend_beside(figure, ax)
    what = "lowest frequency" if measure == "nadir_hz" else "steepest RoCoF"
    page.figure(
        f"figure_{number}",
        figure,
        f"The {what} after any unit's trip in each hour {whose}. {_note(measure, worst.min())}Compare "
        f"the paper's Figure {number}.",
    )


def _traces(page: Page, checks: list[UncappedCheck]) -> None:
    first, times, paths = checks[0].outcome, np.linspace(0, 20, 301), {}
    for check in checks:
        worst = check.table.query("period == 9")["nadir_hz"].idxmin()
        trip = check.table.loc[worst]
        label = f"{check.outcome.cell.label} ({trip['lost_mw']:.0f} MW)"
        paths[label] = trace(Fleet.of(check.outcome.case), check.trips[np.r_[worst]], times)[0]
    page.figure(
        "figure_9",
        figures.trip_traces(first.case, first.cell.judge, paths, times),
        f"Frequency after each method's worst trip in hour 10 of {first.cell.day}. {UNCAPPED} Compare the "
        "paper's Figure 9.",
    )


def _worst(page: Page, number: int, rows: pd.DataFrame, measure: str, limit: float) -> None:
    figure, (ax,) = figures.panels(height=3.2)
    values = rows["uncapped_nadir_hz"] if measure == "nadir_hz" else rows[measure]
    shown = rows.assign(nadir_hz=rows["uncapped_nadir_hz"].clip(COLLAPSE_HZ))
    sns.stripplot(shown, x="Case", y=measure, hue="label", dodge=True, jitter=False, size=8, ax=ax)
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
    _mark_limits(ax, measure, limit, values)
    figures.legend_beside(figure, ax)
    what = "lowest frequency" if measure == "nadir_hz" else "steepest RoCoF"
    page.figure(
        f"figure_{number}",
        figure,
        f"Each day's {what} after any trip, by method, beside the published values. "
        f"{_note(measure, values)}Compare the paper's Figure {number}.",
    )
