"""Where a case's settings and tables are kept: the files of a folder, or the sheets of a workbook."""

import datetime
import re
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from fcuc.case import schema
from fcuc.case.readers.cells import CellError, FileFormat, clean, decimal_mark, parse_numbers
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.rows import MAX_ROWS, header_key, loose_key, split_text
from fcuc.case.readers.tables import find_cells
from fcuc.case.readers.workbook import Workbook
from fcuc.errors import InputError, InputWarning, suggest
from fcuc.files import read_text, read_yaml, sha256
from fcuc.settings_layers import merge

TIMED = ("demand", *schema.SERIES)
"""The tables that a `days/<date>/` folder replaces."""
_NUMERIC = ("nominal_hz", "load_damping_pu", "load_inertia_s", "value_of_lost_load", "reserve_deployment_min")
_READ_ELSEWHERE = ("history", "scenarios", "trips")


class Cells(NamedTuple):
    """A table as it was found, before its columns are typed."""

    place: str
    cells: pd.DataFrame
    delimiter: str

    def is_remarks(self, heading: str) -> bool:
        """Whether a column has text, and no number in any row."""
        cells = clean(
            self.cells.iloc[:, clean(list(self.cells.columns)).index(heading)].tolist(), is_name=False
        )
        return any(cells) and not any(re.fullmatch(r"\W*\d[\W\deE]*", cell) for cell in cells)


