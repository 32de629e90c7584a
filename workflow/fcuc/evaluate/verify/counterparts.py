"""Finds the model of ANDES that does what a governor does, or the reason why there is none.

Parameters come from the case's own records, not from the simulator's reading of them, and leave here per unit
on the star's base. A *fall* is per unit of nominal frequency.

- TGOV1, IEEEG1 and GAST keep their model. A record with no valve lag gets one of 50 ms, which its next stage
  makes up for. If that stage is below 0.2 s, it is played in.
- LAG is TGOV1 with no valve lag. CAPPED is replaced by LAG, since no standard governor is capped after its
  lag.
- HYGOV is corrected for two departures of ANDES from the standard diagram. It is played in if the gate meets
  a limit.
- A dead band is represented on LAG, HYGOV and TGOV1 without DT, if the trip starts inside it. Otherwise the
  governor is played in.
- A converter is TG2, with a lag of 5 ms on instant virtual inertia. It is played in if it has a delay.
"""

import math
from dataclasses import dataclass, field

import numpy as np
from scipy import signal

from fcuc.case.types import Array
from fcuc.governors.parameters import SHORTEST_S

VALVE_S = 0.05
"""ANDES limits a valve only as the state of a lag. A record with no such lag is given this one, and the
stage after it is made quicker by as much."""
INSTANT_S = 0.005
"""The lag through which an instant converter's virtual inertia is taken."""
LONGEST_LEAD_S = 300.0
"""Virtual inertia is a lead on a droop, so a converter with no droop is given a very weak one."""
FAR = 1e3
"""Stands for no limit, per unit."""
SLACK = 1e-9
"""Keeps a valve that starts at a limit on the right side of it."""
Record = dict[str, float]


class NoCounterpart(Exception):
    """Its message says why, as a clause."""


@dataclass(frozen=True)
class Position:
    """Where a governor stands before the trip. Powers are per unit on its own rating."""

    size: float
    """That rating, per unit on the star's base."""
    scheduled: float
    lowest: float
    highest: float
    """The outputs that its headroom, its footroom and the cap on its response allow."""
    dead_band: float
    falls: Array
    """The simulated fall at `times_s`, beginning with that before the trip."""
    times_s: Array

    @property
    def signals(self) -> Array:
        return self.falls - np.clip(self.falls, -self.dead_band, self.dead_band)


@dataclass(frozen=True)
class Counterpart:
    model: str
    parameters: Record
    output: float
    """What its machine gives before the trip."""
    setpoint_changes: Record = field(default_factory=dict)
    """ANDES starts every star at nominal speed. These keep a governor at a limit that an off-nominal start
    has driven it to."""
    valve_s: float = math.inf
    """Its quickest limited lag, which the step of integration must resolve."""


@dataclass(frozen=True)
class _Valve:
    """Per unit on the star's base."""

    start: float
    lowest: float
    highest: float
    unmet: float
    """What the droop asks for before the trip, beyond what the limits allow."""


def counterpart(model: str, given: Record, at: Position) -> Counterpart:
    if model not in _MAKERS:
        raise NoCounterpart(f"ANDES has no {model}")
    if given.get("R") == 0:
        raise NoCounterpart(f"its {model} is isochronous")
    return _MAKERS[model](given, at)


def _valve(
    at: Position, gain: float, least: float = -math.inf, most: float = math.inf, ceiling: float = math.inf
) -> _Valve:
    """A limit that the schedule itself has passed holds the unit where it is."""
    lowest = min(max(at.lowest, least, -FAR), at.scheduled)
    highest = max(min(at.highest, most, at.scheduled + FAR), at.scheduled)
    asked = at.scheduled + gain * at.signals[0]
    start = min(max(asked, lowest), highest, max(ceiling, at.scheduled))
    return _Valve(*(at.size * value for value in (start, lowest - SLACK, highest + SLACK, asked - start)))


