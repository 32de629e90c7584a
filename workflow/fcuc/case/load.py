"""Opens a case of any kind, applies the settings that change it, and refuses settings it cannot serve."""

import datetime
import os
import warnings
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

import numpy as np

from fcuc.case.devices import Renewable, Storage
from fcuc.case.readers.folder import read_folder, read_workbook
from fcuc.case.readers.pglib import read_pglib
from fcuc.case.readers.problems import Problems
from fcuc.case.readers.workbook import SUFFIXES
from fcuc.case.types import Case
from fcuc.errors import InputError, InputWarning, suggest
from fcuc.files import workflow_root
from fcuc.settings import CaseSettings, Settings


def locate_case(case: str | Path) -> Path:
    """The path as given, or else the bundled case of that name."""
    path = Path(case)
    bundled = {folder.name: folder for folder in sorted((workflow_root() / "resources/cases").glob("*/"))}
    if os.path.exists(path):  # noqa: PTH110 (Path.exists raises on an overlong name)
        return path
    if str(case) in bundled:
        return bundled[str(case)]
    raise InputError(
        f"{case}: no such case. Give a folder, a workbook, a pglib-uc file or one of: {', '.join(bundled)}."
    )


def load_case(source: str | Path, settings: Settings, problems: Problems | None = None) -> Case:
    path = locate_case(source)
    if path.is_dir():
        case = read_folder(path, settings.case.day, problems)
    elif path.suffix.lower() in SUFFIXES:
        case = read_workbook(path, settings.case.day, problems)
    elif path.suffix.lower() != ".json":
        raise InputError(
            f"{path}: this is not a case. Give its folder, an .xlsx workbook or a pglib-uc JSON file."
        )
    elif settings.case.day is not None:
        raise InputError(f"{path}: a pglib-uc file has no days to choose from. Remove case.day.")
    else:
        case = read_pglib(path)
    case = _moved(_scaled(case, settings.case), settings.case.move_to)
    _check_limits(case, settings)
    _check_names(case, settings)
    return _at_period_ends(case) if settings.model.formulation == "power" else case


Plant = TypeVar("Plant", Renewable, Storage)


def _scaled(case: Case, scales: CaseSettings) -> Case:
    def resized(plant: Plant, size: float) -> Plant:
        support = scales.converter_scale
        return replace(
            plant,
            capacity_mw=plant.capacity_mw * size,
            inertia_s=plant.inertia_s * support,
            damping_pu=plant.damping_pu * support,
            droop_pu=plant.droop_pu / support if support else np.inf,
        )

    wind, battery = scales.renewable_scale, scales.storage_scale
    return replace(
        case,
        units=tuple(
            replace(
                unit,
                stored_energy_mws=unit.stored_energy_mws * scales.inertia_scale,
                governor_s=unit.governor_s and unit.governor_s * scales.governor_time_scale,
            )
            for unit in case.units
        ),
        renewables=tuple(resized(plant, wind) for plant in case.renewables),
        available_mw=case.available_mw * wind,
        must_take_mw=case.must_take_mw * wind,
        storage=tuple(
            replace(
                resized(store, battery),
                energy_mwh=store.energy_mwh * battery,
                initial_mwh=store.initial_mwh * battery,
                final_mwh=store.final_mwh * battery,
            )
            for store in case.storage
            if battery > 0
        ),
    )


def _moved(case: Case, day: datetime.date | None) -> Case:
    return case if day is None else replace(case, time=case.time + (day - case.time[0].date()))


def _at_period_ends(case: Case) -> Case:
    """The power formulation balances at the end of each period."""
    if case.demand_end_mw is not None:
        return replace(case, demand_mw=case.demand_end_mw)
    message = (
        f"{case.path}: there is no demand_end_mw, so demand_mw is taken as the demand at each period's end."
    )
    warnings.warn(message, InputWarning, stacklevel=2)
    return case


def _check_names(case: Case, settings: Settings) -> None:
    security, forecast = settings.security, settings.forecast
    series = [*case.series_names, *{plant.kind for plant in case.renewables}]
    outages = [unit.name for unit in case.units] + [store.name for store in case.storage]
    outages += [line.name for line in case.lines]
    for key, given, known in [
        ("security.outages", security.outages, outages),
        ("forecast.centre_on_history", forecast.centre_on_history, series),
        ("forecast.certain", forecast.certain, series),
    ]:
        for name in given or []:
            if name not in known:
                raise InputError(f"{key}: '{name}' is not in {case.path}. {suggest(name, known)}")
    if max(security.periods or [0]) > len(case.time):
        raise InputError(f"security.periods: {case.path} has only {len(case.time)} periods. Count from 1.")
    if security.steady_state_method == "shedding" and case.value_of_lost_load is None:
        raise InputError(
            f"{case.path}: security.steady_state_method=shedding prices the load shed after a trip. "
            "Set value_of_lost_load in case.yaml."
        )


def _check_limits(case: Case, settings: Settings) -> None:
    security, units = settings.security, case.path / "units.csv" if case.path.is_dir() else case.path
    for key in ("rocof_hz_per_s", "nadir_hz", "steady_state_hz"):
        limit = getattr(security, key)
        if limit is not None and not case.has_inertia and key != "steady_state_hz":
            raise InputError(
                f"{units}, column inertia_s: security.{key} needs the units' inertia, and none is given. "
                "Add the column to a case folder or workbook, or remove the limit."
            )
        if limit is not None and key.endswith("_hz") and not 0.5 * case.nominal_hz < limit < case.nominal_hz:
            raise InputError(
                f"security.{key} is {limit:g}, but it is the lowest allowed frequency. "
                f"Give a value just below {case.nominal_hz:g}, such as {case.nominal_hz - 1:g}."
            )
    untimed = [unit.name for unit in case.units if unit.droop_pu <= 1 and unit.governor_s is None]
    if untimed and case.has_inertia:
        where = f"{units}, column governor_s: '{untimed[0]}' has a droop but no time constant"
        if security.nadir_hz is not None:
            raise InputError(f"{where}, which security.nadir_hz needs. Fill it in (0 means instant).")
        warnings.warn(
            f"{where}, so nadirs are simulated with an instant governor.", InputWarning, stacklevel=2
        )
