"""Yearly cost against events a year, for every limit and fixed rule that a study tries."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from fcuc.audit.frequency import is_secure
from fcuc.audit.risk import FIGURES, YEAR_H, expected_events
from fcuc.case.types import FORECAST
from fcuc.report import figures
from fcuc.report.page import Page
from fcuc.settings import SecuritySettings
from fcuc.study.outcomes import Outcome, Results
from fcuc.uncertainty.frequency.states import frequency_states

UNITS = {"_hz_per_s": "Hz/s", "_hz": "Hz", "_mws": "MW·s", "_mw": "MW"}
MARKERS = "osD^vP"


def analyse(results: Results, page: Page) -> None:
    first = results.outcomes[0]
    page.limits = ["Each run keeps a limit or a rule of its own, which the table lists."]
    if not any("yearly_risk" in one.summary for one in results.outcomes):
        page.answer.append(
            "Nothing that trips has a failure rate. Give mttf_h in the case, or set case.mttf_h."
        )
        return
    yardstick, currency = first.cell.judge.security, first.case.currency or "cost units"
    table = policies(results.outcomes, yardstick)
    table = table.join(cost_of_avoided_events(table))
    event = "breaks the first run's limits, sheds load" if yardstick.has_limits else "sheds load"
    page.answer += _answer(table, currency)
    days = len({one.cell.day for one in results.outcomes})
    page.answer.append(
        f"An event is a trip that {event} or ends in a collapse. The year is scaled from "
        f"{days} planned day{'s' * (days > 1)}, and the events are in proportion to the failure rates"
        f"{', which the study assumes' * bool(first.cell.settings.case.mttf_h)}."
    )
    page.figure(
        "cost_against_risk",
        _figure(table, currency),
        "Yearly cost against events a year. Each point is one limit or rule, and the dashed line joins those "
        "that no mix of the others beats. Its slope is the cost of one avoided event. A bar reaches down to "
        "the least cost that the solver has not ruled out.",
    )
    shown = {
        "rule": "Rule",
        "setting": "Setting",
        "cost": f"Cost a year ({currency})",
        "events": "Events a year",
        "shed_mw": "Load shed a year (MW)",
        "collapses": "Collapses a year",
        "average": f"Cost of an avoided event, against the first row ({currency})",
        "marginal": f"Against the point before it on the dashed line ({currency})",
        "unmet": "Days on which it cannot be met",
    }
    page.table(
        "cost_against_risk",
        table[list(shown)].rename(columns=shown),
        "What each limit and rule costs, and the risk that it leaves. Where one cannot be met, the nearest "
        "schedule stands in.",
        {"Events": ".1f", "Collapses": ".1f", "(": ",.0f"},
    )


def _setting(point: dict[str, Any]) -> str:
    def with_unit(key: str, value: Any) -> str:
        return f"{value} {next((unit for end, unit in UNITS.items() if key.endswith(end)), '')}".strip()

    return ", ".join(with_unit(key, value) for key, value in point.items())


def policies(outcomes: list[Outcome], yardstick: SecuritySettings) -> pd.DataFrame:
    """A row for each run and swept value, over all its days. All are judged by the same limits."""
    rows = []
    for one in outcomes:
        case, cell = one.case, one.cell
        trips = one.table("frequency").query("scenario == @FORECAST", local_dict={"FORECAST": FORECAST})
        trips = trips.assign(secure=is_secure(trips, yardstick, case.books_reserve))
        starts = frequency_states(case, cell.settings).probability
        risk = expected_events(case, cell.settings, trips, {FORECAST: 1.0}, starts)
        rows.append(
            {
                "variation": cell.variation,
                "rule": cell.label,
                "setting": _setting(cell.point),
                "hours": len(case.time) * case.step_h,
                "cost": one.cost,
                "least_cost": one.optimum.low if np.isfinite(one.gap) else one.cost,
                "unmet": int(one.summary["status"] == "insecure"),
                **{name: np.nan if risk is None else risk[name].sum() for name in FIGURES},
            }
        )
    table = pd.DataFrame(rows).groupby(["variation", "rule", "setting"], sort=False).sum(min_count=1)
    scaled = ["cost", "least_cost", *FIGURES]
    table[scaled] = table[scaled].mul(YEAR_H / table["hours"], axis=0)
    return table.reset_index()


def cost_of_avoided_events(table: pd.DataFrame) -> pd.DataFrame:
    """`average` is against the first row. `marginal` is the slope of the lower convex hull, from the cheapest
    row towards fewer events, and is NaN off that hull."""
    cost, events = table["cost"], table["events"]

    def against(row: Any) -> pd.Series:
        avoided = events[row] - events
        return (cost - cost[row]) / avoided.where(avoided > 1e-9)

    marginal, here = pd.Series(np.nan, table.index), table.sort_values(["cost", "events"]).index[0]
    while (slopes := against(here)).notna().any():
        here = slopes.idxmin()
        marginal[here] = slopes[here]
    return pd.DataFrame({"average": against(table.index[0]), "marginal": marginal})


def _name(row: pd.Series) -> str:
    return f"'{row['rule']}'" + f" at {row['setting']}" * bool(row["setting"])


def _answer(table: pd.DataFrame, currency: str) -> list[str]:
    first, safest = table.iloc[0], table.sort_values(["events", "cost"]).iloc[0]
    text = f"With {_name(first)}, there are {first['events']:.1f} events a year."
    if np.isnan(safest["average"]):
        return [f"{text} No other run has fewer."]
    steps = table.dropna(subset="marginal").sort_values("marginal")
    return [
        f"{text} {_name(safest)} leaves {safest['events']:.1f}, and costs "
        f"{safest['cost'] / first['cost'] - 1:.1%} more: {safest['average']:,.0f} {currency} for each "
        "avoided event.",
        *(
            f"Going on to {_name(row)} leaves {row['events']:.1f} events, at {row['marginal']:,.0f} "
            f"{currency} for each further one avoided."
            for _, row in steps.iterrows()
            if len(steps) > 1
        ),
    ]


def _figure(table: pd.DataFrame, currency: str) -> Figure:
    figure, (ax,) = figures.panels(height=5.0)
    scale, word = (1e6, "million ") if table["cost"].max() > 1e7 else (1.0, "")
    hull = table[table["marginal"].notna() | (table.index == table["cost"].idxmin())].sort_values("events")
    ax.plot(hull["events"], hull["cost"] / scale, label="Best trade-off", zorder=1, **figures.LIMIT)
    for n, (rule, rows) in enumerate(table.groupby("rule", sort=False)):
        cost, marker = rows["cost"] / scale, MARKERS[n % len(MARKERS)]
        ax.plot(rows["events"], cost, label=rule, linewidth=0.8, markersize=7, marker=marker, color=f"C{n}")
        ax.vlines(rows["events"], rows["least_cost"] / scale, cost, color=f"C{n}", linewidth=2, alpha=0.4)
        for events, height, setting in zip(rows["events"], cost, rows["setting"], strict=True):
            ax.annotate(
                setting, (events, height), (5, 7), textcoords="offset points", fontsize=8, color=f"C{n}"
            )
    ax.margins(0.08)
    ax.set(xlabel="Events a year", ylabel=f"Cost a year ({word}{currency})")
    figures.legend_beside(figure, ax)
    return figure