def _listing(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError as error:
        raise InputError(f"{folder}: cannot be read ({error.strerror}). Check the path.") from None


def find_file(folder: Path, name: str) -> Path | None:
    """The file of that name in any letter case."""
    found = [path for path in _listing(folder) if path.name.lower() == name]
    if len(found) > 1:
        raise InputError(f"{folder}: it has both {found[0].name} and {found[1].name}. Remove one.")
    return found[0] if found else None


def day_folders(path: Path) -> list[datetime.date]:
    days = []
    for folder in sorted(path.glob("days/[!.]*/")):
        try:
            days.append(datetime.date.fromisoformat(folder.name))
        except ValueError:
            message = f"{folder}: the folder is ignored. Name it by its date, as in 2021-04-03."
            warnings.warn(message, InputWarning, stacklevel=2)
    return days


def _needs(name: str) -> str:
    return ", ".join(column.name for column in schema.TABLES[name] if column.required)


class FolderSource:
    def __init__(self, path: Path, day: datetime.date | None) -> None:
        self.path = path
        self.series = path / "days" / str(day) if (path / "days" / str(day)).is_dir() else path
        self.hashes: dict[str, str] = {}
        known = [f"{name}.csv" for name in (*schema.TABLES, *_READ_ELSEWHERE)]
        for folder, names in ({self.series: [f"{name}.csv" for name in TIMED]} | {path: known}).items():
            for file in _listing(folder):
                is_table = file.suffix.lower() == ".csv" or f"{file.stem.lower()}.csv" in names
                if is_table and file.name.lower() not in names and file.name[0] != ".":
                    message = f"{file}: the file is ignored. {suggest(file.name.lower(), names)}"
                    warnings.warn(message, InputWarning, stacklevel=2)
        if self.series != path and not find_file(path, "demand.csv"):
            for stray in filter(None, (find_file(path, f"{name}.csv") for name in schema.SERIES)):
                message = f"{stray}: the file is ignored. Put each day's rows in that day's folder in days/."
                warnings.warn(message, InputWarning, stacklevel=2)

    def settings(self) -> tuple[dict[str, Any], str]:
        file = find_file(self.path, "case.yaml")
        if file is None:
            remedy = "Create it with the line `format: 1`."
            raise InputError(f"{self.path / 'case.yaml'}: the file is missing. {remedy}")
        content = read_yaml(file)
        self.hashes["case.yaml"] = sha256(file)
        return content, str(file)

    def _folder(self, name: str) -> Path:
        return self.series if name in TIMED else self.path

    def has(self, name: str) -> bool:
        return find_file(self._folder(name), f"{name}.csv") is not None

    def cells(self, name: str, style: FileFormat, problems: Problems) -> Cells:
        folder = self._folder(name)
        file = find_file(folder, f"{name}.csv")
        if file is None:
            days = day_folders(folder) if name == "demand" else []
            choice = f", or set case.day to a folder in days/, such as {days[0]}" if days else ""
            remedy = f"Create it with the columns {_needs(name)}{choice}."
            raise InputError(f"{folder / name}.csv: the file is missing. {remedy}")
        place, columns, limit = str(file), schema.TABLES[name], schema.ROW_LIMITS.get(name, MAX_ROWS)
        rows, delimiter = split_text(place, read_text(file, style.encoding), [c.name for c in columns])
        self.hashes[file.relative_to(self.path).as_posix()] = sha256(file)
        return Cells(place, find_cells(place, rows, columns, limit, problems), delimiter)


def about_sheets(message: str) -> str:
    """A remedy that names a folder's file, as it reads for a workbook."""
    return re.sub(
        rf"(?<=\s)(case(?=\.yaml)|{'|'.join(schema.TABLES)})\.(yaml|csv)\b", r"the sheet \1", message
    )


class WorkbookSource:
    def __init__(self, book: Workbook) -> None:
        self.path, self._book = book.path, book
        self.hashes = {book.path.name: sha256(book.path)}
        self._titles: dict[str, str] = {}
        known = {loose_key(name): name for name in ("case", *schema.TABLES)}
        for title in book.titles:
            name = known.get(loose_key(re.sub(r"(?i)\.(csv|yaml)\s*$", "", title)))
            if name in self._titles:
                raise InputError(f"{book.path}: sheets {self._titles[name]} and {title} clash. Remove one.")
            if name is not None:
                self._titles[name] = title
                continue
            remedy = suggest(header_key(title), known.values())
            if header_key(title) in _READ_ELSEWHERE:
                remedy = "Save it as a CSV file, and name that file in the settings."
            warnings.warn(f"{book.place(title)}: the sheet is ignored. {remedy}", InputWarning, stacklevel=2)

    def settings(self) -> tuple[dict[str, Any], str]:
        """Each row holds a key and its value. A row with one cell is a title, or a key left unset."""
        if not self.has("case"):
            raise InputError(f"{self.path}: there is no sheet named case. Add one with the row: format, 1.")
        place, numbers = self._book.place(self._titles["case"]), {}
        content: dict[str, Any] = {}
        rows = self._book.rows(self._titles["case"])
        filled = [[i for i, cell in enumerate(row) if str(cell).strip()] for row in rows]
        left = min((columns[0] for columns in filled if len(columns) > 1), default=0)
        for number, (row, columns) in enumerate(zip(rows, filled, strict=True), start=1):
            if left + 1 not in columns:
                continue
            key, value = str(row[left]).strip(), row[left + 1]
            if not key:
                raise InputError(f"{place}, row {number}: this value has no key to its left. Add one.")
            if not key.startswith("origins."):
                key = ".".join(header_key(part) for part in key.split("."))
            if key in content:
                raise InputError(f"{place}, row {number}: '{key}' is given twice. Remove one.")
            if str(value).strip().lower() != "value":
                content[key], numbers[key] = _setting(value), number
        typed = {key: text for key, text in content.items() if key in _NUMERIC and isinstance(text, str)}
        mark = content.get("file_format.decimal") or decimal_mark(typed.values(), ";")
        for key, text in typed.items():
            try:
                content[key] = float(parse_numbers(pd.Series([text]), mark).iloc[0])
            except CellError as error:
                raise InputError(f"{place}, row {numbers[key]}, {key}: {error.explain(0)}") from None
        return merge(content), place

    def has(self, name: str) -> bool:
        return name in self._titles

    def cells(self, name: str, style: FileFormat, problems: Problems) -> Cells:
        if not self.has(name):
            remedy = f"Add one with the columns {_needs(name)}."
            raise InputError(f"{self.path}: there is no sheet named {name}. {remedy}")
        title, columns = self._titles[name], schema.TABLES[name]
        place, limit = self._book.place(title), schema.ROW_LIMITS.get(name, MAX_ROWS)
        cells = find_cells(place, self._book.rows(title), columns, limit, problems)
        # Like semicolons, a sheet says nothing about the decimal mark of numbers typed as text.
        return Cells(place, cells, ";")


def _setting(value: str | float) -> str | float:
    if isinstance(value, float):
        return int(value) if value.is_integer() else value
    return value.strip()


Source = FolderSource | WorkbookSource
