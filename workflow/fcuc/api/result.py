"""What a solve or an audit returns, and the files that hold it."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from importlib import import_module
from pathlib import Path
from typing import Any

import pandas as pd

from fcuc.api.case_archive import ARCHIVE, is_archive, write_archive
from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.files import write_json, write_table

VERSION = "0.1.0"
FORMAT = 1
_CLAIM = ".fcuc.json"
"""Says whose the tables are while no summary does: during a write, or once an audit has replaced it."""
PAGE, PAGE_MARK = "report.html", '<meta name="generator" content="fcuc report">'
"""The page of one result, and the line by which it is told from a user's file of the same name."""
TABLES = (
    "schedule", "frequency", "prices", "violations", "payments", "scenarios", "scenario_schedules",
    "booked_reserve", "shortfalls", "least_insecure_schedule", "partial_schedule",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Result:
    """`docs/commands.md` describes the summary and every table. A table that does not apply is None."""

    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    case: Case | None = field(default=None, repr=False)
    """As it was scheduled or audited, with the settings that scale or move it applied."""
    audited_schedule: pd.DataFrame | None = field(default=None, repr=False)
    """The schedule that an audit was given, as it understood it."""

    @property
    def schedule(self) -> pd.DataFrame | None:
        return self.tables.get("schedule")

    @property
    def frequency(self) -> pd.DataFrame | None:
        return self.tables.get("frequency")

    @property
    def prices(self) -> pd.DataFrame | None:
        return self.tables.get("prices")

    @property
    def violations(self) -> pd.DataFrame | None:
        return self.tables.get("violations")

    @cached_property
    def plot(self) -> Any:
        """The figures of the report, as Plotly figures: `dispatch()`, `commitment()`, `margins()`,
        `binding()`, `trace(period, outage)` and, after sizing, `sizes()`."""
        return _viewing().figures_of(self)

    def report(self, file: str | Path) -> None:
        """Write the self-contained page that `fcuc report` writes."""
        _viewing().write_report(self, Path(file))

    @staticmethod
    def read(folder: str | Path) -> "Result":
        """The result that `write`, or a command, left in a folder."""
        return _viewing().read_result(Path(folder))

    def write(self, folder: str | Path) -> None:
        """`summary.json` goes first and returns last, so a folder that has one holds one whole result."""
        folder = Path(folder)
        command = self.summary["command"]
        replaced, owner = replaceable(folder, command), command
        if command == "audit":  # the tables that it leaves alone stay their maker's
            owner = next((earlier for earlier in _earlier(folder) if earlier != "audit"), command)
        write_json(folder / _CLAIM, {"command": owner})
        for file in replaced:
            file.unlink()
        for name, table in self.tables.items():
            write_table(folder / f"{name}.csv", table)
        if self.case is not None:
            write_archive(folder / ARCHIVE, self.case, self.audited_schedule, self.summary)
        write_json(folder / "summary.json", self.summary)
        if owner == command:
            (folder / _CLAIM).unlink()


def _viewing() -> Any:
    """Imported by name, so that the workflow does not solve again whenever a figure's code changes."""
    return import_module("fcuc.api.viewing")


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `result` holds the best schedule that had passed its audit, if there was
    one."""

    def __init__(self, result: Result) -> None:
        super().__init__(result.summary["message"])
        self.result = result


def replaceable(folder: Path, command: str) -> list[Path]:
    """The files that a new result removes. It is refused if they are not those of an earlier one."""
    own = [file for earlier in _earlier(folder) for file in _files(folder, earlier)]
    wanted = [*_files(folder, command), *(own if command != "audit" else []), folder / ARCHIVE]
    files = [file for file in dict.fromkeys(wanted) if file.exists()]
    own += [folder / ARCHIVE] * is_archive(folder / ARCHIVE)
    for file in (file for file in files if file not in own):
        raise InputError(
            f"{file}: the results would replace this file, which is not from an earlier {command}. "
            "Move it, or name another folder."
        )
    return files + [folder / PAGE] * is_page(folder / PAGE)


def is_page(file: Path) -> bool:
    """Whether `fcuc report` wrote this file."""
    with suppress(OSError), file.open("rb") as stream:
        return PAGE_MARK.encode() in stream.read(500)
    return False


def table_names(command: str) -> tuple[str, ...]:
    """An audit leaves the rest alone, since the schedule under audit may lie in the same folder."""
    if command == "audit":
        return ("frequency", "violations")
    return (*TABLES, "sizes") if command == "size" else TABLES


def _earlier(folder: Path) -> list[str]:
    commands = []
    for name in ("summary.json", _CLAIM):
        with suppress(OSError, ValueError, KeyError, TypeError):
            commands.append(json.loads((folder / name).read_bytes())["command"])
    return commands


def _files(folder: Path, command: str) -> list[Path]:
    return [folder / "summary.json", *(folder / f"{name}.csv" for name in table_names(command))]
