"""GAST, a gas turbine with a limit on its exhaust temperature.

signal ─ 1/R ─ lower of ─ 1/(1 + sT1) within VMIN, VMAX ─ 1/(1 + sT2) ─┬─ + DTURB·fall ─ power
                  └─ AT + KT·(AT − exhaust) ───── 1/(1 + sT3) ─────────┘
"""

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, lag, limited_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

R, T1, T2, T3, AT, KT, DTURB = range(7)
STATES = 3
NO_LOAD_LIMIT = 1e6


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    exhaust_s = at_least_shortest(given["T3"], needed=given["KT"])
    load_limit = min(given["AT"], NO_LOAD_LIMIT)
    return Governor(
        "GAST",
        (given["R"], given["T1"], given["T2"], exhaust_s, load_limit, given["KT"], given["DTURB"]),
        gain=1 / given["R"],
        envelope=Envelope(valve=((0.0, given["T1"]),), turbine=((1.0, ((0.0, given["T2"]),)),)),
        valve_max=given["VMAX"],
        valve_min=given["VMIN"],
        settled_max=given["AT"],
        damping=given["DTURB"],
        is_linear=True,
    )


@compiled
def respond(
    p: Array, at: Inputs, valve: float, fuel: float, exhaust: float
) -> tuple[float, float, float, float]:
    allowed = max(p[AT] - at.output, 0.0)  # a unit that is scheduled above AT stays where it is
    asked = min(at.signal / p[R], allowed + p[KT] * (allowed - exhaust))
    valve, valve_rate = limited_lag(asked, valve, p[T1], at.low, at.high)
    fuel, fuel_rate = lag(valve, fuel, p[T2])
    _, exhaust_rate = lag(fuel, exhaust, p[T3])
    return fuel + p[DTURB] * at.fall, valve_rate, fuel_rate, exhaust_rate
