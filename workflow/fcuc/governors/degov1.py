"""DEGOV1, a Woodward governor on a diesel engine.

signal − R·feedback ─ (1 + sT3)/(1 + sT1 + s²·T1·T2) ─ (1 + sT4)/((1 + sT5)(1 + sT6)) ─ K/s within TMIN, TMAX
 ─ throttle ─ e^(−sTD) ─ torque ─ × speed ─ power

DROOP_CONTROL chooses the feedback: 0 for the throttle, and 1 for electrical power through 1/(1 + sTE).
The states before the integrator are kept divided by R, as the power that they ask for. With R = 0 the
governor is isochronous.
"""

from numpy.polynomial import Polynomial

from fcuc.governors.blocks import at_least_shortest, clip, lag, lead_lag, without_windup
from fcuc.governors.description import (
    ISOCHRONOUS_SCALE,
    Array,
    Envelope,
    Governor,
    GovernorModel,
    Inputs,
    settled_gain,
)
from fcuc.governors.marker import compiled
from fcuc.governors.parameters import DROOP_OR_NONE, Parameter, position_limits, stage_is_added, time_constant

PARAMETERS = (
    DROOP_OR_NONE,
    Parameter("K", None, "positive", seconds=-1),
    time_constant("T1", needed_by=("T3",)),
    time_constant("T2", acts_with=("T1", "T3")),
    *(time_constant(name) for name in ("T3", "T4", "T5", "T6", "TD")),
    *position_limits("TMAX", "TMIN"),
    time_constant("TE", acts_with=("DROOP_CONTROL",), needed_by=("DROOP_CONTROL",)),
    Parameter("DROOP_CONTROL", choices=(0, 1)),
)
R, K, T1, T2, T3, T4, T5, T6, TE, DROOP_CONTROL, TWO_H, SCALE = range(12)


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    lags = sorted([given["T5"], given["T6"]], reverse=True)
    used = given | {
        "T1": at_least_shortest(given["T1"], needed=given["T3"]),
        "T5": at_least_shortest(lags[0], needed=given["T4"]),
        "T6": lags[1],
        "TE": at_least_shortest(given["TE"], needed=True),
    }
    names = ("R", "K", "T1", "T2", "T3", "T4", "T5", "T6", "TE", "DROOP_CONTROL")
    return Governor(
        "DEGOV1",
        (*(used[name] for name in names), two_h_s, given["R"] or ISOCHRONOUS_SCALE),
        gain=settled_gain(given["R"]),
        envelope=Envelope(valve=None, loop=None if given["DROOP_CONTROL"] else _throttle_loop(used)),
        states=6,
        ceiling_parameter="TMAX",
        valve_max=given["TMAX"],
        valve_min=given["TMIN"],
        damping_per_output=-1.0,
        regulates_power=bool(given["DROOP_CONTROL"]),
        delay_s=given["TD"],
        is_isochronous=not given["R"],
    )


def _throttle_loop(used: dict[str, float]) -> tuple[tuple[float, ...], tuple[float, ...]]:
    s = Polynomial([0, 1])
    leads = used["K"] * (1 + s * used["T3"]) * (1 + s * used["T4"])
    lags = s * (1 + s * used["T1"] * (1 + s * used["T2"])) * (1 + s * used["T5"]) * (1 + s * used["T6"])
    numerator, denominator = leads / settled_gain(used["R"]), lags + used["R"] * leads
    return tuple(numerator.trim().coef[::-1]), tuple(denominator.trim().coef[::-1])


def doubts(given: dict[str, float]) -> list[tuple[str, str]]:
    """Either of the actuator's lags can carry its lead."""
    return [stage_is_added("T5", "T4")] if "T4" in given and not given.keys() & {"T5", "T6"} else []


@compiled
def _power(at: Inputs, torque: float) -> float:
    return torque - (at.output + torque) * at.fall


@compiled
def put_at_rest(p: Array, at: Inputs, valve: float, x: Array, i: int) -> None:
    power = _power(at, valve)
    error = (at.signal - p[R] * (power if p[DROOP_CONTROL] else valve)) / p[SCALE]
    x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4] = valve, error, 0.0, error, error
    x[i + 5] = power - p[TWO_H] * at.fall / p[TE]


@compiled
def respond(p: Array, at: Inputs, x: Array, dx: Array, i: int) -> float:
    throttle, box, swing, transducer = x[i], x[i + 1], x[i + 2], x[i + 5]
    power = _power(at, clip(at.late_valve, at.low, at.high))
    # Electrical power is the engine's plus 2H·d(fall)/dt. The transducer's state omits that term's integral.
    measured = transducer + p[TWO_H] * at.fall / p[TE]
    dx[i + 5] = (power - measured) / p[TE] if p[DROOP_CONTROL] else 0.0
    feedback = measured if p[DROOP_CONTROL] else clip(throttle, at.low, at.high)
    error = (at.signal - p[R] * feedback) / p[SCALE]
    controlled, box_rate, swing_rate = error, 0.0, 0.0
    if p[T1] > 0:  # the electric control box, where swing = T1 · d(box)/dt
        swing, swing_rate = lag(error - box, swing, p[T2])
        box_rate = swing / p[T1]
        controlled = box + p[T3] * box_rate
    dx[i + 1], dx[i + 2] = box_rate, swing_rate
    led, dx[i + 3] = lead_lag(controlled, x[i + 3], p[T4], p[T5])
    drive, dx[i + 4] = lag(led, x[i + 4], p[T6])
    dx[i] = without_windup(p[K] * p[SCALE] * drive, throttle, at.low, at.high)
    return power


MODEL = GovernorModel("DEGOV1", PARAMETERS, describe, put_at_rest, respond, doubts)
