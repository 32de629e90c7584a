"""Keeps the names of a case apart, so that each name in `security.outages` means one thing."""

from fcuc.case.contingencies import LOAD_LOSS
from fcuc.case.readers.tables import Table
from fcuc.case.schema import DEVICE_TABLES

_NAMED = {
    **dict.fromkeys((*DEVICE_TABLES, "fast_response"), ("unit", "a device")),
    "links": ("link", "a link"),
    "groups": ("group", "a group"),
}
_MAY_SHARE_WITH_A_LINE = ("units", "renewables", "storage")
"""Files that number both their lines and their plants from 1 are common, and are valid in format 1."""


def names_in(tables: dict[str, Table], *wanted: str, column: str = "unit") -> list[str]:
    cells = (cell for name in wanted if name in tables for cell in tables[name].rows[column].tolist())
    return [cell for cell in dict.fromkeys(cells) if isinstance(cell, str)]


def configurations_in(tables: dict[str, Table]) -> dict[str, list[str]]:
    """By plant. One that has the name of a device is left out, since that name means the device."""
    if not names_in(tables, "units", column="plant"):
        return {}
    rows = tables["units"].rows.dropna(subset=["unit", "plant"])
    rows = rows[~rows["plant"].isin(names_in(tables, *DEVICE_TABLES))]
    return {str(plant): list(own["unit"]) for plant, own in rows.groupby("plant", observed=True)}


def names_for_series(tables: dict[str, Table], series: str) -> list[str]:
    """Those that its `unit` column may hold. An availability may also be that of a whole plant."""
    return [
        *names_in(tables, *DEVICE_TABLES),
        *(configurations_in(tables) if series == "availability" else ()),
    ]


def check_names(tables: dict[str, Table]) -> None:
    lines, taken = names_in(tables, "lines", column="line"), dict[str, list[str]]()
    for name, (column, what) in _NAMED.items():
        if table := tables.get(name):
            cells = table.rows[column]
            if name != "groups":
                table.refuse_repeats(column)
            for owner, names in (
                taken | ({} if name in _MAY_SHARE_WITH_A_LINE else {"a line": lines})
            ).items():
                table.refuse(cells.isin(names), column, f"{{}} names {owner} in another table. Rename it.")
            if name not in _MAY_SHARE_WITH_A_LINE:
                table.refuse(cells == LOAD_LOSS, column, "{} is kept for security.load_loss_mw. Rename it.")
            taken.setdefault(what, []).extend(cells.dropna())
