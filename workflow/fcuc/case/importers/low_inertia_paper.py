"""What Paturet et al. (2020) print of their system, and what is assumed where they print nothing.

It holds whichever public test system gives the network and the plants.
"""

from collections.abc import Mapping

import pandas as pd

from fcuc.case.importers.draft import Draft

PAPER = "Paturet et al., Stochastic Unit Commitment in Low-Inertia Grids, 2020"
_TABLE_II = pd.DataFrame(
    [(4.5, 0.98, 0.25, 0.04), (7.0, 1.1, 0.15, 0.01), (5.5, 0.95, 0.35, 0.03)],
    index=["nuclear", "ccgt", "ocgt"],
    columns=["H", "K", "F", "R"],
)
_NOMINAL_HZ, _GOVERNOR_S, _DAMPING_PU, _REDISPATCH_SHARE, _VALUE_OF_LOST_LOAD = 50, 8, 0.6, 0.1, 5000
_ASSUMED = {
    "nominal frequency": f"{_NOMINAL_HZ} Hz",
    "governor time": f"{_GOVERNOR_S} s",
    "damping": f"the {_DAMPING_PU} that Table II gives each generator is taken as the load's",
    "redispatch costs": f"{_REDISPATCH_SHARE:.0%} of the energy cost, up and down",
    "value of lost load": f"{_VALUE_OF_LOST_LOAD:,} $/MWh",
    "trips of wind farms": "each farm has one connection, and trips whole",
}


def start_draft(name: str, credit: str, assumed: Mapping[str, str]) -> Draft:
    """`credit` names the test system, and `assumed` says how it was fitted to the paper."""
    draft = Draft(
        {
            "name": name,
            "nominal_hz": _NOMINAL_HZ,
            "load_damping_pu": _DAMPING_PU,
            "value_of_lost_load": _VALUE_OF_LOST_LOAD,
            "currency": "$",
            "history": "rts-gmlc",
        }
    )
    draft.origin("network, demand, unit limits, costs and wind series", "published", credit)
    draft.origin("inertia, droop, reheat, converter gains and failure rate", "published", PAPER)
    for what, how in {**assumed, **_ASSUMED}.items():
        draft.origin(what, "assumed", how)
        draft.notes.append(f"Assumed {what}: {how}.")
    return draft


def plant_columns(kind: str, energy_cost_per_mwh: float) -> dict[str, float]:
    """The redispatch costs, failure rate and dynamics of a plant of one of Table II's kinds."""
    dynamics, redispatch_cost = _TABLE_II.loc[kind], round(_REDISPATCH_SHARE * energy_cost_per_mwh, 4)
    return {
        "redispatch_up_cost_per_mwh": redispatch_cost,
        "redispatch_down_cost_per_mwh": redispatch_cost,
        "mttf_h": 1000,
        "inertia_s": dynamics["H"],
        "droop_pu": dynamics["R"] / dynamics["K"],
        "reheat_fraction": dynamics["F"],
        "governor_s": _GOVERNOR_S,
    }


def as_wind_farms(farms: pd.DataFrame, with_inertia: slice, with_droop: slice) -> pd.DataFrame:
    """The farms in the given rows get Table II's virtual inertia, or its droop."""
    farms = farms.assign(kind="wind", trip_share=1.0)
    farms.loc[farms.index[with_inertia], ["inertia_s", "damping_pu"]] = 6.0, 0.6
    farms.loc[farms.index[with_droop], "droop_pu"] = 0.05
    return farms
