"""Takes equipment out of service for all of a horizon."""

import warnings
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from fcuc.api.case_edits import with_outages, with_scaled_plants, without_devices, without_outages
from fcuc.case.topology import main_grid
from fcuc.case.types import Array, Case
from fcuc.errors import InputError, InputWarning, suggest
from fcuc.evaluate.state import InitialState, starting_from
from fcuc.settings import Settings

_STOPPED = {
    "startup_h": 0.0,
    "shutdown_h": 0.0,
    "starts_in_h": None,
    "initial_reserve_mw": None,
    "initial_reserve_down_mw": None,
    "final_mwh": 0.0,
}
"""A unit that is out of service follows no trajectory, and owes no reserve and no final level."""


def equipment_named(case: Case, names: Sequence[str], option: str) -> list[str]:
    """A group stands for its members, a plant for its configurations and a reservoir for its machines. Where
    any of them or a line has the name of a device that is no part of it, that device is meant."""
    known = {line.name: [line.name] for line in case.lines} | {link.name: [link.name] for link in case.links}
    known |= {group.name: list(group.members) for group in case.groups}
    known |= {plant.name: [case.units[g].name for g in plant.units] for plant in case.plants}
    named_as_their_plant = {unit.name for unit in case.units if unit.name == unit.plant}
    known |= {name: [name] for name in case.device_position if name not in named_as_their_plant}
    known |= {name: [case.units[g].name for g in machines] for name, machines in case.machines.items()}
    for name in (name for name in names if name not in known):
        raise InputError(f"{option}: '{name}' is not in {case.path}. {suggest(name, known)}")
    return list(dict.fromkeys(member for name in names for member in known[name]))


def lost_with(case: Case, names: Sequence[str]) -> list[str]:
    """The other configurations that are taken to need the same machines: a plant's larger ones, and both
    directions of a reversible machine."""
    return [
        other.name
        for other in case.units
        if other.plant
        and other.name not in names
        and any(
            lost.name in names and (other.size_mw > lost.size_mw or other.is_pump != lost.is_pump)
            for lost in case.units
            if lost.plant == other.plant
        )
    ]


def plants_in_service(case: Case, names: Sequence[str]) -> Array:
    """[renewable]: 1 or 0."""
    return np.array([float(plant.name not in names) for plant in case.renewables])


def out_of_service(case: Case, settings: Settings, names: Sequence[str]) -> tuple[Case, Settings]:
    """Units, renewables, stores and interconnectors stay in the case and give nothing, so that a later plan
    still finds their state."""
    state: InitialState = {unit.name: _STOPPED for unit in case.units if unit.name in names}
    idle = {"capacity_mw": 0.0, "charge_mw": None, "final_mwh": 0.0}
    state |= {store.name: idle for store in case.storage if store.name in names}
    state |= _levels_without_pumps(case, names) | _ready_to_fall_back(case, names)
    is_out = np.outer([unit.name in names for unit in case.units], np.ones(len(case.time), bool))
    case = with_outages(starting_from(case, state), is_out)
    case = with_scaled_plants(case, plants_in_service(case, names))
    ties = (
        replace(tie, import_mw=0.0, export_mw=0.0) if tie.name in names else tie
        for tie in case.interconnectors
    )
    case = replace(case, interconnectors=tuple(ties))
    branches = [name for name in names if name not in case.device_position]
    case, settings = without_devices(case, settings, {one.name for one in case.custom_devices} & set(names))
    return _without_branches(case, branches), without_outages(settings, branches)


def _ready_to_fall_back(case: Case, names: Sequence[str]) -> InitialState:
    """When a running configuration is lost, the machines of a smaller one are still turning. So the plant can
    move to that one at once, however lately it left it."""
    state: InitialState = {}
    for plant in case.plants:
        for left, entered in plant.moves:
            if left is None or entered is None:
                continue
            lost, smaller = case.units[left], case.units[entered]
            was_running = lost.name in names and (lost.initial_on_h or 0) > 0
            if was_running and smaller.name not in names and 0 < smaller.p_max_mw < lost.p_max_mw:
                state[smaller.name] = {"initial_on_h": min(smaller.initial_on_h or 0, -smaller.min_down_h)}
    return state


def _levels_without_pumps(case: Case, names: Sequence[str]) -> InitialState:
    """A reservoir that has lost a pump need end no fuller than it is, or there might be no plan at all."""
    state: InitialState = {}
    for store in (store for store in case.storage if store.final_mwh > store.initial_mwh):
        machines = [case.units[g] for g in case.machines.get(store.name, [])]
        for pump in [unit for unit in machines if unit.is_pump and unit.name in names][:1]:
            message = (
                f"Without '{pump.name}', '{store.name}' need only end with the {store.initial_mwh:,.4g} MWh "
                f"that it holds, and not with its final_mwh of {store.final_mwh:,.4g}."
            )
            warnings.warn(message, InputWarning, stacklevel=2)
            state[store.name] = {"final_mwh": store.initial_mwh}
    return state


def _without_branches(case: Case, names: list[str]) -> Case:
    lines = tuple(line for line in case.lines if line.name not in names)
    if len(lines) < len(case.lines):
        reached = main_grid(case.buses, [(line.from_bus, line.to_bus) for line in lines])
        for bus in (bus for bus in case.buses if bus not in reached):
            lost = " and ".join(f"'{line.name}'" for line in case.lines if line.name in names)
            raise InputError(
                f"--out-of-service: without {lost}, the bus '{bus}' is cut off, and a case is one "
                "synchronous grid. Write a case for each island, and plan each with --from."
            )
    return replace(case, lines=lines, links=tuple(link for link in case.links if link.name not in names))
