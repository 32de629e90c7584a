"""The one reader of tables. It types and checks each column of a CSV file or a sheet."""

import math
import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import numpy as np
import pandas as pd

from fcuc.case.readers.cells import (
    SPREADSHEET_ERRORS,
    CellError,
    FileFormat,
    clean,
    decimal_mark,
    parse_flags,
    parse_numbers,
)
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.rows import (
    MAX_ROWS,
    below_header,
    header_key,
    loose_key,
    split_text,
    without_row_of_units,
)
from fcuc.case.readers.times import parse_times
from fcuc.errors import InputError, InputWarning, suggest
from fcuc.files import read_text

MAX_GRID_CELLS = 50_000_000


@dataclass(frozen=True)
class Column:
    name: str
    kind: Literal["number", "text", "time", "flag"] = "number"
    required: bool = False
    low: float = 0.0
    high: float = math.inf
    hint: str = "Correct it."
    """The remedy for a value out of range, which is most often a wrong unit."""
    percent: bool = False
    """Whether `5%` may stand for 0.05."""
    measured: bool = False
    """Whether it holds readings, among which a formula's error such as `#DIV/0!` is a missing one."""


@dataclass(frozen=True)
class Table:
    """Typed cells, indexed by the row number that a spreadsheet shows. A blank or absent cell is NaN."""

    source: str
    rows: pd.DataFrame
    problems: Problems = field(default_factory=Problems)
    offsets_vary: bool = False
    """Its stamps have several UTC offsets, and no zone says where the days begin."""

    def refuse(self, bad: pd.Series, column: str, problem: str) -> None:
        """Report the rows that are `bad`. `{}` in `problem` stands for the cell."""
        rows = bad.index[np.asarray(bad, dtype=bool)]
        self._blame(rows, column, lambda row: self._fill(problem, row, column))

    def _blame(self, rows: pd.Index, column: str, explain: Callable[[int], str]) -> None:
        self.problems.add_cells(self.source, column, rows, explain)

    def _place(self, row: int, column: str) -> tuple[int, str]:
        """The row and the heading under which the file shows this cell."""
        return row, column

    def warn(self, where: pd.Series, column: str, doubt: str) -> None:
        rows = where.index[np.asarray(where, dtype=bool)]
        if len(rows) and len(rows := rows.difference(self.problems.bad_rows(self.source))):
            more = f" and {len(rows) - 1} more" if len(rows) > 1 else ""
            row, heading = self._place(rows[0], column)
            message = f"{self.source}, row {row}{more}: column '{heading}' "
            warnings.warn(message + self._fill(doubt, rows[0], column), InputWarning, stacklevel=2)

    def _fill(self, text: str, row: int, column: str) -> str:
        value = self.rows.at[row, column]
        return text.replace("{}", f"{value:g}" if isinstance(value, float) else f"'{str(value)[:60]}'")

    def warn_ignored(self, column: str, where: pd.Series | bool, reason: str) -> None:
        self.warn(self.rows[column].notna() & where, column, f"is ignored, since {reason}.")

    def sound(self, *columns: str) -> bool:
        """Whether checks that rest on these columns can go ahead."""
        return not self.problems.bad_rows(self.source, *columns)

    def refuse_repeats(self, *columns: str) -> None:
        self.refuse(
            self.rows[list(columns)].dropna().duplicated(),
            columns[-1],
            f"{{}} repeats an earlier row's {' and '.join(columns)}. Remove or correct one of them.",
        )

    def refuse_near_repeats(self, column: str) -> None:
        """For a name that ties rows together, which a slip of the keyboard would part in silence."""
        names = self.rows[column].dropna()
        self.refuse(
            names != names.groupby(names.map(header_key)).transform("first"),
            column,
            f"{{}} differs from an earlier row's {column} only in letter case or punctuation. Spell them "
            "alike, or more differently.",
        )

    def positions(self, column: str, names: Sequence[str]) -> np.ndarray:
        """Where each row's name stands in `names`. Letter case matters only where it tells two apart.

        While problems are being collected, an unknown name is at -1.
        """
        cells = self.rows[column]
        folded = {name.casefold(): i for i, name in enumerate(names)}
        found = cells.map({name: i for i, name in enumerate(names)})
        if found.isna().any() and len(folded) == len(names):
            found = cells.str.casefold().map(folded)

        def explain(row: int) -> str:
            return self._fill("{} is not in the case. ", row, column) + suggest(str(cells[row]), names)

        self._blame(cells.index[found.isna()], column, explain)
        return found.fillna(-1).to_numpy(dtype=int)

    def respell(self, column: str, names: Sequence[str], blank_is_none: bool = False) -> None:
        """Check a column of names, and spell them as `names` does. An unknown name becomes blank."""
        if blank_is_none:
            named = Table(self.source, self.rows.dropna(subset=column)[[column]], self.problems)
            named.respell(column, names)
            self.rows[column] = named.rows[column]
            return
        spelt = np.array([*names, np.nan], dtype=object)[self.positions(column, names)]
        self.rows[column] = pd.Series(spelt, self.rows.index, dtype=self.rows[column].dtype)

    def records(self, **renamed: str) -> list[dict[str, Any]]:
        """The filled cells of each row, by column."""
        rows = self.rows.rename(columns=renamed).to_dict("records")
        return [{str(key): cell for key, cell in row.items() if pd.notna(cell)} for row in rows]

    def stamps(self, like: pd.DatetimeIndex) -> pd.DatetimeIndex:
        """The `time` column in the zone of `like`."""
        if self.rows.empty:
            return like[:0]
        stamps = pd.DatetimeIndex(self.rows["time"])
        if (stamps.tz is None) != (like.tz is None):
            row, _ = self._place(self.rows.index[0], "time")
            raise InputError(
                f"{self.source}, row {row}, column time: '{stamps[0]}' cannot be matched to "
                "demand.csv, since only one of the two has UTC offsets. "
                "Set file_format.time_zone in case.yaml."
            )
        return stamps if like.tz is None else stamps.tz_convert(like.tz)

    def grid(
        self,
        key: str,
        names: Sequence[str],
        time: pd.DatetimeIndex,
        values: Sequence[str],
        complete: int | None = None,
    ) -> np.ndarray:
        """[value, name, period] from a table that has exactly one row for each name and period.

        If only the first `complete` names need all their rows, the others' missing values are NaN.
        """
        check_grid_size(self.source, len(names), len(time))
        position, period = self.positions(key, names), time.get_indexer(self.stamps(time))
        self.refuse(
            pd.Series(period < 0, index=self.rows.index),
            "time",
            f"{{}} is not one of the case's periods, {time[0]} to {time[-1]}. Correct or remove the row.",
        )
        self.refuse(
            pd.Series(position * len(time) + period, index=self.rows.index).duplicated()
            & (np.minimum(position, period) >= 0),
            key,
            "{} already has a row for this time. Remove one of them.",
        )
        present = np.zeros((len(names), len(time)), dtype=bool)
        known = np.minimum(position, period) >= 0
        position, period = position[known], period[known]
        present[position, period] = True
        present[len(names) if complete is None else complete :] = True
        if not present.all() and self.sound(key, "time"):
            i, t = divmod(int(present.argmin()), len(time))
            absent = present.size - present.sum()
            remedy = "Add one." if absent == 1 else f"Add it and the other {absent - 1} missing."
            self.problems.add(f"{self.source}, column {key}: '{names[i]}' has no row for {time[t]}. {remedy}")
        grid = np.full((len(values), *present.shape), np.nan)
        grid[:, position, period] = self.rows[list(values)].to_numpy(dtype=float)[known].T
        return grid


