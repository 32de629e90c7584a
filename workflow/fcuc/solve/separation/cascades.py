"""The separator for trips that break a limit only because they set off protection.

Such a trip has a choice. A binary says whether it may reach a setting. While that is 0, a cut keeps it clear
of the setting, given those that it reaches before. While all its settings' binaries are 1, a cut makes it
survive what they disconnect. The solver takes whichever is cheaper. Binaries and cuts are made only for the
trips that need them. Like every tangent, these cuts may exclude a few secure schedules.
"""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from fcuc.case.types import Array
from fcuc.dynamics.cascades import (
    Setting,
    bearable_part,
    disconnected_by_relay,
    settings_reached,
    severity,
    with_settings,
    worth_of_disconnection,
)
from fcuc.dynamics.kernel.layout import LEAST_S
from fcuc.dynamics.measures import Measure
from fcuc.dynamics.protection import as_one_trip, disconnected_shares
from fcuc.dynamics.sensitivity import instant_shares, settled_shares, transient_shares
from fcuc.dynamics.simulator import leaves_inertia, simulate
from fcuc.dynamics.trips import FALLING, Trips
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.limits import FrequencyLimits
from fcuc.model.security.nadir_cuts import tangent_cut
from fcuc.model.security.rows import Security
from fcuc.requirements import names_of
from fcuc.solve.backend.session import Session
from fcuc.solve.loop import Stage, ViolatedConstraints
from fcuc.solve.separation.candidate import Candidate, CandidateReader, is_relaxed
from fcuc.solve.separation.nadir import ACCEPTED, AIM

RULE = "protection"
UNAIDED = 1e-3
"""A trip that is further than this beyond a limit without any cascade is left to the other separators,
unless they have let it fall short."""
LIMITS = names_of("frequency limit")


@dataclass(frozen=True, eq=False)
class _Option:
    """A cut that holds while a trip reaches the settings `reached` and, if one is given, not `avoided`."""

    cut: SecurityConstraint | None
    """None if nothing but less of the cascade is known to help. It is then limited to `most_mw`."""
    per_protected_mw: Array
    """[relay]: what each MW of its device's output adds to the loss."""
    reached: list[Setting]
    avoided: Setting | None = None
    most_mw: float = 0.0


