"""Describes one trip to ANDES as a lossless star, and notes how each device is represented in it.

Every responder is a classical machine behind a reactance to one bus, where a constant-power load sits. The
lost power is an injection at that bus, which is switched off. A device that ANDES cannot represent is *played
in*: the bus receives the power that fcuc simulated for it, so the replay does not test it.
"""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from fcuc.case.devices import Renewable, Storage
from fcuc.case.governors import with_defaults
from fcuc.case.types import Array, Case
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.simulator import disconnected_along, responses_along
from fcuc.dynamics.trips import Trips
from fcuc.evaluate.verify.counterparts import Counterpart, NoCounterpart, Position, Record, counterpart

LONGEST_STEP_S, SHORTEST_STEP_S, STEPS_PER_VALVE_LAG = 0.02, 0.002, 5
"""In ANDES a valve leaks past its limit unless the step is well below its lag."""
LENT_INERTIA = 0.1
"""A governor in ANDES needs a rotor. The machines lend this share of their inertia to the responders that
have none, which leaves the total as it is."""
WIDEST_ANGLE_RAD = 0.1
CAPPED_AFTER_LAG = (
    "no standard governor is capped after its lag, so it ran with the same numbers and the limit at the valve"
)


class Treatment(NamedTuple):
    device: str
    model: str
    treatment: Literal["represented", "replaced", "played in"]
    andes_model: str
    reason: str


@dataclass(frozen=True, eq=False)
class Star:
    description: dict[str, Any]
    """What `driver.py` reads. Powers are per unit on a base of the star's own."""
    treatments: list[Treatment]
    played_share: float
    """The share of all responders' energy, over the whole trace, that is played in."""


def build_star(case: Case, fleet: Fleet, trip: Trips, times_s: Array, trace_hz: Array) -> Star:
    """`fleet` has its limits at the valves, and `trace_hz` is the one `trip` as fcuc simulates it on that."""
    f0, on, falls_hz = fleet.nominal_hz, trip.on[0], fleet.nominal_hz - trace_hz
    two_h_mws, ratings_mw = on * fleet.inertia * f0, on * fleet.table["base_mw"]
    two_h_mws *= (
        1 + fleet.load_inertia * trip.demand_mw[0] * f0 / two_h_mws.sum()
    )  # the rotors carry the load's
    base_mw = two_h_mws.sum() / 10
    powers_mw, staged_mw = (each[0] for each in responses_along(fleet, trip, times_s[None], falls_hz[None]))
    treatments, governors, is_played = [], dict[int, Counterpart](), np.zeros(len(on), bool)
    for g in np.flatnonzero(ratings_mw > 0).tolist():
        at = _position(fleet, trip, g, base_mw, times_s, falls_hz / f0)
        name, label, model, given = _record(case, fleet, g)
        is_replaced = label == "CAPPED"
        if is_replaced:
            treatments.append(Treatment(name, label, "replaced", "TGOV1", CAPPED_AFTER_LAG))
        try:
            governors[g] = counterpart(model, given, at)
        except NoCounterpart as lack:
            is_played[g] = True
            treatments.append(Treatment(name, label, "played in", "", str(lack)))
            continue
        if not is_replaced:
            treatments.append(Treatment(name, label, "represented", governors[g].model, ""))
    if staged_mw.any():
        kinds = {"load shedding": fleet.steps, "fast response": fleet.fast_responses}
        name = " and ".join(kind for kind, stages in kinds.items() if stages)
        reason = "ANDES has no relay that switches power by frequency"
        treatments.append(Treatment(name, "relay", "played in", "", reason))

    if len(fleet.relays) and (gone_mw := disconnected_along(fleet, trip, times_s, powers_mw)).any():
        staged_mw = staged_mw - gone_mw
        reason = "ANDES has no relay that disconnects a share of a plant"
        treatments.append(Treatment("protection", "relay", "played in", "", reason))

    played_mw = powers_mw[is_played].sum(axis=0) + staged_mw
    damping = fleet.damping_per_hz * trip.demand_mw[0] * f0 / base_mw
    valve_s = min((governor.valve_s for governor in governors.values()), default=np.inf)
    description = {
        "nominal_hz": f0,
        "lost": trip.lost_mw[0] / base_mw,
        "machines": _machines(two_h_mws / base_mw, governors, damping, trip.lost_mw[0] / base_mw),
        "played": (played_mw / base_mw).tolist() if played_mw.any() else [],
        "times_s": times_s.tolist(),
        "step_s": float(np.clip(valve_s / STEPS_PER_VALVE_LAG, SHORTEST_STEP_S, LONGEST_STEP_S)),
    }
    energies, staged = np.abs(powers_mw).sum(axis=1), np.abs(staged_mw).sum()
    return Star(
        description, treatments, (energies[is_played].sum() + staged) / (energies.sum() + staged or 1)
    )


