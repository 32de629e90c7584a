"""The tree of scenarios and unit failures (Paturet et al. 2020, equations 8 to 10)."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fcuc.case.contingencies import tripping_units
from fcuc.case.types import Case, Scenario
from fcuc.errors import InputError
from fcuc.settings import Settings

MAX_SCENARIOS = 2000
Failure = tuple[int, int]


def failure_probabilities(case: Case, settings: Settings) -> dict[Failure | None, float]:
    """The chance of no failure (None) and of each lone one. Two or more failures make up the rest of 1.

    As in the paper, units are at risk only during the listed periods.
    """
    units = _units_at_risk(case, settings)
    listed = settings.scenarios.failure_periods or settings.security.periods
    if max(settings.scenarios.failure_periods or [0]) > len(case.time):
        raise InputError(f"scenarios.failure_periods: {case.path} has only {len(case.time)} periods.")
    periods = range(len(case.time)) if listed is None else sorted({period - 1 for period in listed})
    rate = case.step_h / case.per_unit("mttf_h")[units]
    chances: dict[Failure | None, float] = {None: math.exp(-rate.sum() * len(periods))}
    for unit, own in zip(units, rate, strict=True):
        others_survive = math.exp(-(rate.sum() - own) * len(periods))
        for survived, period in enumerate(periods):
            chances[unit, period] = math.exp(-own * survived) * -math.expm1(-own) * others_survive
    return chances


def with_failures(case: Case, scenarios: Sequence[Scenario], settings: Settings) -> list[Scenario]:
    """The scenarios as they are, then each again with each failure. Probabilities add up to 1."""
    chances = failure_probabilities(case, settings)
    if len(scenarios) * len(chances) > MAX_SCENARIOS:
        raise InputError(
            f"scenarios.failures: {len(scenarios)} scenarios with {len(chances) - 1} failures each make "
            f"{len(scenarios) * len(chances)}, above the limit of {MAX_SCENARIOS}. List fewer "
            "security.outages or security.periods, or lower scenarios.count."
        )
    total = sum(chances.values()) * sum(scenario.probability for scenario in scenarios)
    if total < 1e-6:
        raise InputError(
            f"{_units_file(case)}, column mttf_h: several units are all but sure to fail together. "
            "Give the mean time to failure in hours."
        )
    return [
        replace(
            scenario,
            name=scenario.name + (f"/{case.units[failure[0]].name}@{failure[1] + 1}" if failure else ""),
            probability=scenario.probability * chance / total,
            failure=failure,
        )
        for failure, chance in chances.items()
        for scenario in scenarios
    ]


def with_mean_failures(scenarios: Sequence[Scenario]) -> list[Scenario]:
    """Each failure only once, in the mean of its scenarios."""
    merged = [scenario for scenario in scenarios if not scenario.failure]
    for failure in dict.fromkeys(scenario.failure for scenario in scenarios if scenario.failure):
        alike = [scenario for scenario in scenarios if scenario.failure == failure]
        weights = np.array([scenario.probability for scenario in alike])
        mean = np.average([scenario.values for scenario in alike], axis=0, weights=weights + 1e-300)
        merged.append(replace(alike[0], probability=float(weights.sum()), values=mean))
    return merged


def _units_at_risk(case: Case, settings: Settings) -> list[int]:
    listed, rated = settings.security.outages, np.isfinite(case.per_unit("mttf_h"))
    where = f"{_units_file(case)}, column mttf_h"
    if listed is None or ("units" in listed and "units" not in case.device_position):
        if not rated.any():
            raise InputError(f"{where}: scenarios.failures needs mean times to failure. Add them, in hours.")
        return np.flatnonzero(rated).tolist()
    units = tripping_units(case, settings.security).tolist()
    if not units:
        raise InputError(
            "security.outages names no unit, and scenarios.failures needs one. Add a unit to it."
        )
    for i in units:
        if not rated[i]:
            raise InputError(
                f"{where}: '{case.units[i].name}' is in security.outages but has no mean time to failure. "
                "Fill it in, in hours."
            )
    return units


def _units_file(case: Case) -> str:
    return str(case.path if case.path.is_file() else case.path / "units.csv")
