"""Where checks send what they find, so that one set of checks serves both loading and `fcuc check`."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from fcuc.errors import InputError

ROWS_SHOWN = 5


class Problems:
    """Raises the first problem, or with `collect` lists them all and lets the checks go on."""

    def __init__(self, collect: bool = False) -> None:
        self.collect = collect
        self.errors: list[str] = []
        self.reword: Callable[[str], str] = str
        self._bad: dict[tuple[str, str], set[int]] = {}

    def add(self, message: str) -> None:
        message = self.reword(message)
        if not self.collect:
            raise InputError(message)
        self.errors += [line for line in message.splitlines() if line not in self.errors]

    def add_cells(self, source: str, column: str, rows: Iterable[int], explain: Callable[[int], str]) -> None:
        """A cell is blamed once: whatever else is wrong with it follows from its first problem."""
        known = self._bad.setdefault((source, column), set())
        new = [row for row in rows if row not in known]
        for row in new[:ROWS_SHOWN]:
            self.add(f"{source}, row {row}, column {column}: {explain(row)}".replace("\n", " "))
        if len(new) > ROWS_SHOWN:
            more = len(new) - ROWS_SHOWN
            self.add(f"{source}, column {column}: the same in {more} more, from row {new[ROWS_SHOWN]}.")
        known.update(new)

    def excuse(self, source: str, column: str, rows: Iterable[int]) -> None:
        """Keep quiet about cells whose problem has been stated for the whole column."""
        self._bad.setdefault((source, column), set()).update(rows)

    def bad_rows(self, source: str, *columns: str) -> set[int]:
        """Rows with a problem in one of `columns`, or in any column if none is named."""
        return {
            row
            for (place, column), rows in self._bad.items()
            if place == source and (column in columns or not columns)
            for row in rows
        }

    @contextmanager
    def step(self) -> Iterator[None]:
        """When collecting, an error ends this block only."""
        try:
            yield
        except InputError as error:
            self.add(str(error))

    def stop_if_any(self) -> None:
        if self.errors:
            raise InputError(self.errors[0])
