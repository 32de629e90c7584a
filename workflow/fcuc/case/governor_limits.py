"""Names the governors whose own limits hold their unit within less than its stated range."""

import math

from fcuc.case.devices import Unit
from fcuc.case.governors import described
from fcuc.case.types import Case
from fcuc.governors.catalogue import MODELS


def ceiling_in_words(unit: Unit) -> str:
    """Such as `30 MW (VMAX)`."""
    assert unit.governor is not None
    return f"{unit.ceiling_mw:.4g} MW ({described(unit.governor).ceiling_parameter})"


def floor_in_words(unit: Unit) -> str:
    """Such as `12 MW (VMIN)`."""
    assert unit.governor is not None
    (lowest,) = (one for one in MODELS[unit.governor.model].parameters if one.below and one.sign == "any")
    return f"{unit.floor_mw:.4g} MW ({lowest.name})"


def limit_notes(case: Case) -> list[str]:
    ceilings = [
        f"{_governor_of(case, unit)} has its ceiling at {ceiling_in_words(unit)}, below its p_max_mw of "
        f"{unit.p_max_mw:g}. "
        + (
            "That is below its p_min_mw too, so it cannot run."
            if unit.ceiling_mw < unit.p_min_mw
            else "Its output and reserve stay within that."
        )
        for unit in case.units
        if unit.ceiling_mw < math.inf
    ]
    floors = [
        f"{_governor_of(case, unit)} has its floor at {floor_in_words(unit)}, above its p_min_mw of "
        f"{unit.p_min_mw:g}. "
        + (
            "That is above its p_max_mw too, so it cannot run."
            if unit.floor_mw > unit.p_max_mw
            else "Its output, less its down reserve, stays above that."
        )
        for unit in case.units
        if unit.floor_mw > -math.inf
    ]
    return [
        f"{note} If that is not meant, correct the parameter or rating_mva." for note in ceilings + floors
    ]


def switching_notes(case: Case, formulation: str) -> list[str]:
    """For each unit that must start or stop at an output below its governor's floor, and so never does."""

    def passed_mw(unit: Unit) -> float:
        if formulation == "power" and unit.slow_start:
            return unit.p_min_mw
        return min(unit.startup_limit_mw, unit.shutdown_limit_mw, unit.last_output_mw)

    return [
        f"{_governor_of(case, unit)} has its floor at {floor_in_words(unit)}, above the "
        f"{passed_mw(unit):g} MW at which the unit starts or stops, so it cannot do that. Lower the "
        "parameter, or raise p_min_mw and the limits on starting and stopping."
        for unit in case.units
        if unit.floor_mw > passed_mw(unit) + 1e-6
    ]


def _governor_of(case: Case, unit: Unit) -> str:
    source = case.path / "governors.csv" if case.path.is_dir() else f"{case.path}, sheet governors"
    return f"{source}: the governor of '{unit.name}'"
