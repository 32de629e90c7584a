"""Opens a PyPSA network, and keeps account of which of its inputs the case carries."""

import logging
import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import Draft
from fcuc.case.importers.losses import Losses
from fcuc.case.importers.pypsa.attributes import DESCRIPTIVE, NO_BEARING, SIZE, SIZING
from fcuc.errors import InputError

_FURTHER_PORT = re.compile(r"(efficiency|delay|cyclic_delay)\d+")
"""These act only where a link names that further bus."""


class ActiveNetwork:
    """A network's active components, with their solved capacities."""

    def __init__(self, source: Path, draft: Draft, losses: Losses) -> None:
        self.draft, self.losses, self.network = draft, losses, _read(source)
        self.network.calculate_dependent_values()
        self.time, self.step_h = self._periods()
        tables = [self.network.components[kind].static for kind in SIZE]
        self._is_solved = any((table.filter(regex="_nom_opt$") > 0).any(axis=None) for table in tables)
        self.rows = {kind: self._rows(kind) for kind in NO_BEARING}
        """For each kind, the attributes' means over time, and the nominal capacity as `size`."""
        self._untaken = {kind: rows.index for kind, rows in self.rows.items()}

    def series(self, kind: str, attribute: str, names: pd.Index) -> pd.DataFrame:
        """[time, component]"""
        return self.network.get_switchable_as_dense(kind, attribute)[names].set_axis(self.time)

    def piecewise(self, kind: str) -> dict[str, pd.DataFrame]:
        """The breakpoints of each attribute that has some. Older versions of PyPSA have none."""
        curves = getattr(self.network.components[kind], "piecewise", {})
        return {key: points.dropna(how="all", axis=1) for key, points in curves.items() if not points.empty}

    def untaken(self, kind: str) -> pd.DataFrame:
        return self.rows[kind].loc[self._untaken[kind]]

    def take(
        self, kind: str, names: pd.Index, constant: str = "", by_period: str = "", piecewise: str = ""
    ) -> pd.DataFrame:
        """The components' rows. The caller carries the attributes that it lists, and any other that is set
        and has a bearing is a loss."""
        self._untaken[kind] = self._untaken[kind].difference(names, sort=False)
        component, rows = self.network.components[kind], self.rows[kind].loc[names]
        defaults = component.defaults["default"][component.defaults["status"].str.startswith("Input")]
        settled = [*NO_BEARING[kind].split(), "active", *by_period.split()]
        settled += [SIZE[kind] + ending for ending in SIZING] if kind in SIZE else []
        for key in rows.columns.intersection([*defaults.index, *self.further_ports]).difference(settled):
            dense = self.series(kind, key, names) if key in component.dynamic else rows[[key]].T
            if key in constant.split():
                self.lose(kind, key, f"the change over time of {key}", names[dense.nunique(dropna=False) > 1])
            elif not _FURTHER_PORT.fullmatch(key):
                is_set = dense.notna() & (dense != "") & (dense != defaults.get(key))
                self.lose(kind, key, f"the {kind} attribute {key}", names[is_set.any()])
        for key, points in self.piecewise(kind).items():
            if key not in (*NO_BEARING[kind].split(), *piecewise.split()):
                self.lose(kind, key, f"a piecewise {key}", names.intersection(points.columns.unique("name")))
        if kind in SIZE:
            self._report_expansion(kind, rows[rows[f"{SIZE[kind]}_extendable"]])
        return rows

    def lose(self, kind: str, attribute: str, what: str, names: pd.Index) -> None:
        """A component with no capacity loses nothing."""
        if kind in SIZE:
            sizes, unit = self.rows[kind]["size"][names], "MWh" if kind == "Store" else "MW"
            self.losses.add_sized(f"{kind}.{attribute}", what, sizes, unit)
        else:
            self.losses.add(f"{kind}.{attribute}", what, names)

    @property
    def further_ports(self) -> list[str]:
        """The links' columns `bus2`, `bus3` and so on."""
        return list(self.network.links.filter(regex=r"^bus([2-9]|\d\d+)$").columns)

    def size_is_free(self, kind: str, names: pd.Index) -> None:
        """Where capacity costs nothing, as for a supply of fuel, take the most that may be built."""
        rows, size = self.rows[kind], SIZE[kind]
        costs = rows.reindex(columns=["capital_cost", "overnight_cost", "fom_cost"]).fillna(0)
        is_free = rows.index.isin(names) & rows[f"{size}_extendable"] & ~costs.any(axis=1)
        rows.loc[is_free, "size"] = rows[f"{size}_set"].fillna(rows[f"{size}_max"])
        rows.loc[is_free, f"{size}_extendable"] = False

    def report_the_rest(self) -> None:
        """Every component that no part of the importer has taken."""
        for kind in NO_BEARING:
            if kind in (*SIZE, "Load"):
                what = f"each {kind} of a carrier other than electricity"
                self.losses.add("other_carriers", what, self._untaken[kind])
            else:
                self.take(kind, self._untaken[kind], "v_nom carrier")
        for component in self.network.components.values():
            kind, static = component.name, component.static
            if kind not in (*NO_BEARING, *DESCRIPTIVE):
                active = static.index[static["active"]] if "active" in static else static.index
                self.losses.add(kind, f"any {kind}", active)

    def _periods(self) -> tuple[pd.DatetimeIndex, float]:
        time, weights = self.network.snapshots, self.network.snapshot_weightings
        if not isinstance(time, pd.DatetimeIndex):
            hours = weights["generators"].iloc[0] if 0 < weights["generators"].iloc[0] <= 12 else 1.0
            self.draft.notes.append(
                f"Assumed periods of {hours:g} h from 2000-01-01, since the snapshots are not times."
            )
            time = pd.date_range("2000-01-01", periods=len(time), freq=pd.Timedelta(hours=hours))
        step_h = (time[1] - time[0]) / pd.Timedelta(hours=1) if len(time) > 1 else 1.0
        what = f"snapshot weightings other than the periods' length of {step_h:g} h"
        self.losses.add(
            "snapshot_weightings", what, weights.columns[~np.isclose(weights, step_h).all(axis=0)]
        )
        return time, step_h

    def _rows(self, kind: str) -> pd.DataFrame:
        component = self.network.components[kind]
        static = component.static
        active = static["active"] if "active" in static else pd.Series(True, static.index)
        self.draft.note(f"Dropped every inactive {kind}", static.index[~active])
        rows = static[active].copy()
        rows.index = rows.index.astype(str)
        for key, series in component.dynamic.items():
            if key in rows and not series.empty:
                rows[key] = self.series(kind, key, rows.index).mean()
        own = static.columns.difference(component.defaults.index)
        self.draft.note(f"Dropped the {kind} attributes that are not PyPSA's", own)
        if size := SIZE.get(kind):
            rows["size"] = rows[size].mask(rows[f"{size}_extendable"] & self._is_solved, rows[f"{size}_opt"])
        return rows

    def _report_expansion(self, kind: str, extendable: pd.DataFrame) -> None:
        size = SIZE[kind]
        if not self._is_solved:
            what = f"capacity expansion (solve the network first, or else each {kind} keeps its {size})"
            self.losses.add(f"{kind}.{size}_extendable", what, extendable.index)
            return
        self.draft.note(f"Assumed {size}_opt for each extendable {kind}", extendable.index)
        invested = (extendable["size"] - extendable[size]) * extendable["capital_cost"]
        self.draft.warn(f"Dropped the capital cost of each expanded {kind}", invested, "in money")


def _read(source: Path) -> Any:
    try:
        import pypsa
    except ImportError:
        raise InputError("This importer needs PyPSA. Install it: pip install pypsa.") from None
    log = logging.getLogger("pypsa")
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
    for name in NO_BEARING:
        static = network.components[name].static
        for column in static.columns.intersection(["bus", "bus0", "bus1"]):
            for row in static.index[~static[column].isin(network.buses.index)][:1]:
                raise InputError(f"{source}, {name} '{row}', {column}: there is no such bus. Correct it.")
    return network
