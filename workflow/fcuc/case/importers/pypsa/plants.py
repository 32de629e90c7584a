"""Puts generators, and links that burn a fuel, into one form: per MW that they inject into the grid."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fcuc.case.importers.pypsa.inputs import ActiveNetwork

COMMITMENT = (
    "committable p_init marginal_cost_quadratic stand_by_cost start_up_cost shut_down_cost min_up_time "
    "min_down_time up_time_before down_time_before ramp_limit_up ramp_limit_down ramp_limit_start_up "
    "ramp_limit_shut_down"
)
"""The attributes that a unit carries, if they are constant."""
BY_PERIOD = "p_min_pu p_max_pu p_set marginal_cost"
RAMPS = ["ramp_limit_up", "ramp_limit_down", "ramp_limit_start_up", "ramp_limit_shut_down"]


@dataclass(frozen=True)
class Plants:
    """The series are [time, plant]."""

    rows: pd.DataFrame
    """PyPSA's attributes, with the kind of `component`, and the points of any piecewise cost as `curve`."""
    low_mw: pd.DataFrame
    """Its least output while it is on."""
    high_mw: pd.DataFrame
    must_give_mw: pd.DataFrame
    """Where `p_set` fixes its output, and so keeps it on."""
    price: pd.DataFrame

    def only(self, names: pd.Index) -> "Plants":
        rows, *series = vars(self).values()
        return Plants(rows.loc[names], *(table[names] for table in series))

    def renamed(self, names: pd.Index) -> "Plants":
        rows, *series = vars(self).values()
        return Plants(rows.set_axis(names), *(table.set_axis(names, axis="columns") for table in series))

    def followed_by(self, other: "Plants") -> "Plants":
        if other.rows.empty or self.rows.empty:
            return self if other.rows.empty else other
        rows, *series = zip(vars(self).values(), vars(other).values(), strict=True)
        return Plants(pd.concat(rows), *(pd.concat(pair, axis="columns") for pair in series))


def varies(series: pd.DataFrame) -> pd.Series:
    return series.max() > series.min()


def per_mw_injected(inputs: ActiveNetwork, kind: str, rows: pd.DataFrame, unlimited_mw: float) -> Plants:
    """`rows` has the `bus` and the `sign`: the MW that reach that bus for each of PyPSA's own."""
    inputs.draft.note(f"Dropped every {kind} without p_nom", rows.index[~(rows["size"] > 0)])
    rows = rows[(rows["size"] > 0) & (rows["sign"] != 0)]
    sign = rows["sign"]
    rows = rows.assign(
        component=kind,
        size=(rows["size"] * sign.abs()).replace(np.inf, unlimited_mw),
        p_nom_mod=rows["p_nom_mod"] * sign.abs(),
        marginal_cost_quadratic=rows["marginal_cost_quadratic"] / sign**2,
        e_sum_max=rows["e_sum_max"] * sign.abs(),
        p_init=rows.get("p_init", np.nan) * sign,
        curve=_piecewise_costs(inputs, kind, rows),
    )
    low, high, fixed, price = (inputs.series(kind, key, rows.index) for key in BY_PERIOD.split())
    flipped, fixed = np.broadcast_to(sign < 0, low.shape), fixed * sign
    low_mw, high_mw = low.mask(flipped, -high) * rows["size"], high.mask(flipped, -low) * rows["size"]
    return Plants(rows, np.fmax(low_mw, fixed), np.fmin(high_mw, fixed), fixed.fillna(0.0), price / sign)


def _piecewise_costs(inputs: ActiveNetwork, kind: str, rows: pd.DataFrame) -> pd.Series:
    """[MW or cost per hour, point]. A breakpoint's marginal cost applies to the segment that ends there."""
    given = inputs.piecewise(kind).get("marginal_cost") if kind == "Generator" else None
    curves = dict.fromkeys(rows.index)
    for name in [] if given is None else rows.index.intersection(given.columns.unique("name")):
        points = given[name].dropna()  # type: ignore[index]
        output = points["p_pu"].to_numpy() * rows.at[name, "size"]
        cost = np.r_[0, np.cumsum(np.diff(output) * points["marginal_cost"].to_numpy()[1:])]
        curves[name] = (output * rows.at[name, "sign"], cost)
    return pd.Series(curves, rows.index, dtype=object)


def in_modules(inputs: ActiveNetwork, plants: Plants) -> Plants:
    """PyPSA switches a committable plant with `p_nom_mod` module by module, so each becomes a unit."""
    rows = plants.rows
    count = (rows["size"] / rows["p_nom_mod"]).where(rows["committable"] & (rows["p_nom_mod"] > 0), 1.0)
    uneven = (count - count.round()).abs() > 1e-6
    # PyPSA states these for the whole plant, in ways that no set of separate units repeats.
    shared = (
        rows[RAMPS].notna().any(axis=1)
        | rows[["min_down_time", "marginal_cost_quadratic"]].any(axis=1)
        | np.isfinite(rows["e_sum_max"])
        | rows["curve"].notna()
        | plants.must_give_mw.any()
    )
    whole = uneven | (shared & (count > 1.5))
    what = (
        "modules that do not fill p_nom, or share a ramp, a time off, a cost curve, an energy limit or p_set"
    )
    inputs.losses.add_sized("p_nom_mod", what, rows["size"][whole], "MW")
    count = count.mask(whole, 1).round().astype(int)
    if (count == 1).all():
        return plants
    inputs.draft.note("Assumed one unit for each module of", rows.index[count > 1])
    modules = plants.only(rows.index.repeat(count))
    number = modules.rows.groupby(level=0).cumcount().to_numpy() + 1
    parts, names = count.repeat(count).to_numpy(), modules.rows.index
    # PyPSA's initial state has at most one module on.
    own = modules.rows.assign(
        size=modules.rows["size"] / parts,
        up_time_before=modules.rows["up_time_before"] * (number == 1),
        p_init=modules.rows["p_init"].where(parts == 1),
    )
    modules = Plants(
        own, modules.low_mw / parts, modules.high_mw / parts, modules.must_give_mw, modules.price
    )
    return modules.renamed(names.where(parts == 1, names + " module " + number.astype(str)))
