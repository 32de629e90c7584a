"""A converter whose droop and virtual inertia act only after a delay and a rise time.

fall ─ e^(−s·delay) ─ 1/(1 + s·rise) ─ (gain + s·2H) ─ limits ─ power
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, clip, lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

GAIN, TWO_H, RISE = range(3)
STATES = 1
SCALE = 20.0
"""The measured fall is kept as the power of a 5% droop, so that one error tolerance suits all states."""


def describe(gain: float, two_h_s: float, delay_s: float, rise_s: float) -> Governor:
    rise_s = at_least_shortest(rise_s, needed=two_h_s)
    envelope = Envelope(valve=((0.0, rise_s),), per_change=two_h_s and two_h_s / rise_s)
    return Governor("converter", (gain, two_h_s, rise_s), gain, envelope, delay_s=delay_s)


@compiled
def at_rest(at: Inputs) -> float:
    return SCALE * at.fall


@compiled
def respond(p: Array, at: Inputs, measured: float) -> tuple[float, float]:
    measured, measured_rate = lag(SCALE * at.late_fall, measured, p[RISE])
    asked = (p[GAIN] * measured + p[TWO_H] * measured_rate) / SCALE
    return clip(asked, at.low, at.high), measured_rate
