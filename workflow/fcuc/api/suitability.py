"""Refuses, by name, the mixes of equipment and settings that the model and the audit cannot serve."""

import warnings

from fcuc.case.contingencies import Contingency, disturbances, required_contingencies
from fcuc.case.governor_limits import switching_notes
from fcuc.case.types import Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import RISING
from fcuc.errors import InputError, InputWarning
from fcuc.settings import Settings

DOUBTFUL_LIMIT = 0.85
"""As a share of nominal frequency. Any 50 Hz system's limit falls below it in a 60 Hz system."""


def check_auditable(case: Case, settings: Settings) -> None:
    security, formulation = settings.security, settings.model.formulation
    required = required_contingencies(case, security)
    by_period = case.profiles.available_mw | case.profiles.must_take_mw | case.profiles.p_min_mw
    is_out = case.unavailable.all(axis=1) & (case.per_unit("slow_start") == 0)  # so it has no trajectory
    derated = [u.name for u, out in zip(case.units, is_out, strict=True) if u.name in by_period and not out]
    if derated and formulation != "energy":
        raise InputError(
            f"{case.path / 'availability.csv'}, column unit: the availability of '{derated[0]}' does not "
            "work with "
            f"model.formulation={formulation}, whose trajectories would run into an outage. Use energy."
        )
    for note in switching_notes(case, formulation):
        _warn(note)
    _check_zenith(case, settings, required)
    for key, limit_hz in {"nadir_hz": security.nadir_hz, "steady_state_hz": security.steady_state_hz}.items():
        if limit_hz and limit_hz < DOUBTFUL_LIMIT * case.nominal_hz:
            _warn(
                f"security.{key} is {limit_hz:g}, which is {case.nominal_hz - limit_hz:g} Hz below the "
                f"case's nominal_hz of {case.nominal_hz:g}. Check that both are meant for the same system."
            )
    if security.relays == "priced":
        _check_relays(case)
    meshed = [one.name for one in required if one.kind in ("line", "link") and not one.islands]
    if meshed and security.n_1 != "all" and security.has_limits:
        _warn(
            f"security.outages: the loss of '{meshed[0]}' leaves the grid whole, so it does not move "
            "frequency. "
            "Set security.n_1=all to check the flows after it."
        )
    if security.steady_state_method == "shedding" and (
        case.fast_responses or not Fleet.of(case).settles_by_droop
    ):
        _warn(
            "security.steady_state_method=shedding counts only each governor's droop, headroom and "
            "response_max_mw. "
            "It leaves out fast response, and the lower valve limits, load controllers and speed terms of "
            "governors.csv."
        )
    if security.steady_state_method == "shedding" and case.relays:
        _warn("security.steady_state_method=shedding does not price what protection.csv disconnects.")
    others = [one.name for one in required if one.kind != "unit"]
    if security.steady_state_method == "shedding" and others:
        _warn(
            f"security.steady_state_method=shedding prices only the trips of units. That of '{others[0]}' is "
            "simulated, but the load that it would shed is not counted."
        )


def _check_zenith(case: Case, settings: Settings, required: list[Contingency]) -> None:
    zenith_hz, nominal_hz = settings.security.zenith_hz, case.nominal_hz
    if (zenith_hz or settings.security.min_inertia_mws) and not case.has_inertia:
        key = "zenith_hz" if zenith_hz else "min_inertia_mws"
        raise InputError(
            f"{case.path / 'units.csv'}, column inertia_s: security.{key} needs the units' inertia, and "
            "none is "
            "given. Add the column, or remove the limit."
        )
    if zenith_hz is None:
        return
    if not nominal_hz < zenith_hz < 1.5 * nominal_hz:
        raise InputError(
            f"security.zenith_hz is {zenith_hz:g}, but it is the highest allowed frequency. "
            f"Give a value just above {nominal_hz:g}, such as {nominal_hz + 1:g}."
        )
    if not any(event.may_move(RISING) for event in disturbances(case, required)):
        _warn(
            "security.zenith_hz is set, but no trip that must be survived raises frequency. "
            "Give the largest load that may be lost as security.load_loss_mw."
        )


def _check_relays(case: Case) -> None:
    needs = {
        "load_shedding.csv: there are no relay stages. Add them": not case.shedding_steps,
        "load_shedding.csv, column rocof_hz_per_s: stages on RoCoF cannot be priced. Leave it blank": any(
            stage.rocof_hz_per_s for stage in case.shedding_steps
        ),
        "units.csv, column outage_probability: none is given. Add it": not case.per_unit(
            "outage_probability"
        ).any(),
        "protection.csv: the load that a cascade sheds cannot be priced. Remove the file": bool(case.relays),
        "case.yaml: there is no value_of_lost_load. Set it": case.value_of_lost_load is None,
    }
    for problem in (problem for problem, is_so in needs.items() if is_so):
        raise InputError(f"{case.path / problem}, or remove security.relays=priced.")


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
