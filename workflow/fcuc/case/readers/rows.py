"""Finds the table in a CSV file or a sheet: its delimiter, its header and the rows that hold data."""

import csv
import io
import itertools
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import pandas as pd

from fcuc.case.readers.problems import Problems
from fcuc.errors import InputError

HEADER_SEARCH_ROWS = 30
MAX_ROWS = 20_000_000
MAX_COLUMNS = 100_000
_END = "\x1f"


def header_key(text: str) -> str:
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", text).casefold()).strip("_") or text.strip()


def loose_key(text: str) -> str:
    """Equal for `p_max_mw`, `P max (MW)` and `PMaxMW`."""
    return header_key(text).replace("_", "")


def _header(rows: Iterable[Sequence[Any]], names: Sequence[str]) -> tuple[int, int]:
    """How many of `names` the best early row holds, and minus its position."""
    known = {loose_key(name) for name in names}
    scores = [
        (len(known & {loose_key(str(cell)) for cell in row[:MAX_COLUMNS]}), -i)
        for i, row in enumerate(itertools.islice(rows, HEADER_SEARCH_ROWS))
    ]
    return max(scores, default=(0, 0))


def split_text(source: str, text: str, names: Sequence[str]) -> tuple[Iterator[list[str]], str]:
    """The rows, and the delimiter that reveals the most of `names`."""

    def score(mark: str) -> tuple[int, int]:
        try:
            return _header(csv.reader(io.StringIO(head), delimiter=mark, skipinitialspace=True), names)
        except csv.Error:
            return 0, 0

    head = "\n".join(text[:2_000_000].split("\n", HEADER_SEARCH_ROWS)[:HEADER_SEARCH_ROWS])
    delimiter = max(",;\t|", key=score)
    return _csv_rows(source, text, delimiter), delimiter


def _csv_rows(source: str, text: str, delimiter: str) -> Iterator[list[str]]:
    # An open quote swallows every later row, and the end mark with them.
    lines, number = itertools.chain(io.StringIO(text), [_END]), 0
    try:
        for row in csv.reader(lines, delimiter=delimiter, skipinitialspace=True):
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                break
            number += 1
            yield row
    except csv.Error:
        pass
    raise InputError(f"{source}, row {number + 1}: a quote is never closed, or a cell is huge. Correct it.")


def below_header(
    source: str,
    rows: Iterable[Sequence[Any]],
    names: Sequence[str],
    required: Sequence[str],
    max_rows: int,
    problems: Problems,
) -> pd.DataFrame:
    """The cells under the header, indexed by the row number that a spreadsheet shows."""
    rows = iter(rows)
    head = list(itertools.islice(rows, HEADER_SEARCH_ROWS))
    score, start = _header(head, names)
    if score == 0:
        wanted = ", ".join(required or names)
        raise InputError(f"{source}, row 1: no header was found. Start with a row that names {wanted}.")
    header = [str(cell).removesuffix(".0" if isinstance(cell, float) else "") for cell in head[-start]]
    while not header[-1].strip():
        header.pop()
    width, overfull = len(header), []
    kept: dict[int, Sequence[Any]] = {}
    if width > MAX_COLUMNS:
        raise InputError(f"{source}, header: more than {MAX_COLUMNS:,} columns. Remove the unused ones.")
    for number, row in enumerate(itertools.chain(head[1 - start :], rows), start=2 - start):
        if _blank(row) or (str(row[0]).startswith("#") and _blank(row[1:])):
            continue
        if len(kept) == max_rows:
            raise InputError(f"{source}, row {number}: more than {max_rows:,} rows. Split or shorten it.")
        if not _blank(row[width:]):
            overfull.append(number)
        kept[number] = row if len(row) == width else [*row, *[""] * width][:width]
    last = next(reversed(kept), 0)
    if len(kept) > 1 and header_key(str(kept[last][0])) in ("total", "totals", "sum", "grand_total"):
        problems.add(f"{source}, row {last}: this is a row of totals, not data. Remove or rename it.")
        del kept[last]
    remedy = "Name the column, or put quotes around any value that contains the delimiter."
    problems.add_cells(source, str(width + 1), overfull, lambda _: f"more cells than headings. {remedy}")
    return pd.DataFrame(list(kept.values()), index=list(kept), columns=header, dtype=object)


def _blank(cells: Sequence[Any]) -> bool:
    return not any(str(cell).strip() for cell in cells)
