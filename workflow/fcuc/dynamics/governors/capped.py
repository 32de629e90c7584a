"""The first-order model of `units.csv`, whose output is capped after its lag.

signal ─ 1/R ─ (1 + sFT)/(1 + sT) ─ limits ─ power
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import clip, lead_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

GAIN, T, F = range(3)
STATES = 1


def describe(gain: float, time_s: float, prompt_share: float) -> Governor:
    envelope = Envelope(valve=((prompt_share * time_s, time_s),))
    return Governor("capped", (gain, time_s, prompt_share), gain, envelope, is_linear=True)


@compiled
def at_rest(p: Array, at: Inputs) -> float:
    return p[GAIN] * at.signal


@compiled
def respond(p: Array, at: Inputs, lagged: float) -> tuple[float, float]:
    asked, lagged_rate = lead_lag(p[GAIN] * at.signal, lagged, p[F] * p[T], p[T])
    return clip(asked, at.low, at.high), lagged_rate
