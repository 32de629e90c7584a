"""Sorts PyPSA's plants into units, renewables and interconnectors."""

import numpy as np
import pandas as pd

from fcuc.case.importers.draft import Draft
from fcuc.case.importers.pypsa.inputs import ActiveNetwork
from fcuc.case.importers.pypsa.plants import (
    BY_PERIOD,
    COMMITMENT,
    Plants,
    in_modules,
    per_mw_injected,
    varies,
)
from fcuc.case.importers.pypsa.units import add_prices, add_units

_RENEWABLE_KINDS = {"wind": "wind", "solar|pv": "pv"}


def add_plants(inputs: ActiveNetwork, fuelled: Plants, electric: pd.Index, unlimited_mw: float) -> None:
    draft, rows = inputs.draft, inputs.untaken("Generator")
    names = rows.index[rows["bus"].isin(electric)]
    rows = inputs.take("Generator", names, f"bus sign e_sum_max {COMMITMENT}", BY_PERIOD, "marginal_cost")
    links = fuelled.rows.index
    plants = per_mw_injected(inputs, "Generator", rows, unlimited_mw).followed_by(
        fuelled.renamed(links.where(~links.isin(names), "link " + links))
    )
    plants = in_modules(inputs, plants.only(draft.on_grid(plants.rows, "generators", "size").index))
    rows = plants.rows
    kinds = pd.Series(np.nan, rows.index, dtype=object)
    for pattern, kind in _RENEWABLE_KINDS.items():
        kinds[rows["carrier"].str.contains(pattern, case=False)] = kind
    needs_a_unit = (
        rows["committable"]
        | (rows["component"] == "Link")
        | rows["curve"].notna()
        | (rows["marginal_cost_quadratic"] != 0)
        | np.isfinite(rows[["ramp_limit_up", "ramp_limit_down", "e_sum_max"]]).any(axis=1)
    )
    draws = (plants.low_mw < 0).any() & (~rows["committable"] | (plants.high_mw <= 0).all())
    follows_weather = varies(plants.high_mw) & (plants.price == 0).all()
    renewable = ~draws & ~needs_a_unit & (kinds.notna() | follows_weather)
    what = "the commitment, ramps, cost curves and energy limits of generators that can draw power"
    draft.lose("drawing_generators", what, rows["size"][draws & needs_a_unit], "MW")
    add_units(draft, plants.only(rows.index[~draws & ~renewable]), inputs.step_h)
    _add_renewables(draft, plants.only(rows.index[renewable]), kinds[renewable].fillna("other"))
    _add_interconnectors(draft, plants.only(rows.index[draws]))


def _add_renewables(draft: Draft, plants: Plants, kinds: pd.Series) -> None:
    rows, high = plants.rows, plants.high_mw.clip(lower=0)
    draft.add(
        "renewables",
        rows[["bus"]].assign(
            unit=rows.index,
            kind=kinds,
            capacity_mw=np.maximum(rows["size"], high.max()),
            energy_cost_per_mwh=plants.price.mean(),
        ),
    )
    draft.add_series("availability", available_mw=high, must_take_mw=plants.low_mw.where(plants.low_mw > 0))
    add_prices(draft, plants.price)


def _add_interconnectors(draft: Draft, plants: Plants) -> None:
    rows, imports, exports = plants.rows, plants.high_mw, -plants.low_mw
    most_import, most_export = imports.max().clip(lower=0), exports.max()
    draft.note("Assumed interconnectors for the generators that can draw power", rows.index)
    available = np.maximum(imports, exports).clip(lower=0)
    gained = (
        available.clip(upper=most_import, axis=1)
        - imports
        + available.clip(upper=most_export, axis=1)
        - exports
    )
    draft.lose("drawing_generators", "separate limits on imports and exports by period", gained.max(), "MW")
    draft.add(
        "interconnectors",
        rows[["bus"]].assign(
            unit=rows.index,
            import_mw=most_import,
            export_mw=most_export,
            energy_cost_per_mwh=plants.price.mean(),
        ),
    )
    draft.add_series("availability", available_mw=available.loc[:, varies(available)])
    add_prices(draft, plants.price)
