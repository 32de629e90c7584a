"""Refuses, by name, the mixes of equipment and settings that the model and the audit cannot serve."""

import warnings

from fcuc.case.contingencies import required_contingencies
from fcuc.case.types import Case
from fcuc.errors import InputError, InputWarning
from fcuc.settings import Settings


def check_auditable(case: Case, settings: Settings) -> None:
    security, formulation = settings.security, settings.model.formulation
    required = required_contingencies(case, security)
    derated = [unit.name for unit in case.units if unit.name in case.profiles.available_mw]
    if derated and formulation != "energy":
        raise InputError(
            f"{case.path / 'availability.csv'}, column unit: the availability of '{derated[0]}' does not "
            "work with "
            f"model.formulation={formulation}, whose trajectories would run into an outage. Use energy."
        )
    meshed = [one.name for one in required if one.kind in ("line", "link") and not one.islands]
    if meshed and security.n_1 != "all" and security.has_limits:
        _warn(
            f"security.outages: the loss of '{meshed[0]}' leaves the grid whole, so it does not move "
            "frequency. "
            "Set security.n_1=all to check the flows after it."
        )
    others = [one.name for one in required if one.kind != "unit"]
    if security.steady_state_method == "shedding" and others:
        _warn(
            f"security.steady_state_method=shedding prices only the trips of units. That of '{others[0]}' is "
            "simulated, but the load that it would shed is not counted."
        )


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
