"""Text, numbers and flags as people and spreadsheets write them.

Each parser takes a column of stripped, non-blank text indexed by row number. Where a cell could be read in
two ways and nothing else in the file settles it, the parser stops and names the setting that does.
"""

import codecs
import functools
import itertools
import math
import re
import unicodedata
import zoneinfo
from collections.abc import Iterable
from typing import Any, Literal

import numpy as np
import pandas as pd
from babel import Locale
from babel.numbers import parse_decimal
from pydantic import field_validator

from fcuc.files import unguarded
from fcuc.validation import Section

_zones = functools.cache(zoneinfo.available_timezones)


class FileFormat(Section):
    """Settles what a file cannot say about itself."""

    decimal: Literal[".", ","] | None = None
    day_first: bool | None = None
    time_zone: str | None = None
    encoding: str | None = None

    @field_validator("time_zone")
    @classmethod
    def _known_zone(cls, name: str | None) -> str | None:
        if name is not None and name not in _zones():
            raise ValueError("it should be a zone name such as Atlantic/Canary")
        return name

    @field_validator("encoding")
    @classmethod
    def _known_encoding(cls, name: str | None) -> str | None:
        try:
            return name and codecs.lookup(name).name
        except LookupError:
            raise ValueError("it should be an encoding such as cp1250") from None


class CellError(Exception):
    def __init__(self, cells: pd.Series, bad: Iterable[bool], problem: str) -> None:
        self.cells, self.problem = cells, problem
        self.rows = cells.index[np.asarray(bad, dtype=bool)]
        super().__init__(self.explain(self.rows[0]))

    def explain(self, row: int) -> str:
        return f"'{str(self.cells[row])[:60]}' {self.problem}"


_INVISIBLE = re.compile(
    "\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1b\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]"
)
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_NO_VALUE = {"na", "n/a", "nan", "null", "none", "-", "\u2013", "\u2014"}
SPREADSHEET_ERRORS = {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}
_LOCALES = {".": Locale("en"), ",": Locale("de")}
CURRENCIES = "$£¥€₹"
_CURRENCY = re.compile(f"[{CURRENCIES}]")
_SIGNS = str.maketrans("\u2212\u2013", "--", CURRENCIES)
_DECORATION = re.compile(r"^'?\+?|(?<=\d)[ '\u2019](?=\d{3}(?!\d))")


def clean(cells: list[Any], is_name: bool = True) -> list[str]:
    """Cells as text, without what cannot be seen. In a number or a time, `n/a` and the like are blank."""
    texts = {cell: _clean(cell) for cell in set(cells)}
    if not is_name:  # East Asian keyboards type digits and signs at full width
        texts = {
            c: "" if text.lower() in _NO_VALUE else text.translate(_FULL_WIDTH) for c, text in texts.items()
        }
    return [texts[cell] for cell in cells]


def _clean(cell: Any) -> str:
    if isinstance(cell, float):
        return repr(float(cell)).removesuffix(".0")
    return unguarded(" ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", str(cell))).split()))


@functools.lru_cache(maxsize=4096)
def _number(cell: str, mark: str) -> float:
    """NaN unless the cell is a number with this decimal mark, and with any thousands in groups of three."""
    plain = _DECORATION.sub("", cell.translate(_SIGNS).strip())
    plain = re.sub(r"^(-?)(?=[.,]\d)", r"\g<1>0", plain)
    try:
        return float(parse_decimal(plain, _LOCALES[mark], strict=True))
    except (ValueError, ArithmeticError):
        return np.nan


def decimal_mark(cells: Iterable[str], delimiter: str) -> str | None:
    """The decimal mark that a file's numbers prove, or None if they leave it open."""
    marked = [cell.rstrip("% ") for cell in dict.fromkeys(cells) if "." in cell or "," in cell]
    readings = ([mark for mark in ".," if not np.isnan(_number(cell, mark))] for cell in marked)
    proofs = list(itertools.islice((marks[0] for marks in readings if len(marks) == 1), 100))
    # 1.250 has a decimal point unless the delimiter hints at a spreadsheet that groups thousands with one.
    usual = "." if delimiter == "," and not any("," in cell for cell in marked) else None
    return max(".,", key=proofs.count) if proofs else usual


def parse_numbers(cells: pd.Series, decimal: str | None, percent: bool = False) -> pd.Series:
    mark, texts = decimal or ".", cells.tolist()
    found = {
        cell: _number(cell[:-1], mark) / 100 if percent and cell.endswith("%") else _number(cell, mark)
        for cell in set(texts)
    }
    unread = {cell for cell, value in found.items() if math.isnan(value)}
    marked = {cell for cell in found if "." in cell or "," in cell} - unread
    currency = {cell: sign[0] for cell in found if (sign := _CURRENCY.search(cell))}
    for bad, problem in (
        (
            marked if decimal is None else (),
            "could hold a decimal mark or a thousands separator. "
            "Set file_format.decimal to '.' or ',' in case.yaml.",
        ),
        (
            currency.keys() if len(set(currency.values())) > 1 else (),
            "is in one of several currencies. Convert them to one.",
        ),
        (unread & SPREADSHEET_ERRORS, "is not a number, but the error of a formula. Correct the formula."),
        (unread, f"is not a number. Write digits alone, as in 12{mark}5."),
        (
            {cell for cell, value in found.items() if abs(value) > 1e12},
            "is too large. Leave a limit blank to mean no limit.",
        ),
    ):
        if bad:
            raise CellError(cells, cells.isin(list(bad)), problem)
    return pd.Series([found[cell] for cell in texts], cells.index, dtype=float)


_FLAGS = dict.fromkeys(("1", "true", "yes", "y", "on"), 1.0) | dict.fromkeys(
    ("0", "false", "no", "n", "off"), 0.0
)


def parse_flags(cells: pd.Series) -> pd.Series:
    numbers = pd.to_numeric(cells.str.replace(",", "."), errors="coerce").round(5)  # solvers write 0.9999999
    flags = cells.str.lower().map(_FLAGS).fillna(numbers.where(numbers.isin([0, 1])))
    if flags.isna().any():
        raise CellError(cells, flags.isna(), "is neither on nor off. Write 1 or 0.")
    return flags.astype(float).abs()