def check_grid_size(source: str, series: int, periods: int) -> None:
    if series * periods > MAX_GRID_CELLS:
        raise InputError(
            f"{source}: {series:,} series of {periods:,} periods are more than {MAX_GRID_CELLS:,} values. "
            "Shorten the horizon."
        )


def read_table(
    path: Path,
    columns: Sequence[Column],
    style: FileFormat,
    *,
    warn_unused: bool = True,
    max_rows: int = MAX_ROWS,
    problems: Problems | None = None,
) -> Table:
    source, problems = str(path), problems or Problems()
    rows, delimiter = split_text(source, read_text(path, style.encoding), [c.name for c in columns])
    cells = find_cells(source, rows, columns, max_rows, problems)
    return type_table(source, cells, columns, style, delimiter, warn_unused=warn_unused, problems=problems)


def find_cells(
    source: str, rows: Iterable[Sequence[Any]], columns: Sequence[Column], max_rows: int, problems: Problems
) -> pd.DataFrame:
    required = [column.name for column in columns if column.required]
    return below_header(source, rows, [column.name for column in columns], required, max_rows, problems)


def type_table(
    source: str,
    cells: pd.DataFrame,
    columns: Sequence[Column],
    style: FileFormat,
    delimiter: str = ",",
    *,
    warn_unused: bool = True,
    problems: Problems | None = None,
    wanted: Callable[[pd.Series], pd.Series] | None = None,
) -> Table:
    """Check a table against `columns`. A cell is text, or a float where a sheet stores a number.

    `wanted` says which of the `time` column's stamps matter. The other rows are neither checked nor kept.
    """
    problems = problems or Problems()
    cells = without_row_of_units(source, cells, [c.name for c in columns if c.kind == "number"])
    given = _match_header(source, cells, columns, warn_unused, problems)
    if cells.empty:
        raise InputError(f"{source}: there is a header but no rows. Add rows, or remove the table.")
    filled, stored, typed = {}, {}, []
    for column in (column for column in columns if column.name in given):
        raw = given[column.name]
        texts = np.array(clean(raw, column.kind == "text"), dtype=object)
        if column.measured:
            texts[[text in SPREADSHEET_ERRORS for text in texts]] = ""
        present, is_float = texts != "", np.array([isinstance(cell, float) for cell in raw])
        filled[column.name] = pd.Series(texts[present], cells.index[present], dtype=str)
        stored[column.name] = cells.index[is_float]
        if column.kind == "number":
            typed += list(texts[present & ~is_float])
    decimal = style.decimal or decimal_mark(typed, delimiter)
    keys = [filled[c.name] for c in columns if c.kind == "text" and c.required and c.name in given]

    offsets_vary = False

    def parse(column: Column, text: pd.Series) -> pd.Series:
        nonlocal offsets_vary
        if column.kind == "time":
            times, offsets_vary = parse_times(text, style, keys)
            return times
        if column.kind == "flag":
            return parse_flags(text)
        return _numbers(text, stored[column.name], column, decimal)

    parsed = {c.name: pd.Series(np.nan, cells.index, str if c.kind == "text" else float) for c in columns}
    kept = cells.index
    for column in (column for column in columns if column.name in given):
        text = filled[column.name]
        if len(kept) < len(cells):
            text = text[text.index.isin(kept)]
        if column.required:
            problems.add_cells(
                source, column.name, kept.difference(text.index), lambda _: "no value. Fill it in."
            )
        while len(text):
            try:
                parsed[column.name] = text if column.kind == "text" else parse(column, text)
                break
            except CellError as error:
                problems.add_cells(source, column.name, error.rows, error.explain)
                text = text.drop(error.rows)
        if wanted and column.kind == "time" and len(text):
            times = parsed[column.name]
            kept = kept.difference(times.index[~wanted(times)])
    return Table(source, pd.DataFrame(parsed, kept), problems, offsets_vary and style.time_zone is None)


