"""Turns PyPSA's generators into units, renewables and interconnectors."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcuc.case.cost_curves import Points, polynomial_curve
from fcuc.case.importers.draft import STRAIGHT_SEGMENTS, Draft
from fcuc.case.importers.pypsa.inputs import Inputs

_RENEWABLE_KINDS = {"wind": "wind", "solar|pv": "pv"}


@dataclass(frozen=True)
class _Generators:
    """Everything is per MW injected, whatever the `sign`. The series are [time, generator]."""

    rows: pd.DataFrame
    low_mw: pd.DataFrame
    high_mw: pd.DataFrame
    price: pd.DataFrame

    def where(self, chosen: pd.Series) -> "_Generators":
        names = self.rows.index[chosen]
        return _Generators(self.rows.loc[names], self.low_mw[names], self.high_mw[names], self.price[names])


def add_generators(inputs: Inputs, unlimited_mw: float) -> None:
    draft, curves = inputs.draft, _piecewise_costs(inputs)
    generators = _per_mw_injected(inputs, unlimited_mw)
    rows = generators.rows
    kinds = pd.Series(np.nan, rows.index, dtype=object)
    for pattern, kind in _RENEWABLE_KINDS.items():
        kinds[rows["carrier"].str.contains(pattern, case=False)] = kind
    needs_a_unit = (
        rows["committable"]
        | rows.index.isin(list(curves))
        | (rows["marginal_cost_quadratic"] != 0)
        | np.isfinite(rows[["ramp_limit_up", "ramp_limit_down", "e_sum_max"]]).any(axis=1)
    )
    draws = (generators.low_mw < 0).any() & (~rows["committable"] | (generators.high_mw <= 0).all())
    follows_weather = _varies(generators.high_mw) & (generators.price == 0).all()
    renewable = ~draws & ~needs_a_unit & (kinds.notna() | follows_weather | _varies(generators.low_mw))
    lost = "Dropped the commitment, ramps, cost curves and energy limits of generators that can draw power"
    draft.warn(lost, rows["size"][draws & needs_a_unit], "MW")
    _add_units(draft, generators.where(~draws & ~renewable), curves, inputs.step_h)
    _add_renewables(draft, generators.where(renewable), kinds[renewable].fillna("other"))
    _add_interconnectors(draft, generators.where(draws))


def _varies(series: pd.DataFrame) -> pd.Series:
    return series.max() > series.min()


def _per_mw_injected(inputs: Inputs, unlimited_mw: float) -> _Generators:
    rows = inputs.rows["Generator"]
    sign = rows["sign"]
    rows = rows.assign(
        size=(rows["size"] * sign.abs()).replace(np.inf, unlimited_mw),
        marginal_cost_quadratic=rows["marginal_cost_quadratic"] / sign**2,
        e_sum_max=rows["e_sum_max"] * sign.abs(),
        p_init=rows.get("p_init", np.nan) * sign,
    )
    inputs.draft.note("Dropped every Generator without p_nom", rows.index[~(rows["size"] > 0)])
    rows = inputs.draft.on_grid(rows[rows["size"] > 0], "generators", "size")
    low, high, price = (
        inputs.series("Generator", key, rows.index) for key in ("p_min_pu", "p_max_pu", "marginal_cost")
    )
    flipped = np.broadcast_to(rows["sign"] < 0, low.shape)
    low_mw, high_mw = low.mask(flipped, -high) * rows["size"], high.mask(flipped, -low) * rows["size"]
    return _Generators(rows, low_mw, high_mw, price / rows["sign"])


def _piecewise_costs(inputs: Inputs) -> dict[str, np.ndarray]:
    """[MW or cost per hour, point]. A breakpoint's marginal cost applies to the segment that ends there."""
    given, rows, curves = inputs.piecewise("Generator").get("marginal_cost"), inputs.rows["Generator"], {}
    for name in [] if given is None else rows.index.intersection(given.columns.unique("name")):
        points = given[name].dropna()  # type: ignore[index]
        output = points["p_pu"].to_numpy() * rows.at[name, "size"]
        cost = np.r_[0, np.cumsum(np.diff(output) * points["marginal_cost"].to_numpy()[1:])]
        curves[name] = np.array([output * rows.at[name, "sign"], cost])
    return curves


