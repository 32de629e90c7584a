"""TGOV1, a steam turbine with a reheater.

signal ─ 1/R ─ 1/(1 + sT1) within VMIN, VMAX ─ (1 + sT2)/(1 + sT3) ─ + DT·fall ─ power
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, lead_lag, limited_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

R, T1, T2, T3, DT = range(5)
STATES = 2


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    reheater = given["T2"], at_least_shortest(given["T3"], needed=given["T2"])
    return Governor(
        "TGOV1",
        (given["R"], given["T1"], *reheater, given["DT"]),
        gain=1 / given["R"],
        envelope=Envelope(valve=((0.0, given["T1"]),), turbine=((1.0, (reheater,)),)),
        valve_max=given["VMAX"],
        valve_min=given["VMIN"],
        damping=given["DT"],
        is_linear=True,
    )


@compiled
def respond(p: Array, at: Inputs, valve: float, reheater: float) -> tuple[float, float, float]:
    valve, valve_rate = limited_lag(at.signal / p[R], valve, p[T1], at.low, at.high)
    turbine, reheater_rate = lead_lag(valve, reheater, p[T2], p[T3])
    return turbine + p[DT] * at.fall, valve_rate, reheater_rate
