"""What every importer builds: a case's tables, and notes on what was dropped, assumed or missing."""

import importlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import pandas as pd

from fcuc.case.check import case_problems
from fcuc.case.topology import main_grid
from fcuc.case.types import Array
from fcuc.case.write import bus_tables, write_folder
from fcuc.errors import InputError

CURVE_SEGMENTS = 4
MIN_X_PU = 1e-5
NO_DYNAMICS = (
    "Missing: inertia_s, droop_pu and governor_s. Add them to units.csv before setting frequency limits."
)


def optional_library(name: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise InputError(f"This importer needs {name}. Install it: pip install 'fcuc[import]'.") from None


@dataclass
class Draft:
    settings: dict[str, Any]
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    def note(self, text: str, names: Iterable[Any]) -> None:
        """Say `text` about `names`, if there are any."""
        listed = [str(name) for name in names]
        if listed:
            more = f" and {len(listed) - 8} more" if len(listed) > 8 else ""
            self.notes.append(f"{text}: {', '.join(listed[:8])}{more}.")

    def origin(self, what: str, label: str, source: str) -> None:
        self.settings.setdefault("origins", {})[what] = {"label": label, "source": source}

    def add_grid(self, lines: pd.DataFrame, load_mw: pd.DataFrame) -> list[str]:
        """Add the network and the demand, from a [time, bus] table. Returns the buses that are kept."""
        loop = lines["from_bus"] == lines["to_bus"]
        self.note("Dropped, since they start and end at one bus", lines["line"][loop])
        grid = main_grid(load_mw.columns, zip(lines["from_bus"], lines["to_bus"], strict=True))
        buses = [bus for bus in load_mw.columns if bus in grid]
        self.note(
            "Dropped with their demand and devices, since no AC line joins them to the main grid, buses",
            [bus for bus in load_mw.columns if bus not in grid],
        )
        lines, load_mw = lines[lines["from_bus"].isin(grid) & ~loop], load_mw[buses]
        tiny = lines["x_pu"] < MIN_X_PU
        self.note(f"Assumed x_pu = {MIN_X_PU:g} where it is lower or negative", lines["line"][tiny])
        self.note("Assumed no demand where it is negative, at buses", load_mw.columns[(load_mw < 0).any()])
        load = load_mw.clip(lower=0).to_numpy().T
        self.tables["demand"] = pd.DataFrame({"time": load_mw.index, "demand_mw": load.sum(axis=0)})
        if len(buses) > 1:
            self.tables["lines"] = lines.assign(x_pu=lines["x_pu"].clip(lower=MIN_X_PU))
            self.tables |= bus_tables(load_mw.index, buses, load)
        return buses

    def add_curves(self, curves: dict[str, list[tuple[float, float]]]) -> None:
        hulls = {name: _convex_hull(points) for name, points in curves.items()}
        bent = [name for name in curves if len(hulls[name]) < len(curves[name])]
        self.note("Assumed the convex hull of cost curves that bend down", bent)
        rows = [(name, *point) for name, points in hulls.items() for point in points]
        self.tables["cost_curves"] = pd.DataFrame(rows, columns=["unit", "power_mw", "cost_per_h"])

    def write(self, out: Path, other_yaml: dict[str, Any] | None = None) -> list[str]:
        write_folder(out, {**(other_yaml or {}), "case.yaml": {"format": 1, **self.settings}}, self.tables)
        errors, warnings = case_problems(out)
        return [*self.notes, *(f"Correct: {e}" for e in errors), *(f"Check: {w}" for w in warnings)]


def sample_points(low: float, high: float) -> Array:
    return np.unique(np.linspace(low, high, CURVE_SEGMENTS + 1))


def _convex_hull(points: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """The lower convex hull of (MW, cost) points in rising order of MW."""
    hull: list[tuple[float, float]] = []
    for x, y in points:
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0) + 1e-9 * abs((y - y0) * (x1 - x0)):
                break
            hull.pop()
        hull.append((x, y))
    return hull
