"""GGOV1, a PID governor on a turbine or an engine.

signal − R·feedback ─ MINERR, MAXERR ─ KPGOV + KIGOV/s + s·KDGOV/(1 + sTDGOV) ─ VMIN, VMAX ─ request
request ─ 1/(1 + sTACT), at rates RCLOSE to ROPEN ─ stroke ─ × speed, if FLAG ─ fuel
KTURB·(fuel − WFNL) ─ e^(−sTENG) ─ (1 + sTC)/(1 + sTB) ─ + DM·fall ─ power

RSELECT chooses the feedback: 1 for electrical power through 1/(1 + sTPELEC), −1 for the stroke, and −2 for
the request. The integrator tracks the limited request, so it does not wind up. LDREF is a fixed ceiling on
the request. The temperature, acceleration and load controllers are left out.
"""

import math

from fcuc.case.types import Array
from fcuc.dynamics.governors.blocks import at_least_shortest, clip, lag, lead_lag
from fcuc.dynamics.governors.description import Envelope, Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

R, RSELECT, TPELEC, MINERR, MAXERR, KPGOV, KIGOV, KD_BY_TD, TDGOV = range(9)
TACT, RCLOSE, ROPEN, FLAG, KTURB, WFNL, TENG, TC, TB, DM, TWO_H = range(9, 20)
STATES = 5
POWER, STROKE, REQUEST = 1, -1, -2


def describe(given: dict[str, float], two_h_s: float) -> Governor:
    turbine_gain, no_load, feedback = given["KTURB"], given["WFNL"], given["RSELECT"]
    is_rate_limited = math.isfinite(given["ROPEN"]) or math.isfinite(given["RCLOSE"])
    used = given | {
        "TPELEC": at_least_shortest(given["TPELEC"], needed=True),
        "TDGOV": at_least_shortest(given["TDGOV"], needed=given["KDGOV"]),
        "TACT": at_least_shortest(given["TACT"], is_rate_limited or given["TENG"] or feedback == STROKE),
        "TB": at_least_shortest(given["TB"], needed=given["TC"]),
        "DM": max(given["DM"], 0.0),
    }
    controller = [used[name] for name in ("R", "RSELECT", "TPELEC", "MINERR", "MAXERR", "KPGOV", "KIGOV")]
    derivative = [used["KDGOV"] and used["KDGOV"] / used["TDGOV"], used["TDGOV"]]
    engine = [used[name] for name in ("TACT", "RCLOSE", "ROPEN", "FLAG", "KTURB", "WFNL", "TENG", "TC", "TB")]
    return Governor(
        "GGOV1",
        (*controller, *derivative, *engine, used["DM"], two_h_s),
        gain=(1.0 if feedback == POWER else turbine_gain) / given["R"],
        envelope=Envelope(
            valve=None,
            turbine=((1.0, ((used["TC"], used["TB"]),)),),
            opening_per_s=turbine_gain * given["ROPEN"],
            closing_per_s=-turbine_gain * given["RCLOSE"],
            damping=used["DM"],
            per_span=max(used["TC"] / used["TB"] - 1, 0.0) if used["TB"] else 0.0,
        ),
        valve_max=min(turbine_gain * (given["VMAX"] - no_load), given["LDREF"]),
        valve_min=turbine_gain * (given["VMIN"] - no_load),
        damping=used["DM"] - given["FLAG"] * turbine_gain * no_load,
        damping_per_output=-given["FLAG"],
        regulates_power=feedback == POWER,
        delay_s=given["TENG"],
        dead_band=given["DB"],
    )


@compiled
def _fired(p: Array, at: Inputs, stroke: float, fall: float) -> float:
    """KTURB · (fuel − WFNL), less the scheduled output."""
    whole_stroke = at.output / p[KTURB] + p[WFNL] + stroke
    return p[KTURB] * (stroke - p[FLAG] * whole_stroke * fall)


@compiled
def at_rest(p: Array, at: Inputs, valve: float) -> tuple[float, float, float, float, float]:
    stroke = valve / p[KTURB]
    turbine = _fired(p, at, stroke, at.fall)
    power = turbine + p[DM] * at.fall
    error = clip(at.signal - p[R] * (power if p[RSELECT] == POWER else stroke), p[MINERR], p[MAXERR])
    return stroke, stroke, p[KD_BY_TD] * error, turbine, power - p[TWO_H] * at.fall / p[TPELEC]


@compiled
def respond(
    p: Array, at: Inputs, stroke: float, integral: float, washout: float, turbine: float, transducer: float
) -> tuple[float, float, float, float, float, float]:
    low, high, prompt_gain = at.low / p[KTURB], at.high / p[KTURB], p[KPGOV] + p[KD_BY_TD]
    # Electrical power is the turbine's plus 2H·d(fall)/dt. The transducer's state omits that term's integral.
    measured = transducer + p[TWO_H] * at.fall / p[TPELEC]
    if p[RSELECT] == POWER:
        feedback = measured
    elif p[RSELECT] == STROKE:
        feedback = stroke
    else:  # the request depends on itself, and this solves that loop
        error = (at.signal - p[R] * (integral - washout)) / (1 + p[R] * prompt_gain)
        feedback = clip(prompt_gain * clip(error, p[MINERR], p[MAXERR]) + integral - washout, low, high)
    error = clip(at.signal - p[R] * feedback, p[MINERR], p[MAXERR])
    _, washout_rate = lag(p[KD_BY_TD] * error, washout, p[TDGOV])
    unlimited = prompt_gain * error + integral - washout
    request = clip(unlimited, low, high)
    integral_rate = p[KIGOV] * (error + (request - unlimited) / p[KPGOV])

    stroke, stroke_rate = lag(request, stroke, p[TACT])
    fired = _fired(p, at, at.late_valve if p[TENG] > 0 else stroke, at.late_fall)
    shaft, turbine_rate = lead_lag(fired, turbine, p[TC], p[TB])
    power = shaft + p[DM] * at.fall
    transducer_rate = (power - measured) / p[TPELEC] if p[RSELECT] == POWER else 0.0
    stroke_rate = clip(stroke_rate, p[RCLOSE], p[ROPEN])
    return power, stroke_rate, integral_rate, washout_rate, turbine_rate, transducer_rate
