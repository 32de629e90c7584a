"""Solves the days for one size after another, and keeps every solve."""

import logging
import math
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

import pandas as pd

from fcuc.api.result import Result

log = logging.getLogger(__name__)
Size = TypeVar("Size", float, tuple[float, float])


@dataclass(frozen=True, eq=False)
class SolvedDay:
    """One solve of one horizon, with the warnings that it gave."""

    label: str
    result: Result
    warned: list[warnings.WarningMessage]

    @property
    def is_secure(self) -> bool:
        return self.result.schedule is not None and not self.result.summary["violations"]


@dataclass
class Trials(Generic[Size]):
    """A size is given up at its first insecure day."""

    days: list[str]
    solve: Callable[[str, Size], Result]
    in_words: Callable[[Size], str]
    solved: dict[Size, list[SolvedDay]] = field(default_factory=dict)
    hardest: str = ""
    """The day that failed last, which is the one to try first."""

    def mean_cost(self, size: Size) -> float:
        """Infinity unless every day is secure."""
        if size not in self.solved:
            self._try(size)
        return self._mean(size, "total_cost") if self.solved[size][-1].is_secure else math.inf

    def _try(self, size: Size) -> None:
        solved = self.solved[size] = []
        for label in sorted(self.days, key=lambda label: label != self.hardest):
            with warnings.catch_warnings(record=True, action="always") as warned:
                result = self.solve(label, size)
            solved.append(SolvedDay(label, result, warned))
            if not solved[-1].is_secure:
                self.hardest = label
                log.info("with %s, %s is not secure", self.in_words(size), label)
                return
        log.info("with %s, it is secure and costs %s", self.in_words(size), f"{self.mean_cost(size):,.2f}")

    def _mean(self, size: Size, key: str) -> float:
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

    def results(self, size: Size) -> list[Result]:
        """Only the last can be insecure."""
        return [day.result for day in self.solved[size]]

    def shown(self, size: Size, table: pd.DataFrame, facts: dict[str, Any]) -> Result:
        """The hardest day's solve at this size, with the answer. Its message is still that of the solve."""
        days = self.solved[size]
        day = next((one for one in days if one.label == self.hardest), days[0])
        for warning in day.warned:
            warnings.warn(warning.message, stacklevel=2)
        summary = day.result.summary | facts | {"day_shown": day.label}
        return replace(day.result, summary=summary, tables=day.result.tables | {"sizes": table})


def with_message(result: Result, lines: list[str]) -> Result:
    listed = f"sizes.csv lists the {len(result.tables['sizes'])} sizes that were solved."
    return replace(result, summary=result.summary | {"message": "\n".join([*lines, listed])})
