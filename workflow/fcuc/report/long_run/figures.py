"""The figures of a long run."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from fcuc.evaluate.judging import CAUSES
from fcuc.evaluate.tally import MEASURES
from fcuc.report.long_run.run import LongRun
from fcuc.report.schedule.drawing import BLUE, GREY, INK, RED, plain, styled

COLOURS = (GREY, BLUE, RED, "#de8f05", "#029e73")
MOST_TRIPS, MOST_POINTS = 20, 1000
LOWEST_SHOWN_HZ = 3.0
"""The nadir's axis ends this far below its limit, or a collapse would flatten the rest of the curve."""


def _panels(titles: list[str], columns: int, height: int) -> tuple[go.Figure, list[dict[str, int]]]:
    rows = -(-len(titles) // columns)
    figure = make_subplots(
        rows, columns, subplot_titles=titles, horizontal_spacing=0.09, vertical_spacing=0.3 / rows
    )
    styled(figure, height * rows, showlegend=False).update_annotations(font_size=14)
    return figure, [{"row": 1 + i // columns, "col": 1 + i % columns} for i in range(len(titles))]


def _month(day: pd.Series | pd.Index) -> pd.Series | pd.Index:
    return day.str[:7]


def when_figure(run: LongRun) -> go.Figure:
    figure, places = _panels(["By month", "By hour of the day"], 2, 340)
    for by, place in zip((_month(run.periods["day"]), run.periods["time"].dt.hour), places, strict=True):
        table = run.insecure_hours(by)
        share, low, high = (100 * table[name] for name in ("share", "low", "high"))
        figure.add_bar(
            x=table.index,
            y=share,
            error_y={
                "array": high - share,
                "arrayminus": share - low,
                "thickness": 1,
                "width": 2,
                "color": INK,
            },
            marker_color=BLUE,
            customdata=np.c_[table["hours"], low, high],
            hovertemplate="%{x}: %{customdata[0]:,} h, or %{y:.2f}% (%{customdata[1]:.2f} to "
            "%{customdata[2]:.2f}%)<extra></extra>",
            **place,
        )
    figure.update_xaxes(type="category", **places[0]).update_xaxes(dtick=3, **places[1])
    return figure.update_yaxes(rangemode="tozero").update_yaxes(title="Insecure hours (%)", **places[0])


def trips_figure(run: LongRun) -> go.Figure:
    counts = pd.crosstab(run.insecure["outage"], run.insecure[run.reason])
    counts = counts.loc[counts.sum(axis=1).sort_values(kind="stable").index[-MOST_TRIPS:]]
    figure = go.Figure()
    for reason, colour in zip(CAUSES if run.reason == "cause" else MEASURES, COLOURS, strict=False):
        if reason in counts:
            names = [plain(name) for name in counts.index]
            figure.add_bar(y=names, x=counts[reason], name=reason, orientation="h", marker_color=colour)
    legend = {"orientation": "h", "y": 1, "yanchor": "bottom", "x": 0, "traceorder": "normal"}
    styled(figure, 130 + 24 * len(counts), barmode="stack", legend=legend, showlegend=True)
    return figure.update_xaxes(title="Insecure trips").update_yaxes(type="category")


def _duration_curve(values: pd.Series, descending: bool = False) -> tuple[np.ndarray, np.ndarray]:
    """The ranks from 1, and the values in order. A long curve is thinned, least of all at its two ends."""
    ordered = np.sort(values.dropna().to_numpy(dtype=float))[:: -1 if descending else 1]
    shares = (1 - np.cos(np.linspace(0, np.pi, MOST_POINTS))) / 2
    kept = np.unique((shares * (len(ordered) - 1)).round().astype(int))[: len(ordered)]
    return kept + 1, ordered[kept]


def depth_figure(run: LongRun) -> go.Figure:
    limits = [name for name in MEASURES if (run.insecure["limit"] == name).any()]
    figure, places = _panels([name[0].upper() + name[1:] for name in limits], min(len(limits), 3), 320)
    for name, place in zip(limits, places, strict=True):
        excess = run.insecure.loc[run.insecure["limit"] == name, "excess"]
        ranks, values = _duration_curve(excess.replace(np.inf, np.nan), descending=True)
        figure.add_scatter(
            x=ranks + np.isinf(excess).sum(),
            y=values,
            mode="lines" if len(ranks) > 60 else "lines+markers",
            line_color=RED,
            hovertemplate=f"%{{x:,}} trips by %{{y:.3g}} {MEASURES[name]} or more<extra></extra>",
            **place,
        )
        figure.update_yaxes(title=f"Beyond the limit ({MEASURES[name]})", type="log", dtick=1, **place)
        if len(values):
            ends = np.log10([values.min(), values.max()])
            figure.update_yaxes(range=[np.floor(ends[0]) - 0.05, np.ceil(ends[1]) + 0.05], **place)
    return figure.update_xaxes(title="Trips, worst first", rangemode="tozero")


def months_figure(run: LongRun) -> go.Figure:
    """Means for a day, since a month may be there only in part."""
    titles = {
        "unserved_mwh": "Load shed (MWh a day)",
        "curtailed_mwh": "Renewables curtailed (MWh a day)",
        **({"fast_starts": "Fast starts a day"} if run.has_operation else {}),
        "cost": f"Cost ({plain(run.currency)} a day)" if run.currency else "Cost a day",
    }
    means = run.daily.groupby(_month(run.daily.index)).mean()
    figure, places = _panels(list(titles.values()), 2 if run.has_operation else 3, 300)
    for column, place in zip(titles, places, strict=True):
        hover = "%{x}: %{y:,.1f}<extra></extra>"
        figure.add_bar(
            x=means.index, y=means[column].round(3), marker_color=BLUE, hovertemplate=hover, **place
        )
        if not means[column].round(3).any():
            figure.update_yaxes(range=[0, 1], **place)
    return figure.update_xaxes(type="category").update_yaxes(rangemode="tozero")


def duration_figure(run: LongRun) -> go.Figure:
    curves = {"inertia_mws": ("Inertia of the running units", "MW·s", run.security.min_inertia_mws)}
    if run.has_trips and run.periods["nadir_hz"].notna().any():
        curves["nadir_hz"] = ("Nadir after the period's worst trip", "Hz", run.security.nadir_hz)
    figure, places = _panels([title for title, _, _ in curves.values()], len(curves), 360)
    for (column, (_, measure, limit)), place in zip(curves.items(), places, strict=True):
        ranks, values = _duration_curve(run.periods[column])
        figure.add_scatter(
            x=100 * ranks / ranks[-1],
            y=values,
            mode="lines",
            line_color=BLUE,
            hovertemplate=f"%{{y:,.5~g}} {measure} or less for %{{x:.2f}}% of the time<extra></extra>",
            **place,
        )
        figure.update_yaxes(title=measure, **place)
        if limit:
            figure.add_hline(limit, line={"dash": "dash", "color": RED, "width": 1}, opacity=1, **place)
        if column == "nadir_hz" and limit and values[0] < limit - LOWEST_SHOWN_HZ < values[-1]:
            figure.update_yaxes(range=[limit - LOWEST_SHOWN_HZ, max(values[-1], limit) + 0.1], **place)
    return figure.update_xaxes(title="Share of the time at or below (%)", range=[-1, 101])