def _add_prices(draft: Draft, price: pd.DataFrame) -> None:
    draft.add_series("costs", energy_cost_per_mwh=price.loc[:, _varies(price)])


def _add_units(
    draft: Draft, generators: _Generators, piecewise: dict[str, np.ndarray], step_h: float
) -> None:
    rows, high = generators.rows, generators.high_mw.clip(lower=0)
    size, switched = rows["size"], rows["committable"]
    can_run = (high > 0) & (high >= generators.low_mw)
    p_min = generators.low_mw.where(can_run).min().fillna(0.0).clip(lower=0)
    p_max = high.where(can_run).max().fillna(0.0)
    off_minimum = (generators.low_mw - p_min).where(can_run | ~switched).abs().sum() * step_h
    draft.warn("Assumed the lowest minimum output, and none below 0, in all periods", off_minimum, "MWh")
    draft.note("Assumed must_run, since they are not committable", rows.index[~switched])
    ramp_up = rows["ramp_limit_up"] * size
    limits = {
        "startup_limit_mw": (rows["ramp_limit_start_up"] * size).where(switched, p_min + ramp_up),
        "shutdown_limit_mw": (rows["ramp_limit_shut_down"] * size).where(switched),
    }
    for key, limit in limits.items():
        draft.warn(f"Raised {key} to the minimum output", (p_min - limit).clip(lower=0), "MW")
    commitment = {
        "no_load_cost_per_h": rows["stand_by_cost"],
        "startup_cost": rows["start_up_cost"],
        "shutdown_cost": rows["shut_down_cost"],
        "min_up_h": rows["min_up_time"] * step_h,
        "min_down_h": rows["min_down_time"] * step_h,
    }
    before = _periods_on_before(rows).where(switched, 1)
    stated = rows["p_init"].where(before > 0)
    draft.warn("Moved p_init into the unit's range", stated.clip(p_min, p_max) - stated, "MW")
    units = pd.DataFrame({key: values.where(switched) for key, values in commitment.items()}).assign(
        **{key: np.maximum(limit, p_min) for key, limit in limits.items()},
        unit=rows.index,
        kind=rows["carrier"],
        bus=rows["bus"],
        p_min_mw=p_min,
        p_max_mw=p_max,
        ramp_up_mw_per_h=ramp_up / step_h,
        ramp_down_mw_per_h=rows["ramp_limit_down"] * size / step_h,
        must_run=(~switched).astype(int),
        initial_on_h=before * step_h,
        initial_mw=stated.clip(p_min, p_max),
        energy_budget_mwh=rows["e_sum_max"],
    )
    draft.add("units", _with_costs(draft, units, generators, piecewise, step_h))
    available = high.where(can_run, 0.0)
    draft.add_series("availability", available_mw=available.loc[:, (available < p_max).any()])
    _warn_of_stricter_rules(draft, generators, available, p_min)


def _periods_on_before(rows: pd.DataFrame) -> pd.Series:
    """Negative for periods off. A time off overrides a time on. With neither, the unit is free to start."""
    on, off = rows["up_time_before"], rows["down_time_before"]
    return (-off).where(off > 0, on.where(on > 0, -rows["min_down_time"].clip(lower=1)))


