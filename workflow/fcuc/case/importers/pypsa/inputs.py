"""Opens a PyPSA network, and reports each of its inputs that a case has no place for."""

import logging
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import WARNING, Draft, optional_library
from fcuc.errors import InputError

_BRANCH = "bus0 bus1 x s_max_pu type length num_parallel"
_CARRIED = {
    "Load": "bus p_set sign",
    "Line": _BRANCH,
    "Transformer": f"{_BRANCH} tap_ratio tap_side tap_position phase_shift",
    "Link": "bus0 bus1 p_min_pu p_max_pu efficiency marginal_cost",
    "Generator": "bus sign p_min_pu p_max_pu p_init committable marginal_cost marginal_cost_quadratic "
    "stand_by_cost start_up_cost shut_down_cost min_up_time min_down_time up_time_before down_time_before "
    "ramp_limit_up ramp_limit_down ramp_limit_start_up ramp_limit_shut_down e_sum_max",
    "StorageUnit": "bus p_min_pu p_max_pu max_hours efficiency_store efficiency_dispatch marginal_cost "
    "state_of_charge_initial cyclic_state_of_charge inflow",
    "Store": "bus e_min_pu e_max_pu e_initial e_cyclic",
}
"""The attributes that the importer either carries over or warns of itself."""
_BY_PERIOD = {"Load": "p_set", "Generator": "p_min_pu p_max_pu marginal_cost", "StorageUnit": "inflow"}
_NO_BEARING = (
    "control type q_set r g b weight length terrain_factor build_year lifetime capital_cost overnight_cost "
    "discount_rate fom_cost efficiency v_ang_min cyclic_delay state_of_charge_initial_per_period "
    "cyclic_state_of_charge_per_period e_initial_per_period e_cyclic_per_period"
)
"""The attributes that do not change the dispatch of given capacities in a DC flow."""
_SIZE = {"Line": "s_nom", "Transformer": "s_nom", "Store": "e_nom", "Load": "p_set"}
_DESCRIPTIVE = ("Bus", "Carrier", "LineType", "TransformerType", "Shape", "SubNetwork")


