"""What a solve or an audit returns, and the files that hold it."""

import json
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from fcuc.case.types import Case
from fcuc.errors import InputError
from fcuc.files import write_json, write_table

VERSION = "0.1.0"
FORMAT = 1
_CLAIM = ".fcuc.json"
"""Says whose the tables are while no summary does: during a write, or once an audit has replaced it."""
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

    def write(self, folder: str | Path) -> None:
        """`summary.json` goes first and returns last, so a folder that has one holds one whole result."""
        folder = Path(folder)
        command = self.summary["command"]
        replaced, owner = replaceable(folder, command), "solve" if "solve" in _earlier(folder) else command
        write_json(folder / _CLAIM, {"command": owner})
        for file in replaced:
            file.unlink()
        for name, table in self.tables.items():
            write_table(folder / f"{name}.csv", table)
        write_json(folder / "summary.json", self.summary)
        if owner == command:
            (folder / _CLAIM).unlink()


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a solve. `result` holds the best schedule that had passed its audit, if there was
    one."""

    def __init__(self, result: Result) -> None:
        super().__init__(result.summary["message"])
        self.result = result


def replaceable(folder: Path, command: str) -> list[Path]:
    """The files that a new result removes. It is refused if they are not those of an earlier one."""
    files = [file for file in _files(folder, command) if file.exists()]
    own = {file for earlier in _earlier(folder) for file in _files(folder, earlier)}
    for file in (file for file in files if file not in own):
        raise InputError(
            f"{file}: the results would replace this file, which is not from an earlier {command}. "
            "Move it, or name another folder."
        )
    return files


def _earlier(folder: Path) -> list[str]:
    commands = []
    for name in ("summary.json", _CLAIM):
        with suppress(OSError, ValueError, KeyError, TypeError):
            commands.append(json.loads((folder / name).read_bytes())["command"])
    return commands


def _files(folder: Path, command: str) -> list[Path]:
    """An audit leaves the rest alone, since the schedule under audit may lie in this folder."""
    names = ("frequency", "violations") if command == "audit" else TABLES
    return [folder / "summary.json", *(folder / f"{name}.csv" for name in names)]