def _match_header(
    source: str, cells: pd.DataFrame, columns: Sequence[Column], warn_unused: bool, problems: Problems
) -> dict[str, list[Any]]:
    exact = {column.name for column in columns}
    known = {loose_key(column.name): column.name for column in columns}
    given, unused = {}, []
    for position, heading in enumerate(clean(list(cells.columns))):
        name = heading if heading in exact else known.get(loose_key(heading))
        if name in given:
            remedy = "Name HYGOV's temporary droop RT." if name == "R" and "RT" in exact else "Remove one."
            problems.add(f"{source}, header, column {name}: it appears twice. {remedy}")
        elif name is not None:
            given[name] = cells.iloc[:, position].tolist()
        elif heading or any(str(cell).strip() for cell in cells.iloc[:, position]):
            unused.append(heading or f"number {position + 1}")
    absent = [column.name for column in columns if column.name not in given]
    for column in columns:
        if column.required and column.name in absent:
            others = f", or rename one of: {', '.join(unused[:10])}" if unused else ""
            shape = " Give one row for each time and unit." * ({"time", "unit"} <= exact and "unit" in absent)
            problems.add(f"{source}, header, column {column.name}: it is missing. Add it{others}.{shape}")
            problems.excuse(source, column.name, cells.index)
    for heading in unused if warn_unused else []:
        near = suggest(header_key(heading), absent)
        remedy = f" {near}" if near.startswith("Did") else ""
        if remedy and re.search(r"(?i)\b(kwh?|gwh?|kva|mhz|min)\b|%", heading):
            remedy += " Its values must then be in that name's unit."
        warnings.warn(f"{source}: column '{heading}' is ignored.{remedy}", InputWarning, stacklevel=2)
    return given


def _numbers(text: pd.Series, stored: pd.Index, column: Column, decimal: str | None) -> pd.Series:
    """A sheet's `stored` numbers have a decimal point, whatever the mark of those typed as text."""
    if len(stored):
        exact = text.index.isin(stored)
        parts = [parse_numbers(text[~exact], decimal, column.percent), parse_numbers(text[exact], ".")]
        values = pd.concat(parts)[text.index]
    else:
        values = parse_numbers(text, decimal, column.percent)
    if values.min() < column.low:
        raise CellError(text, values < column.low, f"is below {column.low:g}. {column.hint}")
    if values.max() > column.high:
        raise CellError(text, values > column.high, f"is above {column.high:g}. {column.hint}")
    return values