class Inputs:
    """A network's active components, with their solved capacities."""

    def __init__(self, source: Path, draft: Draft) -> None:
        self.draft, self.network = draft, _read(source)
        self.network.calculate_dependent_values()
        self.time, self.step_h = self._periods()
        tables = [self.network.components[name].static for name in _CARRIED]
        self._is_solved = any((table.filter(regex="_nom_opt$") > 0).any(axis=None) for table in tables)
        self.rows = {name: self._rows(name) for name in _CARRIED}
        """For each kind, the attributes' means over time, and the nominal capacity as `size`."""
        self._report_other_components()

    def series(self, kind: str, attribute: str, names: pd.Index) -> pd.DataFrame:
        """[time, component]"""
        return self.network.get_switchable_as_dense(kind, attribute)[names].set_axis(self.time)

    def piecewise(self, kind: str) -> dict[str, pd.DataFrame]:
        """The breakpoints of each attribute that has some. Older versions of PyPSA have none."""
        curves = getattr(self.network.components[kind], "piecewise", {})
        return {key: points.dropna(how="all", axis=1) for key, points in curves.items() if not points.empty}

    def _periods(self) -> tuple[pd.DatetimeIndex, float]:
        time, weights = self.network.snapshots, self.network.snapshot_weightings
        if not isinstance(time, pd.DatetimeIndex):
            hours = weights["generators"].iloc[0] if 0 < weights["generators"].iloc[0] <= 12 else 1.0
            self.draft.notes.append(
                f"Assumed periods of {hours:g} h from 2000-01-01, since the snapshots are not times."
            )
            time = pd.date_range("2000-01-01", periods=len(time), freq=pd.Timedelta(hours=hours))
        step_h = (time[1] - time[0]) / pd.Timedelta(hours=1) if len(time) > 1 else 1.0
        for column in weights.columns[~np.isclose(weights, step_h).all(axis=0)]:
            self.draft.notes.append(
                f"{WARNING}Dropped the snapshot weightings of the {column} ({weights[column].sum():g} h in "
                f"all, where the periods last {step_h * len(time):g} h), which can change the cost."
            )
        return time, step_h

    def _rows(self, kind: str) -> pd.DataFrame:
        component, size = self.network.components[kind], _SIZE.get(kind, "p_nom")
        static = component.static
        self.draft.note(f"Dropped every inactive {kind}", static.index[~static["active"]])
        rows = static[static["active"]].copy()
        rows.index = rows.index.astype(str)
        inputs = component.defaults[component.defaults["status"].str.startswith("Input")]
        varies = {}
        for key, series in component.dynamic.items():
            if key in inputs.index and not series.empty:
                dense = self.series(kind, key, rows.index)
                rows[key], varies[key] = dense.mean(), dense.nunique(dropna=False) > 1
        rows["size"] = rows[size] if kind == "Load" else self._capacity(kind, rows, size)
        unit = "MWh" if kind == "Store" else "MW"
        carried, idle = [*_CARRIED[kind].split(), "active", "carrier", size], []
        for key in (key for key in inputs.index if key in rows and not key.startswith(f"{size}_")):
            if key not in carried:
                changed = rows[key].notna() & (rows[key] != inputs.at[key, "default"])
                if key in _NO_BEARING.split():
                    idle += [key] * bool(changed.any())
                else:
                    self.draft.warn(f"Dropped the {kind} attribute {key}", rows["size"][changed], unit)
            elif key in varies and key not in _BY_PERIOD.get(kind, "").split():
                self.draft.warn(
                    f"Assumed the mean of the {kind} series {key}", rows["size"][varies[key]], unit
                )
        for key, points in self.piecewise(kind).items():
            if key != "capital_cost" and kind != "Generator":
                named = rows.index.intersection(points.columns.unique("name"))
                self.draft.warn(f"Dropped the piecewise {key} of each {kind}", rows["size"][named], unit)
        own = static.columns.difference(component.defaults.index)
        self.draft.note(f"Dropped the {kind} attributes", [*idle, *own])
        return rows

    def _capacity(self, kind: str, rows: pd.DataFrame, size: str) -> pd.Series:
        extendable, unit = rows[f"{size}_extendable"], "MWh" if kind == "Store" else "MW"
        if not self._is_solved:
            self.draft.note(
                f"{WARNING}Dropped capacity expansion, which can change the cost. Solve the network first, "
                f"or else each {kind} keeps its {size} ({rows[size][extendable].sum():,.6g} {unit} in all)",
                rows.index[extendable],
            )
            return rows[size]
        self.draft.note(f"Assumed {size}_opt for each extendable {kind}", rows.index[extendable])
        invested = (rows[f"{size}_opt"] - rows[size]) * rows["capital_cost"]
        self.draft.warn(f"Dropped the capital cost of each expanded {kind}", invested[extendable], "in money")
        return rows[f"{size}_opt"].where(extendable, rows[size])

    def _report_other_components(self) -> None:
        for component in self.network.components.values():
            name, static = component.name, component.static
            if static.empty or name in _DESCRIPTIVE or name in _CARRIED:
                continue
            if name == "GlobalConstraint":
                limits = [f"{key} ({row['sense']} {row['constant']:g})" for key, row in static.iterrows()]
                self.draft.note(f"{WARNING}Dropped every {name}, which can change the cost", limits)
            elif "p_nom" in static:
                self.draft.warn(f"Dropped every {name}", static[["p_nom", "p_nom_opt"]].max(axis=1), "MW")
            else:
                self.draft.note(f"Dropped every {name}", static.index)


def _read(source: Path) -> Any:
    pypsa, log = optional_library("pypsa"), logging.getLogger("pypsa")
    if not source.is_dir() and source.suffix != ".nc":
        raise InputError(f"{source}: this is not a PyPSA network. Give a .nc file or a folder of CSV files.")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        with pypsa.option_context("general.allow_network_requests", False):  # it would look for updates
            network = pypsa.Network(source)
    except Exception as error:  # netCDF, pandas and PyPSA each fail in their own way
        reason = f"{type(error).__name__}: {error}".splitlines()[0][:200]
        raise InputError(f"{source}: PyPSA cannot read it ({reason}). Export it again.") from None
    finally:
        log.setLevel(level)
    if network.has_scenarios:
        names = ", ".join(map(str, network.scenarios))
        raise InputError(
            f"{source}: it has the scenarios {names}. Export one alone, with get_scenario(name)."
        )
    if network.has_periods:
        raise InputError(f"{source}: it has investment periods. Export one of them alone.")
    if network.buses.empty or network.generators.empty:
        raise InputError(f"{source}: there are no buses or no generators. Give a PyPSA network.")
    for name in _CARRIED:
        static = network.components[name].static
        for column in static.columns.intersection(["bus", "bus0", "bus1"]):
            for row in static.index[~static[column].isin(network.buses.index)][:1]:
                raise InputError(f"{source}, {name} '{row}', {column}: there is no such bus. Correct it.")
    return network
