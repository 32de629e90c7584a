"""The figures of one result, for the page and for a notebook."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from fcuc.case.periods import period_named
from fcuc.case.types import FORECAST, Array
from fcuc.errors import InputError, suggest
from fcuc.report.schedule.dispatch_figures import commitment_figure, dispatch_figure, is_long
from fcuc.report.schedule.size_figure import size_figure
from fcuc.report.schedule.trip_figures import binding_figure, margins_figure, sample_times_s, trace_figure
from fcuc.report.schedule.view import View

NOTEBOOK_SAMPLES = 301


@dataclass(frozen=True, eq=False, repr=False)
class Figures:
    """Each method returns a Plotly figure, or raises `InputError` to say why the result has none."""

    view: View
    traces_of: Callable[[pd.DataFrame, Array], Array]
    """From rows of `view.trips` and times in seconds, to [trip, time] in Hz."""

    def __repr__(self) -> str:
        return "<figures: dispatch(), commitment(), margins(), binding(), trace(period), sizes()>"

    def dispatch(self, scenario: str = FORECAST, daily: bool | None = None) -> go.Figure:
        """Each device's power in each period, against demand. More than a month is drawn as daily means,
        unless `daily` is given."""
        self._require_schedule()
        _require_known("scenario", scenario, list(self.view.power_mw))
        return dispatch_figure(self.view, scenario, is_long(self.view) if daily is None else daily)

    def commitment(self) -> go.Figure:
        """Which units are on in each period."""
        self._require_schedule()
        return commitment_figure(self.view)

    def margins(self) -> go.Figure:
        """Each period's worst RoCoF, nadir and steady state, against their limits."""
        self._require_trips()
        return margins_figure(self.view)

    def binding(self) -> go.Figure:
        """The trip and the limit that are tightest in each period."""
        self._require_trips()
        if not self.view.trips["limit"].any():
            raise InputError("No limit on a trip was set, so none can bind.")
        return binding_figure(self.view)

    def trace(self, period: object, outage: str | None = None, scenario: str | None = None) -> go.Figure:
        """Frequency after each trip of one period, which is a number from 1 or a time.

        The trip of `outage` stands out. It and the scenario are the period's tightest unless they are named.
        """
        self._require_trips()
        view = self.view
        if not view.known_case.has_inertia:
            raise InputError("The case gives no inertia, so frequency after a trip cannot be traced.")
        position = period_named(view.known_case, period)
        trips = view.trips[view.trips["period"] == position].sort_values("rank")
        if trips.empty:
            raise InputError(f"Nothing can trip at {view.labels[position]}. Choose another period.")
        chosen = trips
        for column, name in (("scenario", scenario), ("outage", outage)):
            if name is not None:
                _require_known(column, name, list(chosen[column].unique()))
                chosen = chosen[chosen[column] == name]
        trips = trips[trips["scenario"] == chosen["scenario"].iloc[0]]
        times_s = sample_times_s(view, NOTEBOOK_SAMPLES)
        traces_hz, place = self.traces_of(trips, times_s), trips.index.get_loc(chosen.index[0])
        if np.isnan(traces_hz[place]).any():
            raise InputError("The result's schedule does not lead to this trip of its table. Run it again.")
        return trace_figure(view, trips, times_s, traces_hz, place)

    def sizes(self) -> go.Figure:
        """Cost against the size of the device that was sized."""
        if "sizes" not in self.view.tables:
            raise InputError("This result is not from sizing a device. Use `fcuc size` or `size_device`.")
        return size_figure(self.view)

    def _require_schedule(self) -> None:
        if self.view.schedule_name is None:
            raise InputError("The result holds no schedule to draw.")

    def _require_trips(self) -> None:
        if self.view.trips.empty:
            raise InputError("The result holds no simulated trips to draw.")


def _require_known(what: str, name: str, known: list[str]) -> None:
    if name not in known:
        raise InputError(f"The result has no {what} '{name}' there. {suggest(name, known)}")
