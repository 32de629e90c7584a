"""Reads a result folder back, as this or any earlier release wrote it."""

import io
import tempfile
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from fcuc.api.case_archive import ARCHIVE, CASE_FOLDER, SCHEDULE_FILE, unpack_archive
from fcuc.api.result_folder import FILES, KEPT_FILES, SUMMARY, table_names
from fcuc.api.unlisted_results import unlisted_tables
from fcuc.case.load import load_case
from fcuc.case.types import Case
from fcuc.credentials import hidden
from fcuc.errors import InputError, InputWarning
from fcuc.files import read_json, read_text, unguarded

FORMAT = 1
_SUMMARY_KEYS = ("format", "command", "status", "message", "case", "currency", "violations", "settings")
_TEXT_COLUMNS = (
    "time", "unit", "outage", "scenario", "island", "rule", "item", "measure", "requirement", "product",
    "bus", "per", "basis", "status", "day", "order",
)  # fmt: skip
_SCHEDULE_COLUMNS = ("time", "unit", "on", "power_mw")
_NEEDED_COLUMNS = {
    "frequency": ("time", "outage", "lost_mw", "rocof_hz_per_s", "nadir_hz", "steady_state_hz", "scenario",
                  "start_hz", "inertia_mws", "spare_mw", "shed_mw"),
    "violations": ("time", "scenario", "rule", "item", "excess", "measure"),
    "shortfalls": ("time", "scenario", "requirement", "item", "shortfall_mw"),
    "scenario_schedules": ("scenario", *_SCHEDULE_COLUMNS),
    "scenarios": ("scenario", "time", "demand_mw"),
    "orders": ("time", "unit", "order"),
    "changes": ("time", "unit", "was_on", "on", "was_mw", "power_mw"),
    "sizes": ("size", "secure", "operating_cost"),
}  # fmt: skip
_REMEDY = "It is no longer as fcuc wrote it. Restore it, or delete it and run the command that made it again."


class StoredResult(NamedTuple):
    summary: dict[str, Any]
    tables: dict[str, pd.DataFrame]
    case: Case | None
    audited_schedule: pd.DataFrame | None


def read_result(folder: Path) -> StoredResult:
    """A user's file beside it is not read, even if it has the name of a table."""
    summary = read_summary(folder)
    case, audited = _read_archive(folder / ARCHIVE, summary)
    listed = summary.get(FILES)
    if not isinstance(listed, dict):
        listed = [f"{name}.csv" for name in unlisted_tables(folder, summary)]
    files = {name: folder / f"{name}.csv" for name in table_names(summary["command"])}
    tables = {
        name: _read_table(file, case) for name, file in files.items() if file.name in listed and file.exists()
    }
    summary = {key: value for key, value in summary.items() if key not in (FILES, KEPT_FILES)}
    return StoredResult(hidden(summary), tables, case, audited)


def read_summary(folder: Path) -> dict[str, Any]:
    file = folder / SUMMARY
    if not file.is_file():
        raise InputError(
            f"{folder}: there is no summary.json. Name the folder that was given as --out to a solve or "
            "an audit."
        )
    summary = read_json(file)
    for key in _SUMMARY_KEYS:
        if not isinstance(summary, dict) or key not in summary:
            raise InputError(f"{file}: the key '{key}' is missing. {_REMEDY}")
    if summary["format"] != FORMAT:
        raise InputError(f"{file}: its format is {summary['format']}, not {FORMAT}. Upgrade fcuc.")
    return summary


def _read_archive(file: Path, summary: dict[str, Any]) -> tuple[Case | None, pd.DataFrame | None]:
    """The tables are of use without it, so a faulty one is only warned of."""
    if not file.exists():
        return None, None
    with tempfile.TemporaryDirectory() as name:
        schedule = Path(name, SCHEDULE_FILE)
        try:
            unpack_archive(file, summary, Path(name))
            with warnings.catch_warnings(action="ignore", category=InputWarning):  # the run gave them
                case = load_case(Path(name, CASE_FOLDER))
            case = replace(case, path=file, hashes=summary.get("input_hashes", {}))
            return case, _read_table(schedule, case) if schedule.exists() else None
        except InputError as error:
            message = f"{str(error).replace(name, str(file))} The result is read without its case."
            warnings.warn(message, InputWarning, stacklevel=2)
            return None, None


def _read_table(file: Path, case: Case | None) -> pd.DataFrame:
    try:
        table = pd.read_csv(
            io.StringIO(read_text(file)),
            dtype=dict.fromkeys(_TEXT_COLUMNS, str),
            keep_default_na=False,
            na_values=[""],
            low_memory=False,
        ).rename(columns=unguarded)
    except (pd.errors.ParserError, pd.errors.EmptyDataError) as error:
        raise InputError(f"{file}: {str(error).strip()}. {_REMEDY}") from None
    is_schedule = "schedule" in file.stem
    needed = _NEEDED_COLUMNS.get(file.stem, _SCHEDULE_COLUMNS if is_schedule else ())
    if is_schedule and table.empty:
        raise InputError(f"{file}: it has no rows. {_REMEDY}")
    for column in needed:
        if column not in table:
            raise InputError(f"{file}, header: the column {column} is missing. {_REMEDY}")
    for column, cells in table.items():
        if column in _TEXT_COLUMNS:
            codes, texts = cells.fillna("").factorize()
            values = _times(texts, case) if column == "time" else texts.map(unguarded)
            table[column] = values[codes]
            is_wrong = table[column].isna()
        elif column in needed:
            table[column] = pd.to_numeric(cells, errors="coerce")
            is_wrong = ~np.isfinite(table[column]) if is_schedule else table[column].isna() & cells.notna()
        else:
            continue
        if is_wrong.any():
            row = int(is_wrong.argmax())
            raise InputError(f"{file}, row {row + 2}, column {column}: cannot read '{cells[row]}'. {_REMEDY}")
    return table


def _times(texts: pd.Index, case: Case | None) -> pd.DatetimeIndex:
    """Without the case, times that carry an offset are all given in the first one's."""
    times = pd.to_datetime(texts, format="ISO8601", utc=True, errors="coerce")
    if case is not None:
        return times.tz_convert(case.time.tz)
    return times.tz_convert(pd.Timestamp(texts[0]).tz if len(times) and times.notna()[0] else None)
