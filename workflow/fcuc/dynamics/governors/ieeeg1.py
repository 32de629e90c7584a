"""IEEEG1, a steam turbine with up to four stages. Both shafts of a cross-compound set drive the one unit.

signal ─ K·(1 + sT2)/(1 + sT1) ─ servo 1/(1 + sT3), at rates UC to UO, within PMIN, PMAX ─ valve
valve ─ 1/(1 + sT4) ─┬─ 1/(1 + sT5) ─┬─ 1/(1 + sT6) ─┬─ 1/(1 + sT7) ─┐
                  K1 + K2         K3 + K4         K5 + K6         K7 + K8     summed to the power
"""

import math

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, clip, lag, lead_lag, limited_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

K, T1, T2, T3, UC, UO, T4, T5, T6, T7, K12, K34, K56, K78 = range(14)
STATES = 6


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    """The valve is scaled by the sum of the stages' shares, which is usually 1."""
    shares = [given[f"K{n}"] + given[f"K{n + 1}"] for n in (1, 3, 5, 7)]
    shares = shares if any(shares) else [0.0, 0.0, 0.0, 1.0]
    scale = sum(shares)
    shares = [share / scale for share in shares]
    lags = [given[name] for name in ("T4", "T5", "T6", "T7")]
    gain, closing, opening = scale * given["K"], scale * given["UC"], scale * given["UO"]
    filter_s = at_least_shortest(given["T1"], needed=given["T2"])
    servo_s = at_least_shortest(given["T3"], needed=math.isfinite(opening) or math.isfinite(closing))
    return Governor(
        "IEEEG1",
        (gain, filter_s, given["T2"], servo_s, closing, opening, *lags, *shares),
        gain=gain,
        envelope=Envelope(
            valve=((given["T2"], filter_s), (0.0, servo_s)),
            turbine=tuple(
                (share, tuple((0.0, time_s) for time_s in lags[: n + 1])) for n, share in enumerate(shares)
            ),
            opening_per_s=opening,
            closing_per_s=-closing,
        ),
        valve_max=scale * given["PMAX"],
        valve_min=scale * given["PMIN"],
        is_linear=given["T2"] <= filter_s,
    )


@compiled
def at_rest(p: Array, at: Inputs, valve: float) -> tuple[float, float, float, float, float, float]:
    return valve, p[K] * at.signal, valve, valve, valve, valve


@compiled
def respond(
    p: Array,
    at: Inputs,
    valve: float,
    filtered: float,
    chest: float,
    second: float,
    third: float,
    fourth: float,
) -> tuple[float, float, float, float, float, float, float]:
    asked, filtered_rate = lead_lag(p[K] * at.signal, filtered, p[T2], p[T1])
    valve, valve_rate = limited_lag(asked, valve, p[T3], at.low, at.high)
    chest, chest_rate = lag(valve, chest, p[T4])
    second, second_rate = lag(chest, second, p[T5])
    third, third_rate = lag(second, third, p[T6])
    fourth, fourth_rate = lag(third, fourth, p[T7])
    power = p[K12] * chest + p[K34] * second + p[K56] * third + p[K78] * fourth
    valve_rate = clip(valve_rate, p[UC], p[UO])
    return power, valve_rate, filtered_rate, chest_rate, second_rate, third_rate, fourth_rate
