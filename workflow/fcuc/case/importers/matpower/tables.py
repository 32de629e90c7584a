"""Reads the fields of a MATPOWER case, and reports the fields and the code that a case has no place for."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from fcuc.case.importers.losses import Losses
from fcuc.case.importers.matpower import matlab
from fcuc.errors import InputError

_COLUMNS = {
    "bus": "BUS_I BUS_TYPE PD qd GS bs bus_area vm va base_kv zone vmax vmin | lam_p lam_q mu_vmax mu_vmin",
    "gen": "GEN_BUS pg qg qmax qmin vg mbase GEN_STATUS PMAX PMIN | pc1 pc2 qc1min qc1max qc2min qc2max "
    "RAMP_AGC RAMP_10 RAMP_30 ramp_q apf mu_pmax mu_pmin mu_qmax mu_qmin",
    "branch": "F_BUS T_BUS br_r BR_X br_b RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS | ANGMIN ANGMAX pf qf pt "
    "qt mu_sf mu_st mu_angmin mu_angmax",
    "dcline": "F_BUS T_BUS BR_STATUS pf pt qf qt vf vt PMIN PMAX qminf qmaxf qmint qmaxt LOSS0 LOSS1 | "
    "mu_pmin mu_pmax mu_qminf mu_qmaxf mu_qmint mu_qmaxt",
}
"""MATPOWER's columns, of which those after the bar are optional. The importer reads those in capitals. The
others are labels, results, or matters of voltage, reactive power and resistance."""
_MAY_BE_INFINITE = (
    "PMIN",
    "PMAX",
    "RATE_A",
    "RATE_B",
    "RATE_C",
    "ANGMIN",
    "ANGMAX",
    "RAMP_AGC",
    "RAMP_10",
    "RAMP_30",
)
_CARRIED = ("version", "baseMVA", "gencost", *_COLUMNS)
_NO_BEARING = re.compile(
    r"areas|gentype|genfuel|\w*names?|bus_(geo|coords)|f|et|success|iterations|order\..*"
)
"""Labels, and what a solved case says of its solve."""
_MEANINGS = {
    "if": "interface limits",
    "reserves": "zonal reserves",
    "softlims": "soft limits",
    "dclinecost": "the costs of DC lines",
    **dict.fromkeys(("A", "l", "u"), "the user's constraints"),
    **dict.fromkeys(("N", "Cw", "H", "fparm"), "the user's costs"),
}
_HARMLESS = re.compile(
    r"end|endfunction|define_constants|\[[\w,\n]*\]=idx_\w+|(\w+)=toggle_dcline\(\1,'on'\)"
)
Rows = list[tuple[int, list[str]]]


@dataclass(frozen=True)
class MatpowerTables:
    """Each table has the line of each row in `file_line`, except `gencost`, where it is the index."""

    base_mva: float
    bus: pd.DataFrame
    gen: pd.DataFrame
    branch: pd.DataFrame
    dcline: pd.DataFrame
    gencost: pd.DataFrame


def read_tables(source: Path, losses: Losses) -> MatpowerTables:
    fields = _assigned_fields(source, losses)
    if absent := [name for name in ("baseMVA", "bus", "gen", "branch") if name not in fields]:
        losses.accepted()  # code that builds the tables is the likelier cause
        raise InputError(
            f"{source}: this is not a MATPOWER case, since it has no mpc.{absent[0]}. Save it with savecase, "
            "in version 2."
        )
    for name, rows in fields.items():
        cells = [cell for _, row in rows for cell in row]
        if name in _CARRIED or _NO_BEARING.fullmatch(name) or not cells:
            continue
        if name != "dclinecost" or any(matlab.number(cell) for _, row in rows for cell in row[4:]):
            item = name.split(".")[0]
            what = _MEANINGS.get(item, "a field that fcuc does not know")
            losses.add(f"mpc.{item}", what, [f"mpc.{name}"], f"{source}, line {rows[0][0]}")
    for line, (version, *_) in fields.get("version", []):
        if version.strip("'\"") != "2":
            raise InputError(f"{source}, line {line}: its version is {version}. Save it with savecase, as 2.")
    base = _numbers(source, "baseMVA", fields["baseMVA"]).to_numpy().ravel()
    if len(base) != 1 or not 0 < base[0] < np.inf:
        raise InputError(f"{source}, mpc.baseMVA: it is not one positive number. Give a base such as 100.")
    tables = {name: _table(source, name, fields.get(name, []), losses) for name in _COLUMNS}
    _check_buses(source, tables)
    return MatpowerTables(base[0], **tables, gencost=_numbers(source, "gencost", fields.get("gencost", [])))


def _assigned_fields(source: Path, losses: Losses) -> dict[str, Rows]:
    """The last plain value of each field. Any other statement is code."""
    variable, fields = "mpc", {}
    for position, statement in enumerate(matlab.statements(source)):
        first, *rest = statement.tokens
        if first == "function" and position == 0:
            variable = next((token for token in rest if token != "["), variable)
        elif first == "function" or (first == "return" and "code" not in losses.items):
            break
        elif first.startswith(f"{variable}.") and (rows := statement.rows()) is not None:
            fields[first.partition(".")[2]] = rows
        elif not _HARMLESS.fullmatch(statement.text):
            what = "code, which only MATPOWER can run (load the case there, and save it with savecase)"
            shown = " ".join(statement.text[:50].split())
            losses.add("code", what, [shown], f"{source}, line {statement.lines[0]}")
    return fields


def _numbers(source: Path, name: str, rows: Rows) -> pd.DataFrame:
    values = []
    for position, (line, cells) in enumerate(rows, 1):
        where = f"{source}, line {line}, mpc.{name}, row {position}"
        values.append([matlab.number(cell) for cell in cells])
        if None in values[-1]:
            column = values[-1].index(None)
            raise InputError(
                f"{where}, column {column + 1}: {cells[column][:40]} is not a plain number. Write its value."
            )
        if len(cells) != len(values[0]) and name != "gencost":  # a cost's row says how long it is
            raise InputError(
                f"{where}: it has {len(cells)} numbers, and row 1 has {len(values[0])}. Correct it."
            )
    return pd.DataFrame(values, [line for line, _ in rows], dtype=float)


def _table(source: Path, name: str, rows: Rows, losses: Losses) -> pd.DataFrame:
    numbers = _numbers(source, name, rows)
    required, optional = (part.split() for part in _COLUMNS[name].split("|"))
    columns = required + optional
    if rows and numbers.shape[1] < len(required):
        raise InputError(
            f"{source}, line {rows[0][0]}, mpc.{name}, row 1: it needs {len(required)} numbers. Correct it."
        )
    for column in numbers.columns[len(columns) :]:
        if numbers[column].any():
            what, place = "columns that MATPOWER does not define", f"{source}, line {rows[0][0]}"
            losses.add("extra_columns", what, [f"column {column + 1} of mpc.{name}"], place)
    table = numbers.reindex(columns=range(len(columns)), fill_value=0.0).set_axis(columns, axis="columns")
    table = table[[column for column in columns if column.isupper()]].reset_index(names="file_line")
    for column, values in table.items():
        bad = values.isna() if column in _MAY_BE_INFINITE else ~np.isfinite(values.astype(float))
        _refuse(source, name, table, column, bad, "it is not a finite number")
    return table


def _check_buses(source: Path, tables: dict[str, pd.DataFrame]) -> None:
    buses = tables["bus"]
    if buses.empty or tables["gen"].empty:
        raise InputError(f"{source}: it has no buses or no generators. Give a whole case.")
    _refuse(source, "bus", buses, "BUS_I", buses["BUS_I"] % 1 != 0, "it is not a whole number")
    _refuse(source, "bus", buses, "BUS_I", buses["BUS_I"].duplicated(), "this number repeats")
    for name, table in tables.items():
        for column in table.columns.intersection(["GEN_BUS", "F_BUS", "T_BUS"]):
            _refuse(source, name, table, column, ~table[column].isin(buses["BUS_I"]), "there is no such bus")


def _refuse(source: Path, name: str, table: pd.DataFrame, column: str, bad: pd.Series, problem: str) -> None:
    for row, line in table["file_line"][bad].items():
        raise InputError(
            f"{source}, line {line}, mpc.{name}, row {row + 1}, column {column}: {problem}. Correct it."
        )
