"""What the figures share: colours, the time axis, and names made safe for Plotly."""

import html
from typing import Any

import pandas as pd
import plotly.graph_objects as go

from fcuc.case.types import Array
from fcuc.report.schedule.view import View

BLUE, RED, GREY, INK = "#0173b2", "#c4320a", "#a9b3bf", "#1d2733"
MOST_MARKED_PERIODS = 200
"""A longer horizon is drawn with lines and areas, since bars and markers would be slow and too thin."""
MOST_LABELLED_PERIODS = 12


def plain(name: object) -> str:
    """Plotly reads tags in its labels, and a notebook reads dollar signs as mathematics."""
    return html.escape(str(name), quote=False).replace("$", "&#36;")


def trip_names(trips: pd.DataFrame) -> pd.Series:
    """A line that splits the grid has one row for each island."""
    if "island" not in trips:
        return trips["outage"]
    island = trips["island"].fillna("")
    return trips["outage"].where(island == "", trips["outage"] + " (side of " + island + ")")


def styled(figure: go.Figure, height: int, **layout: Any) -> go.Figure:
    figure.update_layout(
        template="none",
        height=height,
        margin={"l": 70, "r": 40, "t": 30, "b": 50},
        font={"family": "system-ui, sans-serif", "size": 13, "color": INK},
        modebar={"orientation": "v"},
        hoverlabel={"namelength": -1},
        **layout,
    )
    return figure.update_xaxes(automargin=True).update_yaxes(automargin=True)


def axis_ms(view: View) -> Array:
    """Each period's place on the time axis, which keeps the first period's UTC offset throughout."""
    clock = view.time[0].tz_localize(None) + (view.time - view.time[0])
    return clock.as_unit("ms").asi8.astype(float)


def over_time(figure: go.Figure, view: View, height: int, **layout: Any) -> go.Figure:
    """All figures over time have the same margins and range, so that their periods line up."""
    first, places, half_ms = view.time[0], axis_ms(view), view.step.total_seconds() * 500
    styled(figure, height, legend={"orientation": "h", "y": 1, "yanchor": "bottom", "x": 0}, **layout)
    figure.update_layout(margin={"l": 130})
    figure.update_xaxes(type="date", range=[places[0] - half_ms, places[-1] + half_ms])
    figure.update_xaxes(hoverformat="%Y-%m-%d %H:%M", showgrid=False)
    if len(places) <= MOST_LABELLED_PERIODS:  # or else ticks would fall between the periods
        figure.update_xaxes(tick0=first.tz_localize(None).isoformat(), dtick=2 * half_ms)
    lowest = list(figure.select_xaxes())[-1]
    lowest.title = "Start of the period" + (f" (UTC{first:%z})" if first.tz else "")
    return figure
