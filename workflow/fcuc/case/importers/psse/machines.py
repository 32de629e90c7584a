"""Turns PSS/E's machines, with their dynamics, into units and renewables."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from fcuc.case.importers.draft import Draft
from fcuc.case.importers.losses import Losses
from fcuc.case.importers.psse.dynamics import Dynamics
from fcuc.case.importers.psse.dyr import machine_name
from fcuc.case.importers.psse.governors import ImportedGovernor, on_larger_rating
from fcuc.case.importers.psse.raw import RawFile
from fcuc.case.schema import MAX_INERTIA_S

_NO_LIMIT_MW = 9999
_BLOCKED_BOTH_WAYS = 2
"""A value of BASLOD. With 1 or 3, the governor is blocked one way."""


@dataclass(frozen=True)
class Machine:
    name: str
    bus: str
    p_min_mw: float
    p_max_mw: float
    rating_mva: float
    output_mw: float
    """In the power flow. A pump's is negative."""
    is_converter: bool
    base_load_flag: int


def read_machines(raw: RawFile, losses: Losses, changes: dict[str, list[str]]) -> list[Machine]:
    machines: dict[str, Machine] = {}
    for record in raw.records["generator"]:
        bus = raw.bus(record, "I")
        name = machine_name(bus, record.text("ID"))
        if name in machines:
            record.refuse("ID", f"bus {bus} already has a machine with this identifier. Change one.")
        if not raw.is_live(bus):
            continue
        losses.line_of[name] = record.line
        low, high, rating = record.number("PB"), record.number("PT"), record.positive("MBASE", raw.base_mva)
        output = record.number("PG") * record.code("STAT", 0, 1)
        if low > high:
            record.refuse("PB", f"{low:g} is above PT, which is {high:g}. Correct one of them.")
        if not record.number("STAT"):
            changes["Assumed to be available, though they are out of service in the power flow"].append(name)
        if output < 0:
            changes["Assumed a fixed demand, and no output, for the machines that draw power"].append(name)
            high = 0.0
        elif -_NO_LIMIT_MW < low < 0:
            losses.add("PB", "the range below 0 MW of machines that are not pumping", [name])
        if high >= _NO_LIMIT_MW:
            changes["Assumed the larger of MBASE and PG as the maximum output where PT is not set"].append(
                name
            )
            high = max(rating, output)
        high = max(high, 0.0)
        flag = record.code("BASLOD", 0, 1, 2, 3) if raw.version >= 35 else 0
        is_converter = record.number("WMOD") != 0
        machines[name] = Machine(
            name, bus, min(max(low, 0.0), high), high, rating, output, is_converter, flag
        )
    return sorted(machines.values(), key=lambda machine: int(machine.bus))


def add_machines(
    draft: Draft, machines: list[Machine], dynamics: Dynamics, losses: Losses, changes: dict[str, list[str]]
) -> None:
    units, governors, plants, available_mw = [], [], [], {}
    for machine in machines:
        name = machine.name
        if machine.is_converter or name in dynamics.converters:
            plants.append({"unit": name, "bus": machine.bus, "capacity_mw": machine.p_max_mw})
            available_mw[name] = min(max(machine.output_mw, 0.0), machine.p_max_mw)
            changes["Assumed renewables that can give their output in the power flow"].append(name)
            if dynamics.inertia_s.get(name) or name in dynamics.governors:
                losses.add("WMOD", "the inertia and the governors of machines marked as renewables", [name])
            continue
        governor = _acting_governor(machine, dynamics, losses, changes)
        stored_mws = dynamics.inertia_s.get(name, 0.0) * machine.rating_mva
        rating_mva = governor.base_mva if governor else machine.rating_mva
        if stored_mws > MAX_INERTIA_S * rating_mva:  # the equivalent of a large area, often on 100 MVA
            changes[f"Restated H as {MAX_INERTIA_S} s on a larger rating, with the same energy"].append(name)
            rating_mva = stored_mws / MAX_INERTIA_S
            if original := governor:
                governor = on_larger_rating(original, rating_mva / original.base_mva)
                what = "the governors that cannot be restated on a larger rating"
                losses.add(original.record.model, what, [] if governor else [name], original.record.place)
        units.append(_unit(draft, machine, governor, rating_mva, stored_mws))
        if governor:
            governors.append({"unit": name, "model": governor.model, **governor.parameters})
    draft.add("units", pd.DataFrame(units))
    draft.add("governors", pd.DataFrame(governors))
    draft.add("renewables", pd.DataFrame(plants))
    time = pd.DatetimeIndex(draft.tables["demand"]["time"])
    draft.add_series("availability", available_mw=pd.DataFrame(available_mw, time))
    kept = {unit["unit"] for unit in units}
    sets = {first: names for first, names in dynamics.cross_compound.items() if kept.issuperset(names)}
    members = [(f"{first} cross-compound", name) for first, names in sets.items() for name in names]
    draft.add("groups", pd.DataFrame(members, columns=["group", "unit"]))


def _acting_governor(
    machine: Machine, dynamics: Dynamics, losses: Losses, changes: dict[str, list[str]]
) -> ImportedGovernor | None:
    governor = dynamics.governors.get(machine.name)
    if governor and machine.p_max_mw == 0:
        changes["Dropped the governors of condensers and pumps"].append(machine.name)
    elif governor and machine.base_load_flag == _BLOCKED_BOTH_WAYS:
        changes["Dropped the governors that BASLOD blocks"].append(machine.name)
    elif governor and machine.base_load_flag:
        losses.add("BASLOD", "the governors that act in only one direction", [machine.name])
    else:
        return governor
    return None


def _unit(
    draft: Draft, machine: Machine, governor: ImportedGovernor | None, rating_mva: float, stored_mws: float
) -> dict[str, Any]:
    dead_band_hz = governor.dead_band_pu * draft.settings["nominal_hz"] if governor else 0.0
    return {
        "unit": machine.name,
        "bus": machine.bus,
        "p_min_mw": machine.p_min_mw,
        "p_max_mw": machine.p_max_mw,
        "energy_cost_per_mwh": 0.0,
        "must_run": 1 if machine.output_mw < 0 else None,
        "inertia_s": min(stored_mws / rating_mva, MAX_INERTIA_S) or None,
        "rating_mva": rating_mva,
        "dead_band_hz": dead_band_hz or None,
    }
