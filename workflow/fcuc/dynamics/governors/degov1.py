"""DEGOV1, a Woodward governor on a diesel engine.

signal − R·feedback ─ (1 + sT3)/(1 + sT1 + s²·T1·T2) ─ (1 + sT4)/((1 + sT5)(1 + sT6)) ─ K/s within TMIN, TMAX
 ─ throttle ─ e^(−sTD) ─ torque ─ × speed ─ power

DROOP_CONTROL chooses the feedback: 0 for the throttle, and 1 for electrical power through 1/(1 + sTE).
The states before the integrator are kept divided by R, as the power that they ask for.
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, clip, lag, lead_lag, without_windup
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

R, K, T1, T2, T3, T4, T5, T6, TE, DROOP_CONTROL, TWO_H = range(11)
STATES = 6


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
        (*(used[name] for name in names), two_h_s),
        gain=1 / given["R"],
        envelope=Envelope(valve=None),
        valve_max=given["TMAX"],
        valve_min=given["TMIN"],
        damping_per_output=-1.0,
        regulates_power=bool(given["DROOP_CONTROL"]),
        delay_s=given["TD"],
    )


@compiled
def _power(at: Inputs, torque: float) -> float:
    return torque - (at.output + torque) * at.fall


@compiled
def at_rest(p: Array, at: Inputs, throttle: float) -> tuple[float, float, float, float, float, float]:
    power = _power(at, throttle)
    error = at.signal / p[R] - (power if p[DROOP_CONTROL] else throttle)
    return throttle, error, 0.0, error, error, power - p[TWO_H] * at.fall / p[TE]


@compiled
def respond(
    p: Array,
    at: Inputs,
    throttle: float,
    box: float,
    swing: float,
    lead: float,
    drive: float,
    transducer: float,
) -> tuple[float, float, float, float, float, float, float]:
    power = _power(at, clip(at.late_valve, at.low, at.high))
    # Electrical power is the engine's plus 2H·d(fall)/dt. The transducer's state omits that term's integral.
    measured = transducer + p[TWO_H] * at.fall / p[TE]
    transducer_rate = (power - measured) / p[TE] if p[DROOP_CONTROL] else 0.0
    error = at.signal / p[R] - (measured if p[DROOP_CONTROL] else clip(throttle, at.low, at.high))
    controlled, box_rate, swing_rate = error, 0.0, 0.0
    if p[T1] > 0:  # the electric control box, where swing = T1 · d(box)/dt
        swing, swing_rate = lag(error - box, swing, p[T2])
        box_rate = swing / p[T1]
        controlled = box + p[T3] * box_rate
    led, lead_rate = lead_lag(controlled, lead, p[T4], p[T5])
    drive, drive_rate = lag(led, drive, p[T6])
    throttle_rate = without_windup(p[K] * p[R] * drive, throttle, at.low, at.high)
    return power, throttle_rate, box_rate, swing_rate, lead_rate, drive_rate, transducer_rate