def _dead_band(at: Position, is_offered: bool, kind: str) -> Record:
    """Its edges as speeds, counted from the speed before the trip."""
    if not at.dead_band:
        return {}
    if not is_offered:
        raise NoCounterpart(f"ANDES has no dead band on {kind}")
    if at.signals[0]:
        raise NoCounterpart("ANDES cannot start a governor outside its dead band")
    return {"dbL": at.falls[0] - at.dead_band, "dbU": at.falls[0] + at.dead_band}


def _with_valve_lag(valve_s: float, next_s: float) -> tuple[float, float]:
    if valve_s:
        return valve_s, next_s
    if next_s < 4 * VALVE_S:
        raise NoCounterpart("ANDES cannot limit a valve that has no lag")
    return VALVE_S, next_s - VALVE_S


def _tgov1(given: Record, at: Position) -> Counterpart:
    lead_s, lag_s = given["T2"], given["T3"] or (SHORTEST_S if given["T2"] else 0.0)
    if not (given["T1"] or lag_s or given["DT"]):
        return _instant(1 / given["R"], 0.0, 0.0, at, given["VMIN"], given["VMAX"])
    valve_s, _ = _with_valve_lag(given["T1"], lag_s)
    lead_s += valve_s - given["T1"]  # a lead cancels a lag that was added
    band = _dead_band(at, not given["DT"], "a TGOV1 with turbine damping")
    valve, droop = _valve(at, 1 / given["R"], given["VMIN"], given["VMAX"]), given["R"] / at.size
    parameters = {"R": droop, "T1": valve_s, "T2": lead_s, "T3": lag_s, "Dt": given["DT"] * at.size}
    parameters |= {"VMIN": valve.lowest, "VMAX": valve.highest} | band
    return Counterpart(
        "TGOV1DB" if band else "TGOV1", parameters, valve.start, {"paux0": valve.unmet * droop}, valve_s
    )


def _lag(given: Record, at: Position) -> Counterpart:
    lag_s = given["T"] if given["F"] < 1 else 0.0
    stages = {"T1": 0.0, "T2": given["F"] * lag_s, "T3": lag_s}
    return _tgov1(stages | {"R": given["R"], "DT": 0.0, "VMIN": -math.inf, "VMAX": math.inf}, at)


def _gast(given: Record, at: Position) -> Counterpart:
    _dead_band(at, False, "GAST")
    valve_s, fuel_s = _with_valve_lag(given["T1"], given["T2"])
    valve = _valve(at, 1 / given["R"], given["VMIN"], given["VMAX"], ceiling=given["AT"])
    droop, load_limit = given["R"] / at.size, max(min(given["AT"], FAR), at.scheduled)
    parameters = {"R": droop, "T1": valve_s, "T2": fuel_s, "T3": given["T3"] or SHORTEST_S, "KT": given["KT"]}
    parameters |= {"AT": load_limit * at.size + SLACK, "Dt": given["DTURB"] * at.size}
    parameters |= {"VMIN": valve.lowest, "VMAX": valve.highest}
    return Counterpart("GAST", parameters, valve.start, {"paux0": valve.unmet * droop}, valve_s)


def _ieeeg1(given: Record, at: Position) -> Counterpart:
    """ANDES scales the stages' shares to a sum of 1, so their true sum goes into the gain and the limits."""
    _dead_band(at, False, "IEEEG1")
    shares = {f"K{n}": given[f"K{n}"] + given[f"K{n + 1}"] for n in (1, 3, 5, 7)}
    shares["K7"] += not any(shares.values())
    total = sum(shares.values())
    is_rate_limited = math.isfinite(given["UO"]) or math.isfinite(given["UC"])
    servo_s, chest_s = _with_valve_lag(given["T3"] or SHORTEST_S * is_rate_limited, given["T4"])
    valve = _valve(at, total * given["K"], total * given["PMIN"], total * given["PMAX"])
    parameters = shares | {"K2": 0.0, "K4": 0.0, "K6": 0.0, "K8": 0.0}
    parameters |= {name: given[name] for name in ("T2", "T5", "T6", "T7")}
    parameters |= {"T1": given["T1"] or (SHORTEST_S if given["T2"] else 0.0), "T3": servo_s, "T4": chest_s}
    parameters |= {name: total * at.size * min(max(given[name], -FAR), FAR) for name in ("K", "UO", "UC")}
    parameters |= {"PMIN": valve.lowest, "PMAX": valve.highest}
    return Counterpart("IEEEG1", parameters, valve.start, {"paux0": valve.unmet}, servo_s)