class Cascades:
    """For the trips that move frequency in the direction of `limits`."""

    def __init__(
        self, session: Session, security: Security, limits: FrequencyLimits, starts_hz: Array
    ) -> None:
        self.session, self.security, self.limits, self.starts_hz = session, security, limits, starts_hz
        self.fleet, settings = limits.fleet.without_relays(), limits.settings
        self.state = CandidateReader(session, security, {RULE, *LIMITS})
        self.extreme = Measure("extreme", self.fleet, max(settings.simulation.duration_s, LEAST_S))
        self.rocof = replace(self.extreme, quantity="rocof")
        self.reaches: dict[tuple[int, int, Setting], Expr] = {}
        """By point, disturbance and setting."""
        self._rows = 0
        f0, settled = self.fleet.nominal_hz, replace(self.extreme, quantity="settled")
        given = [
            (self.extreme, limits.extreme_hz and abs(f0 - limits.extreme_hz)),
            (settled, limits.extreme_hz and abs(f0 - limits.extreme_hz)),
            (settled, limits.steady_state_hz and f0 - limits.steady_state_hz),
            (
                replace(self.rocof, window_s=settings.security.rocof_window_s),
                settings.security.rocof_hz_per_s,
            ),
        ]
        self.measures = [(measure, most) for measure, most in given if most]
        """Each with the most that it may be."""

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        if stage != "whole" or not self.security.points or is_relaxed(self.session):
            return None
        state, found = self.state(), dict[int, list[_Option]]()
        trips = state.trips(self.fleet, self.starts_hz, RULE)
        excess, disconnects_s = self._excess(trips)
        worst = excess.max(axis=0)
        failing = np.flatnonzero((worst > 0) & np.isfinite(disconnects_s).any(axis=1))
        for i in failing[np.argsort(-worst[failing], kind="stable")].tolist():
            if (place := i // len(self.starts_hz)) not in found:
                settings = settings_reached(self.fleet, disconnects_s[i])
                if options := self._options(state, place, trips[i : i + 1], settings):
                    found[place] = options

        def add() -> None:
            for place, options in found.items():
                for option in options:
                    self._enforce(option, int(state.point[place]), int(state.event[place]))

        return ViolatedConstraints(add, exact=False, insecure_trips=len(found)) if found else None

    def _excess(self, trips: Trips) -> tuple[Array, Array]:
        """[limit, trip]: how far each is beyond each of `measures`, and last beyond the limit on the other
        side of nominal frequency. With it come the times at which the relays act."""
        settings, f0 = self.limits.settings, self.fleet.nominal_hz
        security = settings.security
        response = simulate(
            self.fleet, trips, self.extreme.duration_s, security.rocof_window_s, settings.solver.threads
        )
        excess = [one.read(trips, response)[0] - most - ACCEPTED[one.quantity] for one, most in self.measures]
        if self.limits.direction == FALLING:
            other = np.maximum(response.zenith_hz, response.steady_state_hz) - (security.zenith_hz or 3 * f0)
        else:
            lowest_hz = security.nadir_hz if settings.cuts_nadir else None
            settled_hz = security.steady_state_hz if security.steady_state_method == "limit" else None
            other = np.maximum(
                (lowest_hz or -f0) - np.minimum(response.nadir_hz, response.steady_state_hz),
                (settled_hz or -f0) - response.steady_state_hz,
            )
        return np.where(trips.lost_mw != 0, [*excess, other], -np.inf), response.disconnects_s

    def _options(self, state: Candidate, place: int, trip: Trips, settings: list[Setting]) -> list[_Option]:
        """One for each way out: to stay clear of any setting up to the fatal one, or to survive them all."""
        excess, _ = self._excess(with_settings(self.fleet, trip, settings, np.arange(len(settings) + 1.0)))
        falls_short = any(state.allowances[rule][place] > 1e-6 for rule in LIMITS)
        if (excess[:, 0].max() > UNAIDED and not falls_short) or excess[:, 1:].max() <= 0:
            return []
        count = 1 + int((excess[:, 1:].max(axis=0) > 0).argmax())
        settings, broken = settings[:count], int((excess[:, count] > 0).argmax())
        options = []
        for n, setting in enumerate(settings):
            if setting.column == "rocof_hz_per_s":
                measure = self.rocof
            elif (setting.column == "fall_hz") == (self.limits.direction == FALLING):
                measure = self.extreme
            else:  # it is reached on the swing back, for which there is no tangent
                return []
            if setting.value <= measure.before(trip)[0] + AIM:  # frequency stands at it before the trip
                options.append(_Option(None, np.zeros(len(self.fleet.relays)), settings[:n], setting, -1.0))
            else:
                option = self._tangent(state, place, trip, settings[:n], measure, setting.value)
                options.append(replace(option, avoided=setting))
        whole = with_settings(self.fleet, trip, settings, np.array([count]))
        stands = leaves_inertia(self.fleet, as_one_trip(self.fleet, whole, np.ones(len(self.fleet.relays))))
        if broken < len(self.measures) and stands.all():
            return [*options, self._tangent(state, place, trip, settings, *self.measures[broken])]
        return [*options, self._smaller_cascade(trip, settings)]

    def _shares(self, trip: Trips, settings: list[Setting]) -> Array:
        """[relay]: the share of its device that each disconnects, if all these settings are reached."""
        whole = with_settings(self.fleet, trip, settings, np.array([len(settings)]))
        return disconnected_shares(self.fleet, whole, np.ones(len(self.fleet.relays)))[0]

    def _tangent(
        self,
        state: Candidate,
        place: int,
        trip: Trips,
        settings: list[Setting],
        measure: Measure,
        most: float,
    ) -> _Option:
        """Where the trip, with as much of the cascade as it can bear, just keeps the measure below `most`."""
        direction, target = self.limits.direction, most - AIM
        part = bearable_part(measure, trip, settings, target)
        if measure.quantity == "settled":
            deepest_hz = float(severity(self.extreme, part)[0])
            shares_with = partial(settled_shares, measure, part, target, deepest_hz)
        elif measure.quantity == "rocof" and not measure.window_s:
            shares_with = partial(instant_shares, measure, part)
        else:
            shares_with = partial(transient_shares, measure, part)
        cut, _ = tangent_cut(RULE, self.limits, self.security.edges, part, shares_with)
        worth = direction * worth_of_disconnection(measure, part, settings)
        shares = self._shares(trip, settings)
        assert trip.protected_mw is not None
        whole_mw = float(worth @ (shares * trip.protected_mw[0]))
        over_mw = direction * float(trip.lost_mw[0] - part.lost_mw[0])
        over_mw += whole_mw - float(worth @ disconnected_by_relay(self.fleet, part))
        # A device's response goes with its output, so the trip may be too much even if that output is 0.
        over_mw = max(over_mw, abs(float(trip.lost_mw[0])) * (0.02 if over_mw <= 1e-6 else 1e-3))
        return _Option(state.calibrated(cut, place, over_mw - whole_mw), worth * shares, settings)

    def _smaller_cascade(self, trip: Trips, settings: list[Setting]) -> _Option:
        """For a cascade that swings frequency to the other side, or leaves no inertia."""
        assert trip.protected_mw is not None
        shares, scales = self._shares(trip, settings) * np.sign(trip.protected_mw[0]), np.linspace(0, 1, 65)
        tried = with_settings(self.fleet, trip, settings, np.full(len(scales), len(settings)))
        excess, _ = self._excess(replace(tried, protected_mw=scales[:, None] * trip.protected_mw))
        first = int((excess.max(axis=0) > 0).argmax())
        most_mw = scales[first - 1] * float(shares @ trip.protected_mw[0]) if first else -1.0
        return _Option(None, shares, settings, most_mw=most_mw)

    def _may_reach(self, n: int, k: int, setting: Setting) -> Expr:
        if (n, k, setting) not in self.reaches:
            point, name = self.security.points[n], self.security.disturbances[k].name
            side = "falling" if self.limits.direction == FALLING else "rising"
            index = (name, *point.label, f"{setting.column} {setting.value:.9g}, {side}")
            block = self.security.block(point)
            self.reaches[n, k, setting] = block.variable("reaches_setting", index, 0.0, 1.0, binary=True)
        return self.reaches[n, k, setting]

    def _enforce(self, option: _Option, n: int, k: int) -> None:
        security, point, cut = self.security, self.security.points[n], option.cut
        assert security.removals.protected_remaining is not None
        weights = option.per_protected_mw * security.removals.protected_remaining[k]
        cascade = weighted(weights.tolist(), point.protected)
        waived = total(1 - self._may_reach(n, k, setting) for setting in option.reached)
        waived += self._may_reach(n, k, option.avoided) if option.avoided else 0.0
        enough_mw = float(np.abs(weights) @ self.limits.sizes_mw[self.limits.case.protected]) + 1.0
        if cut:
            enough_mw += self.limits.largest_loss_mw - min(cut.offset, 0) - cut.when_on.clip(max=0).sum()
            security.enforce(cut, [n], [k], enough_mw * waived - cascade, is_valid=False)
            return
        self._rows += 1
        index = (security.disturbances[k].name, *point.label, self._rows * self.limits.direction)
        relief = enough_mw * waived + security.allowance(RULE, n, k)
        security.block(point).restrict("smaller_cascade", index, cascade <= option.most_mw + relief)
