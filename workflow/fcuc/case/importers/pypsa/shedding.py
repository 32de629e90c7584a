"""Turns the generators that stand for load shedding into a value of lost load."""

import pandas as pd

from fcuc.case.importers.pypsa.inputs import ActiveNetwork

_CARRIER = r"load|shedding|voll|lost.?load|.*load.?shed.*|unserved.*"
_NAME = r"load.?shed|\bshedding\b|\bvoll\b|lost.?load|unserved"


def take_shedding(inputs: ActiveNetwork) -> pd.DataFrame:
    """They are known by their carrier, as in PyPSA-Eur, or by their name."""
    rows = inputs.untaken("Generator")
    is_named = rows["carrier"].str.fullmatch(_CARRIER, case=False) | rows.index.str.contains(
        _NAME, case=False
    )
    only_gives = inputs.series("Generator", "p_min_pu", rows.index).eq(0).all() & (rows["sign"] > 0)
    names = rows.index[is_named & only_gives & (rows["marginal_cost"] > 0) & ~rows["committable"]]
    inputs.size_is_free("Generator", names)
    return inputs.take("Generator", names, "bus sign marginal_cost", "p_max_pu")


def add_value_of_lost_load(inputs: ActiveNetwork, shedding: pd.DataFrame, demand_mw: pd.DataFrame) -> None:
    """A case may shed all the demand of every bus, at one price."""
    draft = inputs.draft
    shedding = shedding[shedding["bus"].isin(draft.buses) & (shedding["size"] > 0)]
    if shedding.empty:
        return
    price, demand_mw = shedding["marginal_cost"] / shedding["sign"], demand_mw[draft.buses]
    draft.settings["value_of_lost_load"] = highest = float(f"{price.max():.12g}")
    draft.note(f"Assumed a value of lost load of {highest:,g} for the generators", shedding.index)
    what = "a lower price of shedding at some buses"
    inputs.losses.add("load_shedding", what, shedding.index[price < highest * (1 - 1e-9)])
    most_mw = inputs.series("Generator", "p_max_pu", shedding.index) * shedding["size"] * shedding["sign"]
    most_mw = most_mw.T.groupby(shedding["bus"]).sum().T.reindex(columns=draft.buses, fill_value=0.0)
    firm_mw = (demand_mw - most_mw).clip(lower=0).max()
    draft.lose("load_shedding", "the rule that some buses' demand cannot be shed", firm_mw, "MW")
