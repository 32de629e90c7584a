"""Replays trips in ANDES, and judges each pair of traces."""

from dataclasses import dataclass, replace

import numpy as np

from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import trace
from fcuc.dynamics.trips import Trips
from fcuc.evaluate.verify.process import run_andes
from fcuc.evaluate.verify.star import Treatment, build_star

TOLERANCE_HZ = 0.01
SAMPLE_S = 0.02
AGREES, PARTLY_TESTED, NOT_TESTED, DIFFERS = "agrees", "partly tested", "not tested", "differs"


@dataclass(frozen=True, eq=False)
class Replay:
    """One trip's frequency at `times_s`, in Hz."""

    times_s: Array
    fcuc_hz: Array
    fcuc_at_valve_hz: Array
    """fcuc's, with the governors that ANDES was given. It is `fcuc_hz` unless one had to be replaced."""
    andes_hz: Array
    """NaN throughout where there is a `failure`."""
    treatments: list[Treatment]
    played_share: float = np.nan
    failure: str = ""

    @property
    def difference_hz(self) -> float:
        """The largest, anywhere on the trace, between ANDES and the case as fcuc simulates it."""
        return float(np.abs(self.andes_hz - self.fcuc_hz).max())

    @property
    def same_models_difference_hz(self) -> float:
        return float(np.abs(self.andes_hz - self.fcuc_at_valve_hz).max())

    @property
    def verdict(self) -> str:
        """Only a trip whose every device ANDES represents can agree."""
        treatments = {each.treatment for each in self.treatments}
        if self.failure:
            return NOT_TESTED
        if not self.same_models_difference_hz <= TOLERANCE_HZ:
            return DIFFERS
        if treatments <= {"represented"}:
            return AGREES
        return NOT_TESTED if self.played_share > 1 - 1e-9 else PARTLY_TESTED


def _with_limits_at_valves(case: Case) -> Case:
    """ANDES has no governor that is capped after its lag, so LAG stands in for CAPPED."""
    units = (
        replace(unit, governor=replace(unit.governor, model="LAG"))
        if unit.governor and unit.governor.model == "CAPPED"
        else unit
        for unit in case.units
    )
    return replace(case, units=tuple(units))


def replay_trips(case: Case, trips: Trips, duration_s: float) -> list[Replay]:
    return replay_together([(case, trips)], duration_s)


def replay_together(listed: list[tuple[Case, Trips]], duration_s: float) -> list[Replay]:
    """The trips of several cases, in order, from one run of ANDES."""
    times_s = np.linspace(0, duration_s, max(round(duration_s / SAMPLE_S), 2) + 1)
    simulated = []
    for case, trips in listed:
        fleet = Fleet.of(case)
        at_valves = Fleet.of(_with_limits_at_valves(case))
        traces = zip(trace(fleet, trips, times_s), trace(at_valves, trips, times_s), strict=True)
        for row, (own_hz, at_valve_hz) in enumerate(traces):
            spins = trips.on[row] @ fleet.inertia > 0
            star = build_star(case, at_valves, trips[row : row + 1], times_s, at_valve_hz) if spins else None
            simulated.append((case.nominal_hz, own_hz, at_valve_hz, star))

    answers = iter(run_andes([star.description for *_, star in simulated if star]))
    replays = []
    for f0, own_hz, at_valve_hz, star in simulated:
        answer = next(answers) if star else {"failure": "no spinning machine is left for it to simulate"}
        if star is None or "failure" in answer:
            unknown_hz = np.full(len(times_s), np.nan)
            replays.append(Replay(times_s, own_hz, at_valve_hz, unknown_hz, [], failure=answer["failure"]))
            continue
        # ANDES starts at nominal speed, and goes on where fcuc reads a collapse.
        andes_hz = np.clip(own_hz[0] + f0 * (np.array(answer["speed"]) - 1), 0, 2 * f0)
        replays.append(Replay(times_s, own_hz, at_valve_hz, andes_hz, star.treatments, star.played_share))
    return replays
