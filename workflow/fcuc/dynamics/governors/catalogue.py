"""Finds each model by its name, and calls it on its part of the state vector."""

from fcuc.case.devices import Unit
from fcuc.case.governors import with_defaults
from fcuc.case.types import Array
from fcuc.dynamics.governors import capped, converter, degov1, gast, ggov1, hygov, ieeeg1, lag, tgov1
from fcuc.dynamics.governors.description import Governor, Inputs
from fcuc.dynamics.kernel.marker import compiled

MODELS = {
    "capped": capped,
    "converter": converter,
    "LAG": lag,
    "TGOV1": tgov1,
    "GAST": gast,
    "IEEEG1": ieeeg1,
    "HYGOV": hygov,
    "GGOV1": ggov1,
    "DEGOV1": degov1,
}
CAPPED, CONVERTER, LAG, TGOV1, GAST, IEEEG1, HYGOV, GGOV1, DEGOV1 = range(len(MODELS))


def governor_of(unit: Unit) -> tuple[Governor, float]:
    """A unit's standard governor, and the MW on which its parameters are per unit."""
    assert unit.governor is not None
    given = with_defaults(unit.governor)
    base_mw = given.get("TRATE") or unit.rating_mva or unit.p_max_mw
    two_h_s = 2 * unit.stored_energy_mws / base_mw if base_mw else 0.0
    return MODELS[unit.governor.model].describe(given, two_h_s), base_mw


@compiled
def put_at_rest(model: int, p: Array, at: Inputs, valve: float, x: Array, i: int) -> None:
    """Fills in the states `x[i:]` of a governor that has settled with its valve at `valve`."""
    if model == CAPPED:
        x[i] = capped.at_rest(p, at)
    elif model == CONVERTER:
        x[i] = converter.at_rest(at)
    elif model == LAG:
        x[i] = valve
    elif model == TGOV1:
        x[i] = x[i + 1] = valve
    elif model == GAST:
        x[i] = x[i + 1] = x[i + 2] = valve
    elif model == IEEEG1:
        x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4], x[i + 5] = ieeeg1.at_rest(p, at, valve)
    elif model == HYGOV:
        x[i], x[i + 1], x[i + 2], x[i + 3] = hygov.at_rest(p, valve)
    elif model == GGOV1:
        x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4] = ggov1.at_rest(p, at, valve)
    else:
        x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4], x[i + 5] = degov1.at_rest(p, at, valve)


@compiled
def respond(model: int, p: Array, at: Inputs, x: Array, dx: Array, i: int) -> float:
    """Returns the power of the governor whose states are `x[i:]`, and fills in their rates `dx[i:]`."""
    if model == CAPPED:
        power, dx[i] = capped.respond(p, at, x[i])
    elif model == CONVERTER:
        power, dx[i] = converter.respond(p, at, x[i])
    elif model == LAG:
        power, dx[i] = lag.respond(p, at, x[i])
    elif model == TGOV1:
        power, dx[i], dx[i + 1] = tgov1.respond(p, at, x[i], x[i + 1])
    elif model == GAST:
        power, dx[i], dx[i + 1], dx[i + 2] = gast.respond(p, at, x[i], x[i + 1], x[i + 2])
    elif model == IEEEG1:
        power, dx[i], dx[i + 1], dx[i + 2], dx[i + 3], dx[i + 4], dx[i + 5] = ieeeg1.respond(
            p, at, x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4], x[i + 5]
        )
    elif model == HYGOV:
        power, dx[i], dx[i + 1], dx[i + 2], dx[i + 3] = hygov.respond(
            p, at, x[i], x[i + 1], x[i + 2], x[i + 3]
        )
    elif model == GGOV1:
        power, dx[i], dx[i + 1], dx[i + 2], dx[i + 3], dx[i + 4] = ggov1.respond(
            p, at, x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4]
        )
    else:
        power, dx[i], dx[i + 1], dx[i + 2], dx[i + 3], dx[i + 4], dx[i + 5] = degov1.respond(
            p, at, x[i], x[i + 1], x[i + 2], x[i + 3], x[i + 4], x[i + 5]
        )
    return power