def _position(fleet: Fleet, trip: Trips, g: int, base_mw: float, times_s: Array, falls: Array) -> Position:
    responder = fleet.table[g]
    rating_mw = trip.on[0, g] * responder["base_mw"]
    headroom, footroom = trip.headroom_mw[0, g] / rating_mw, trip.footroom_mw[0, g] / rating_mw
    scheduled = responder["least_output"] + footroom
    lowest, highest = scheduled - min(footroom, responder["cap"]), scheduled + min(headroom, responder["cap"])
    return Position(rating_mw / base_mw, scheduled, lowest, highest, responder["dead_band"], falls, times_s)


def _record(case: Case, fleet: Fleet, g: int) -> tuple[str, str, str, Record]:
    """A responder's name, what the case calls its governor, and the model and record to look for in ANDES."""
    per_unit = fleet.nominal_hz / fleet.table["base_mw"][g]
    if g >= len(case.units):
        plants: list[Renewable | Storage] = [*case.supporting_renewables, *case.storage]
        plant = plants[g - len(case.units)]
        given = {"gain": fleet.gain[g] * per_unit, "two_h_s": fleet.virtual_inertia[g] * per_unit}
        return (
            plant.name,
            "converter",
            "converter",
            given | {"delay_s": plant.delay_s, "rise_s": plant.rise_s},
        )
    unit = case.units[g]
    if unit.governor:
        return unit.name, unit.governor.model, fleet.governors[g][0].model, with_defaults(unit.governor)
    time_s = fleet.time_s[g] if np.isfinite(fleet.time_s[g]) else 0.0
    given = {"R": 1 / (fleet.gain[g] * per_unit), "T": time_s, "F": fleet.prompt_share[g]}
    return unit.name, "first-order", "LAG", given


def _machines(
    two_h_s: Array, governors: dict[int, Counterpart], damping: float, lost: float
) -> list[dict[str, Any]]:
    """Reactances are inverse to inertia, so that the trip slows every rotor alike and they hardly swing
    against each other. The load's damping is shared out over the rotors."""
    if massless := [g for g in governors if not two_h_s[g]]:
        lent = LENT_INERTIA * two_h_s.sum() / len(massless)
        two_h_s = (1 - LENT_INERTIA) * two_h_s
        two_h_s[massless] = lent
    outputs = {g: governors[g].output if g in governors else 0.0 for g in np.flatnonzero(two_h_s).tolist()}
    loading = max(abs(output) / two_h_s[g] for g, output in outputs.items()) + abs(lost) / two_h_s.sum()
    reactance_times_inertia = min(WIDEST_ANGLE_RAD / loading, 1.0) if loading else 1.0
    return [
        {
            "output": output,
            "two_h_s": two_h_s[g],
            "damping": damping * two_h_s[g] / two_h_s.sum(),
            "reactance": reactance_times_inertia / two_h_s[g],
            "governor": g in governors
            and {name: getattr(governors[g], name) for name in ("model", "parameters", "setpoint_changes")},
        }
        for g, output in outputs.items()
    ]
