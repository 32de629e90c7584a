"""A unit's limits in the model's terms: periods, and MW above minimum output."""

import math
from dataclasses import dataclass

from fcuc.case.devices import Unit


@dataclass(frozen=True)
class UnitLimits:
    span: float
    ramp_up: float
    ramp_down: float
    first: float
    """Output and reserve in the first period of a run."""
    last_with_reserve: float
    last: float
    min_up: int
    min_down: int
    startup: int
    """Length of the start-up trajectory."""
    shutdown: int
    initial: float | None


def periods(hours: float, step_h: float) -> int:
    return math.ceil(hours / step_h - 1e-6)


def limits_of(unit: Unit, step_h: float, formulation: str) -> UnitLimits:
    low, span = unit.p_min_mw, unit.p_max_mw - unit.p_min_mw
    ramp_up = unit.ramp_up_mw_per_h * step_h
    first = min(unit.startup_limit_mw - low, span)
    last = min(unit.shutdown_limit_mw - low, span)
    if formulation == "power" and unit.slow_start:  # its run begins and ends at minimum output
        first, last = min(ramp_up, span), 0.0
    traced = formulation != "energy"
    startup, shutdown = periods(unit.startup_h * traced, step_h), periods(unit.shutdown_h * traced, step_h)
    startup = max(startup, int(formulation == "power" and unit.slow_start))
    if unit.initial_on_h is not None and unit.initial_on_h < 0:
        initial: float | None = 0.0
    else:
        initial = None if unit.initial_mw is None else unit.initial_mw - low
    return UnitLimits(
        span=span,
        ramp_up=ramp_up,
        ramp_down=unit.ramp_down_mw_per_h * step_h,
        first=first,
        last_with_reserve=last,
        last=min(last, unit.last_output_mw - low),
        min_up=max(periods(unit.min_up_h, step_h), 1),
        min_down=max(periods(unit.min_down_h, step_h), startup + shutdown, 1),
        startup=startup,
        shutdown=shutdown,
        initial=initial,
    )
