"""Reads a series that has a column for each name, as if it had a row for each time and name."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

import pandas as pd

from fcuc.case.readers.cells import FileFormat, clean
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.rows import loose_key
from fcuc.case.readers.sources import Cells
from fcuc.case.readers.tables import Column, Table, type_table
from fcuc.errors import suggest


@dataclass(frozen=True)
class WideTable(Table):
    """Its rows are long, but its messages name the cells of the wide file."""

    origin: pd.DataFrame = field(default_factory=pd.DataFrame)
    """For each long row, the file's `row` and the `name` whose columns it holds."""
    headings: dict[str, dict[str, str]] = field(default_factory=dict)
    """For each name, the heading of each of its values."""

    def _place(self, row: int, column: str) -> tuple[int, str]:
        own = self.headings[self.origin.at[row, "name"]]
        heading = "time" if column == "time" else own.get(column) or next(iter(own.values()))
        return self.origin.at[row, "row"], heading

    def _blame(self, rows: pd.Index, column: str, explain: Callable[[int], str]) -> None:
        by_heading: dict[str, dict[int, int]] = defaultdict(dict)
        for row in rows:
            file_row, heading = self._place(row, column)
            by_heading[heading].setdefault(file_row, row)
        for heading, long_row in by_heading.items():
            self.problems.add_cells(
                self.source,
                heading,
                long_row,
                lambda file_row, found=long_row: explain(found[file_row]),  # type: ignore[misc]
            )


def is_wide(found: Cells, columns: Sequence[Column]) -> bool:
    """A wide table has the time, and none of the long form's other columns."""
    headings = {loose_key(heading) for heading in found.cells.columns}
    return len(headings) > 1 and not headings & {loose_key(column.name) for column in columns[1:]}


def read_wide(
    found: Cells,
    columns: Sequence[Column],
    names: Sequence[str],
    style: FileFormat,
    problems: Problems,
    wanted: Callable[[pd.Series], pd.Series] | None,
) -> Table:
    """A heading is a name, for the first value, or a name and a value, as in `Wind must_take_mw`."""
    time, key, *values = columns
    meanings = _meanings(names, values)
    headings: dict[str, dict[str, str]] = defaultdict(dict)
    wide_columns = [time]
    for heading in dict.fromkeys(clean(list(found.cells.columns))):
        if not heading or loose_key(heading) == "time":
            continue
        place = f"{found.place}, header, column {heading}"
        matches = [(heading, values[0])] if heading in names else meanings.get(loose_key(heading), [])
        if not matches and found.is_remarks(heading):
            continue  # `type_table` warns that it is ignored
        if len(matches) != 1:
            problems.add(f"{place}: '{heading}' is not in the case. {suggest(heading, names)}")
            wide_columns.append(Column(heading, "text"))
            continue
        name, value = matches[0]
        if value.name in headings[name]:
            problems.add(f"{place}: it repeats the column {headings[name][value.name]}. Remove one.")
        headings[name][value.name] = heading
        wide_columns.append(replace(value, name=heading, required=False))
    wide = type_table(
        found.place, found.cells, wide_columns, style, found.delimiter, problems=problems, wanted=wanted
    )
    parts = []
    for name, own in headings.items():
        part = pd.DataFrame({value: wide.rows[heading] for value, heading in own.items()})
        spoilt = part.index.isin(problems.bad_rows(found.place, *own.values()))
        parts.append(
            part.assign(time=wide.rows["time"], **{key.name: name})[part.notna().any(axis=1) | spoilt]
        )
    rows = pd.concat(parts or [wide.rows[["time"]][:0]]).reindex(columns=[column.name for column in columns])
    rows[key.name] = rows[key.name].astype(str)
    origin = pd.DataFrame({"row": rows.index, "name": rows[key.name].to_numpy()})
    table = WideTable(
        found.place, rows.reset_index(drop=True), problems, wide.offsets_vary, origin, dict(headings)
    )
    if values[0].required:
        table.refuse(table.rows[values[0].name].isna(), values[0].name, f"no {values[0].name}. Fill it in.")
    return table


def _meanings(names: Sequence[str], values: Sequence[Column]) -> dict[str, list[tuple[str, Column]]]:
    """What each loosely spelt heading could stand for. `Wind (MW)` is as good as `Wind`."""
    endings = [("", values[0]), *((value.name, value) for value in values)]
    endings += [("mw", values[0])] * values[0].name.endswith("_mw")
    found = defaultdict(list)
    for name in names:
        for ending, value in endings:
            found[loose_key(f"{name} {ending}")].append((name, value))
    return found
