"""LAG, the short form: a droop and one time constant, with the limit at the valve.

signal ─ 1/R ─ limits ─ (1 + sFT)/(1 + sT) ─ power
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import clip, lead_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

R, T, F = range(3)
STATES = 1


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    droop, time_s, share = given["R"], given["T"], given["F"]
    envelope = Envelope(valve=(), turbine=((1.0, ((share * time_s, time_s),)),))
    return Governor("LAG", (droop, time_s, share), 1 / droop, envelope, is_linear=True)


@compiled
def respond(p: Array, at: Inputs, turbine: float) -> tuple[float, float]:
    valve = clip(at.signal / p[R], at.low, at.high)
    return lead_lag(valve, turbine, p[F] * p[T], p[T])
