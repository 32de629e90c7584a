"""Reads the sheets of an Excel workbook as rows of text and numbers."""

import datetime
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from fcuc.errors import InputError

SUFFIXES = (".xlsx", ".xlsm")
MAX_UNZIPPED_BYTES = 500_000_000
MAX_SHEET_CELLS = 20_000_000
_MERGED = re.compile(rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]+\d+)"(?![^>]*t="str")[^>]*><f[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


class Workbook:
    """Use it in a `with` block, which closes the file."""

    def __init__(self, path: Path) -> None:
        import openpyxl

        self.path = path
        with self._reading():
            with zipfile.ZipFile(path) as archive:
                if sum(member.file_size for member in archive.infolist()) > MAX_UNZIPPED_BYTES:
                    limit = MAX_UNZIPPED_BYTES // 10**6
                    raise InputError(f"{path}: larger than {limit} MB when unzipped. Use a case folder.")
            self._book = openpyxl.load_workbook(path, read_only=True, data_only=True, keep_links=False)
        self.titles: list[str] = [sheet.title for sheet in self._book.worksheets]

    def __enter__(self) -> "Workbook":
        return self

    def __exit__(self, *_: object) -> None:
        self._book.close()

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="openpyxl")  # about styles and extensions
                yield
        except InputError:
            raise
        except Exception as error:  # a damaged archive fails in zipfile, zlib, the XML parser or openpyxl
            raise InputError(
                f"{self.path}: this workbook cannot be read ({type(error).__name__}). "
                "Save it again as .xlsx, without a password."
            ) from None

    def place(self, title: str) -> str:
        return f"{self.path}, sheet {title}"

    def rows(self, title: str) -> list[list[Any]]:
        """Numbers are floats, and every other cell is text."""
        with self._reading():
            sheet = self._book[title]
            # openpyxl's streaming reader shows neither merged cells nor formulas without a result.
            with sheet._get_source() as stream:
                xml = stream.read()
            if formula := _UNCALCULATED.search(xml):
                raise InputError(
                    f"{self.place(title)}, cell {formula[1].decode()}: the formula has no stored result. "
                    "Open the workbook in a spreadsheet program and save it."
                )
            sheet.reset_dimensions()  # the size that a sheet declares is often wrong
            rows, cells = [], 0
            for row in sheet.iter_rows(values_only=True):
                cells = self._count(title, cells + len(row) + 1)
                rows.append([_cell(value) for value in row])
            self._fill_merged(title, rows, _MERGED.findall(xml))
        return rows

    def _count(self, title: str, cells: int) -> int:
        if cells > MAX_SHEET_CELLS:
            raise InputError(f"{self.place(title)}: more than {MAX_SHEET_CELLS:,} cells. Use a case folder.")
        return cells

    def _fill_merged(self, title: str, rows: list[list[Any]], ranges: list[bytes]) -> None:
        """A cell merged down a column gives its value to each of its rows."""
        from openpyxl.utils import range_boundaries

        cells = 0
        for merged in ranges:
            left, top, right, bottom = range_boundaries(merged.decode())
            if left == right and top <= len(rows) and left <= len(rows[top - 1]):
                for row in rows[top:bottom]:
                    cells = self._count(title, cells + left)
                    row.extend([""] * (left - len(row)))
                    row[left - 1] = rows[top - 1][left - 1]


def _cell(value: Any) -> str | float:
    if isinstance(value, datetime.datetime):  # a stamp filled down by formula drifts by milliseconds
        return str((value + datetime.timedelta(seconds=0.5)).replace(microsecond=0))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value)
