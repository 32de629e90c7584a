"""What a user asks of `fcuc size`, and the days on which it is asked."""

import datetime
import math
from dataclasses import dataclass

from fcuc.api.public import CaseSource, SettingsSource, opened
from fcuc.case.types import Case
from fcuc.errors import InputError, suggest
from fcuc.settings import Settings
from fcuc.settings_layers import merge

WAYS_TO_VARY = ("power", "energy", "both")
LARGEST_PER_PEAK = 8
"""Unless the largest size is given, it is this many times the peak demand. Droop and inertia are per unit on
the size, so what is needed can exceed the demand."""
Days = dict[str, tuple[Case, Settings]]


@dataclass(frozen=True)
class SizeQuestion:
    """`size_device` describes these."""

    device: str
    max_cost: float | None = None
    annual_price: float | None = None
    days: tuple[datetime.date | str, ...] = ()
    max_size: float | None = None
    tolerance: float | None = None
    vary: str | None = None
    annual_energy_price: float | None = None
    max_curtailed: float | None = None

    def __post_init__(self) -> None:
        for name in ("max_cost", "annual_price", "annual_energy_price", "max_size", "tolerance"):
            value, may_be_negative = getattr(self, name), name == "max_cost"
            if value is not None and not (math.isfinite(value) and (value > 0 or may_be_negative)):
                wanted = "a finite number" if may_be_negative else "a number above 0"
                raise InputError(f"{_named(name)} is {value:g}. Give {wanted}.")
        if self.vary is not None and self.vary not in WAYS_TO_VARY:
            raise InputError(f"{_named('vary')} is '{self.vary}'. {suggest(self.vary, WAYS_TO_VARY)}")
        if self.max_curtailed is not None:
            self._check_hosting(self.max_curtailed)
        is_priced_apart = self.vary == "both" and self.annual_price is not None
        if is_priced_apart != (self.annual_energy_price is not None):
            raise InputError(
                "To price a battery's MW and MWh separately, give all of --vary both, --annual-price and "
                "--annual-energy-price."
            )

    def _check_hosting(self, share: float) -> None:
        if not 0 <= share < 1:
            raise InputError(f"{_named('max_curtailed')} is {share:g}. Give a share below 1: 5% is 0.05.")
        for name in ("max_cost", "annual_price", "annual_energy_price", "vary"):
            if getattr(self, name) is not None:
                raise InputError(f"{_named(name)} does not work with --max-curtailed. Remove one.")

    def largest(self, days: Days, stated: float) -> float:
        return self.max_size or float(f"{max(LARGEST_PER_PEAK * peak_mw(days), stated):.3g}")

    def facts(self, days: Days) -> dict[str, object]:
        """The keys of the summary that every answer has."""
        return {
            "command": "size",
            "device": self.device,
            "best_size": None,
            "max_cost": self.max_cost,
            "annual_price": self.annual_price,
            "days": list(days),
            "horizon_h": horizon_h(days),
        }


def _named(name: str) -> str:
    return f"{name} (--{name.replace('_', '-')})"


def peak_mw(days: Days) -> float:
    return max(float(abs(case.demand_mw).max()) for case, _ in days.values())


def horizon_h(days: Days) -> float:
    return sum(len(case.time) * case.step_h for case, _ in days.values()) / len(days)


def opened_days(source: CaseSource, given: SettingsSource, days: tuple[datetime.date | str, ...]) -> Days:
    if not days:
        case, settings = opened(source, given)
        return {f"{case.time[0]:%Y-%m-%d}": (case, settings)}
    if isinstance(source, Case):
        raise InputError("A case that is already loaded has only one horizon. Give its path, or remove days.")
    stated = given.model_dump(exclude_defaults=True) if isinstance(given, Settings) else merge(given or {})
    if stated.get("case", {}).get("day") is not None:
        raise InputError("The days are given twice. Remove case.day from the settings.")
    found = {}
    for day in days:
        case, settings = opened(source, merge(stated, {"case.day": day}))
        if str(settings.case.day) in found:
            raise InputError(f"The day {day} is given twice. Remove one.")
        found[str(settings.case.day)] = case, settings
    return found