def _hygov(given: Record, at: Position) -> Counterpart:
    """ANDES's HYGOV departs from the standard diagram in two ways: its integrator lacks the gain 1/(r·Tr),
    and it does not rebase Tw. Counting the gate and the flow in units of 1/(r·Tr) corrects both.

    It also limits only the integral part of the gate, so it is used only while the gate meets no limit.
    """
    band = _dead_band(at, True, "HYGOV")
    droop, temporary, reset_s, turbine_gain = given["R"], given["RT"], given["TR"], given["AT"]
    filter_s = given["TF"] or (SHORTEST_S if math.isfinite(given["VELM"]) else 0.0)
    least, most = (turbine_gain * (given[name] - given["QNL"]) for name in ("GMIN", "GMAX"))
    valve = _valve(at, turbine_gain / droop, least, most)

    denominator = np.trim_zeros([temporary * reset_s * filter_s, (droop + temporary) * reset_s, droop], "f")
    gate_moves = signal.lsim(([reset_s, 1.0], denominator), at.signals - at.signals[0], at.times_s)[1]
    admitted = valve.start + valve.unmet + at.size * turbine_gain * gate_moves
    is_too_fast = np.abs(np.diff(gate_moves) / np.diff(at.times_s)).max() > given["VELM"]
    if is_too_fast or admitted.min() < valve.lowest or admitted.max() > valve.highest:
        raise NoCounterpart("its gate meets a limit, which ANDES's HYGOV applies to only a part of the gate")

    scale = temporary * reset_s
    parameters = {"R": droop / scale, "r": temporary / scale, "Tr": reset_s, "Tf": filter_s}
    parameters |= {"Tg": given["TG"], "Tw": given["TW"] / scale, "qNL": given["QNL"] * scale}
    parameters |= {"At": turbine_gain * at.size / scale, "Dt": given["DTURB"] * at.size / scale}
    parameters |= {"GMIN": -FAR, "GMAX": FAR, "VELM": FAR} | band
    return Counterpart("HYGOVDB" if band else "HYGOV", parameters, valve.start)


def _converter(given: Record, at: Position) -> Counterpart:
    if given["delay_s"]:
        raise NoCounterpart("ANDES has no governor with a dead time")
    return _instant(given["gain"], given["two_h_s"], given["rise_s"], at)


def _instant(
    gain: float, two_h_s: float, rise_s: float, at: Position, least: float = -math.inf, most: float = math.inf
) -> Counterpart:
    """(gain + s·2H)/(1 + s·rise) with a cap on its output, which is ANDES's TG2."""
    _dead_band(at, False, "an instant governor")
    valve, gain = _valve(at, gain, least, most), max(gain, two_h_s / LONGEST_LEAD_S)
    rise_s = rise_s or (INSTANT_S if two_h_s else 0.0)
    parameters = {"R": 1 / (gain * at.size), "T1": two_h_s / gain, "T2": rise_s, "dbl": 0.0, "dbu": 0.0}
    if not rise_s:  # a lead that cancels its lag
        parameters |= {"T1": 1.0, "T2": 1.0}
    parameters |= {"pmin": valve.lowest - valve.start, "pmax": valve.highest - valve.start}
    return Counterpart("TG2", parameters, 0.0, {"pref0": valve.unmet})


_MAKERS = {
    "LAG": _lag,
    "TGOV1": _tgov1,
    "GAST": _gast,
    "IEEEG1": _ieeeg1,
    "HYGOV": _hygov,
    "converter": _converter,
}