def _with_costs(
    draft: Draft,
    units: pd.DataFrame,
    generators: _Generators,
    piecewise: dict[str, np.ndarray],
    step_h: float,
) -> pd.DataFrame:
    square, price = generators.rows["marginal_cost_quadratic"], generators.price
    has_points = pd.Series(units.index.isin(list(piecewise)), units.index)
    draft.note(STRAIGHT_SEGMENTS, units.index[square != 0])
    unsteady = (price - price.mean()).abs().sum() * units["p_max_mw"] * step_h
    draft.warn(
        "Assumed the mean marginal cost beside a quadratic one",
        unsteady[(square != 0) & ~has_points],
        "at full output",
    )
    _add_prices(draft, price.loc[:, (square == 0) & ~has_points])
    curves: dict[str, Points] = {}
    for name, low, high in units.loc[has_points, ["p_min_mw", "p_max_mw"]].itertuples():
        output, cost = piecewise[name]
        bends = [mw for mw, _ in polynomial_curve([0.0, 0.0, square[name]], low, high)]
        kept = np.unique(np.round([*bends, *output[(output > low) & (output < high)]], 9))
        curves[name] = tuple(zip(kept, np.interp(kept, output, cost) + square[name] * kept**2, strict=True))
    draft.add_curves(curves)
    return units.assign(
        energy_cost_per_mwh=price.mean().mask(has_points),
        quadratic_cost_per_mw2h=square.mask(has_points | (square == 0)),
    )


def _warn_of_stricter_rules(
    draft: Draft, generators: _Generators, available: pd.DataFrame, p_min: pd.Series
) -> None:
    """Where PyPSA forbids a schedule that the case allows, or the reverse."""
    rows = generators.rows
    size, switched = rows["size"], rows["committable"]
    up, down, start, stop = (
        rows[f"ramp_limit_{key}"].fillna(1.0) for key in ("up", "down", "start_up", "shut_down")
    )
    # PyPSA's row for ramping up also binds as a unit stops, and its row for ramping down as it starts.
    least = np.maximum(start - up, stop - down) * size
    draft.warn(
        "Dropped the least output with which PyPSA's ramp rows let a unit start or stop",
        (least - p_min).clip(lower=0)[switched],
        "MW above minimum",
    )
    earlier = available.shift().fillna(rows["p_init"])
    out = available == 0
    idles = (out & (generators.low_mw <= 0)).any()  # PyPSA may keep it on at 0 MW
    switching_matters = (
        rows[["start_up_cost", "shut_down_cost", "min_down_time"]].any(axis=1) | (start < 1) | (up < 1)
    )
    differs = ((available < earlier).any() & (down < 1)) | (
        switched & ((out.any() & ((rows["min_up_time"] > 1) | (stop < 1))) | (idles & switching_matters))
    )
    draft.warn(
        "Assumed that a fall in p_max_pu overrides ramps and minimum up times, and at 0 stops the unit",
        size[differs],
        "MW",
    )


def _add_renewables(draft: Draft, generators: _Generators, kinds: pd.Series) -> None:
    rows, high = generators.rows, generators.high_mw.clip(lower=0)
    draft.add(
        "renewables",
        rows[["bus"]].assign(
            unit=rows.index,
            kind=kinds,
            capacity_mw=np.maximum(rows["size"], high.max()),
            energy_cost_per_mwh=generators.price.mean(),
        ),
    )
    draft.add_series(
        "availability", available_mw=high, must_take_mw=generators.low_mw.where(generators.low_mw > 0)
    )
    _add_prices(draft, generators.price)


def _add_interconnectors(draft: Draft, generators: _Generators) -> None:
    rows, imports, exports = generators.rows, generators.high_mw, -generators.low_mw
    most_import, most_export = imports.max().clip(lower=0), exports.max()
    draft.note("Assumed interconnectors for the generators that can draw power", rows.index)
    available = np.maximum(imports, exports).clip(lower=0)
    gained = (
        available.clip(upper=most_import, axis=1)
        - imports
        + available.clip(upper=most_export, axis=1)
        - exports
    )
    draft.warn("Assumed one limit for imports and exports in each period", gained.max(), "MW")
    draft.add(
        "interconnectors",
        rows[["bus"]].assign(
            unit=rows.index,
            import_mw=most_import,
            export_mw=most_export,
            energy_cost_per_mwh=generators.price.mean(),
        ),
    )
    draft.add_series("availability", available_mw=available.loc[:, _varies(available)])
    _add_prices(draft, generators.price)
