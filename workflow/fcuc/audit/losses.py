"""The power that each disturbance would remove from a schedule."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from fcuc.audit.flows import injections
from fcuc.case.contingencies import Disturbance, disturbances, possible_contingencies, required_contingencies
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.settings import SecuritySettings

LEAST_LOSS_MW = 1e-6
"""Anything less is rounding, which must not bring down an island that has no inertia."""


def losses_mw(case: Case, dispatch: Dispatch, events: Sequence[Disturbance]) -> Array:
    """[disturbance, period], positive where the island is left short of power."""
    output, injected = dispatch.output_mw, injections(case, dispatch)
    losses = np.zeros((len(events), len(case.time)))
    for k, event in enumerate(events):
        if event.island is not None:
            losses[k] = -injected[event.buses].sum(axis=0)
        for name, share in event.contingency.devices.items():
            losses[k] += share * output[case.device_position[name]]
        losses[k] -= event.contingency.load_mw
        if event.contingency.fixed_loss_mw is not None:
            losses[k] = event.contingency.fixed_loss_mw
    return np.where(np.abs(losses) > LEAST_LOSS_MW, losses, 0.0)


def largest_losses(case: Case, security: SecuritySettings, dispatches: Sequence[Dispatch]) -> pd.DataFrame:
    """One row for each fault that the case allows: its kind, whether it must be survived, and its size.

    A plant whose `trip_share` is 0 is stated not to trip, and is left out unless it is named.
    """
    required = {(one.name, one.kind) for one in required_contingencies(case, security)}
    never = {(plant.name, "renewable") for plant in case.renewables if plant.trip_share == 0} - required
    events = disturbances(
        case, [c for c in possible_contingencies(case, security) if (c.name, c.kind) not in never]
    )
    sizes = np.max([np.abs(losses_mw(case, dispatch, events)).max(axis=1) for dispatch in dispatches], axis=0)
    faults = [(event.contingency.name, event.contingency.kind) for event in events]
    table = pd.DataFrame(faults, columns=["name", "kind"])
    return table.assign(required=[fault in required for fault in faults], largest_mw=sizes)
