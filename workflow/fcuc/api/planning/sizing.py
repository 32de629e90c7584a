"""The least size of a battery or condenser that makes a case secure, and the size that costs least."""

import datetime
import logging
import math
import warnings
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd

from fcuc.api.planning.resizing import resized, sizable
from fcuc.api.planning.size_message import HOURS_A_YEAR, size_message
from fcuc.api.planning.size_search import SizeSearch
from fcuc.api.public import CaseSource, SettingsSource, opened
from fcuc.api.result import Interrupted, Result
from fcuc.api.solving import solve
from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.settings import Settings, merge

log = logging.getLogger(__name__)
LARGEST_PER_PEAK = 8
"""Unless the largest size is given, it is this many times the peak demand. Droop and inertia are per unit on
the size, so what is needed can exceed the demand."""


@dataclass(frozen=True)
class Question:
    """`size_device` describes these."""

    device: str
    max_cost: float | None = None
    annual_price: float | None = None
    days: tuple[datetime.date | str, ...] = ()
    max_size: float | None = None
    tolerance: float | None = None

    def __post_init__(self) -> None:
        for name in ("max_cost", "annual_price", "max_size", "tolerance"):
            value, may_be_negative = getattr(self, name), name == "max_cost"
            if value is not None and not (math.isfinite(value) and (value > 0 or may_be_negative)):
                wanted = "a finite number" if may_be_negative else "a number above 0"
                raise InputError(f"{name} (--{name.replace('_', '-')}) is {value:g}. Give {wanted}.")


@dataclass(frozen=True, eq=False)
class Day:
    """One solve of one horizon, with the warnings that it gave."""

    label: str
    result: Result
    warned: list[warnings.WarningMessage]

    @property
    def is_secure(self) -> bool:
        return self.result.schedule is not None and not self.result.summary["violations"]


@dataclass
class Trials:
    """Solves the days for one size after another. A size is given up at its first insecure day."""

    days: dict[str, tuple[Case, Settings]]
    device: str
    unit: str
    solved: dict[float, list[Day]] = field(default_factory=dict)
    hardest: str = ""
    """The day that failed last, which is the one to try first."""

    def mean_cost(self, size: float) -> float:
        solved = self.solved[size] = []
        for label in sorted(self.days, key=lambda label: label != self.hardest):
            with warnings.catch_warnings(record=True, action="always") as warned:
                result = solve(*resized(*self.days[label], self.device, size))
            solved.append(Day(label, result, warned))
            if not solved[-1].is_secure:
                self.hardest = label
                log.info("with %g %s, %s is not secure", size, self.unit, label)
                return math.inf
        cost = self._mean(size, "total_cost")
        log.info("with %g %s, it is secure and costs %s", size, self.unit, f"{cost:,.2f}")
        return cost

    def _mean(self, size: float, key: str) -> float:
        values = [day.result.summary[key] for day in self.solved[size]]
        return math.nan if None in values else sum(values) / len(values)

    def table(self) -> pd.DataFrame:
        rows = []
        for size, days in sorted(self.solved.items()):
            last, summary = days[-1], days[-1].result.summary
            row: dict[str, Any] = {
                "size": size,
                "secure": last.is_secure,
                "operating_cost": math.nan,
                "bound": math.nan,
            }
            if last.is_secure:
                row |= {"operating_cost": self._mean(size, "total_cost"), "bound": self._mean(size, "bound")}
            else:
                status = "failed its audit" if last.result.schedule is not None else summary["status"]
                proven = status in ("insecure", "infeasible") and summary["proven"]
                row |= {"day": last.label, "status": status, "proven": proven}
            rows.append({"day": "", "status": "", "proven": True} | row)
        return pd.DataFrame(rows)[["size", "secure", "operating_cost", "bound", "day", "status", "proven"]]


def size(source: CaseSource, given: SettingsSource, question: Question) -> Result:
    days = _opened_days(source, given, question.days)
    case, settings = next(iter(days.values()))
    stated, unit = sizable(case, question.device)
    peak_mw = max(float(abs(day.demand_mw).max()) for day, _ in days.values())
    horizon_h = sum(len(day.time) * day.step_h for day, _ in days.values()) / len(days)
    trials, largest = Trials(days, question.device, unit), max(LARGEST_PER_PEAK * peak_mw, stated)
    search = SizeSearch(trials.mean_cost, question.max_size or float(f"{largest:.3g}"), question.tolerance)
    max_cost, best = math.inf if question.max_cost is None else question.max_cost, None
    try:
        least = search.least(max_cost)
        if least is not None:
            search.trace_curve(least, question.max_size or max(2 * least, stated, peak_mw / 4))
            if question.annual_price is not None:
                price = question.annual_price * horizon_h / HOURS_A_YEAR
                best = search.best(least, price, max_cost, settings.solver.gap)
    except Interrupted:  # its result is that of one size, which answers nothing
        raise KeyboardInterrupt from None
    table = trials.table()
    if question.annual_price is not None:
        yearly = table["operating_cost"] * HOURS_A_YEAR / horizon_h
        table.insert(4, "annual_cost", yearly + question.annual_price * table["size"])
    facts = {
        "command": "size",
        "device": question.device,
        "size": least,
        "size_unit": unit,
        "best_size": best,
        "max_cost": question.max_cost,
        "annual_price": question.annual_price,
        "days": list(days),
        "horizon_h": horizon_h,
    }
    return _result(trials, table, facts)


def _result(trials: Trials, table: pd.DataFrame, facts: dict[str, Any]) -> Result:
    """It holds the hardest day's solve at the least size; or, if none is enough, at the one that came
    nearest."""
    secure = table[table["secure"]]
    nearest = secure["size"][secure["operating_cost"].idxmin()] if len(secure) else table["size"].max()
    shown = float(nearest) if facts["size"] is None else facts["size"]
    days = trials.solved[shown]
    day = next((one for one in days if one.label == trials.hardest), days[0])
    for warning in day.warned:
        warnings.warn(warning.message, stacklevel=2)
    summary = day.result.summary | facts | {"size_shown": shown, "day_shown": day.label}
    solves = {size: [one.result for one in solved] for size, solved in trials.solved.items()}
    summary["message"] = size_message(summary, table, solves, day.result)
    return replace(day.result, summary=summary, tables=day.result.tables | {"sizes": table})


def _opened_days(
    source: CaseSource, given: SettingsSource, days: tuple[datetime.date | str, ...]
) -> dict[str, tuple[Case, Settings]]:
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
