"""Under-frequency load shedding as a choice of the schedule, priced by each trip's probability.

A binary says whether a trip may reach a stage. While it is 0, the stage's setting acts as a nadir limit,
simulated with the stages above it at work. While it is 1, the stage's load is paid for.
"""

from collections.abc import Iterable

from fcuc.case.devices import SheddingStep
from fcuc.case.types import Case
from fcuc.model.builder import Expr, total
from fcuc.model.operation import Operation
from fcuc.model.security.rows import Security
from fcuc.settings import Settings


def priced_stages(case: Case, settings: Settings) -> tuple[SheddingStep, ...]:
    """Those that a trip can reach without breaking the nadir limit, from the highest setting down."""
    security = settings.security
    if security.relays != "priced" or security.nadir_hz is None:
        return ()
    reachable = (stage for stage in case.shedding_steps if stage.frequency_hz >= security.nadir_hz)
    return tuple(sorted(reachable, key=lambda stage: -stage.frequency_hz))


def price_relays(
    rows: Security, op: Operation, points: Iterable[int], stages: tuple[SheddingStep, ...]
) -> Expr:
    """Returns the expected cost of the load shed. A trip that has no probability may not reach any stage."""
    case, block, costs = op.context.case, op.block, []
    units, numbers = {unit.name: unit for unit in case.units}, range(1, len(stages) + 1)
    for n in points:
        point = rows.points[n]
        demand_mw = max(float(op.scenario.demand_mw[point.period]), 0.0)
        for k, disturbance in enumerate(rows.disturbances):
            unit = units.get(disturbance.name) if disturbance.contingency.kind == "unit" else None
            if unit is None or not unit.outage_probability:
                for number in numbers:
                    short = block.shortfall("relay setting", point.period, disturbance.name)
                    rows.relay_allowances[f"relay {number}", n, k] = short
                continue
            at = (unit.name, *point.label)
            reaches = block.variables("reaches_relay", *at, numbers, binary=True)
            shed = block.variables("shed_by_relay", *at, numbers)
            for i, stage in enumerate(stages):
                reached_before = reaches[i - 1] if i else op.devices[unit.name].is_on[point.period]
                block.require("relays_in_order", (*at, i + 1), reaches[i] <= reached_before)
                load_mw = point.served[k] - demand_mw * (1 - reaches[i])
                block.require("relay_load", (*at, i + 1), shed[i] >= stage.demand_fraction * load_mw)
                rows.relay_allowances[f"relay {i + 1}", n, k] = 2 * unit.p_max_mw * reaches[i]
            costs.append(
                unit.outage_probability * (case.value_of_lost_load or 0.0) * case.step_h * total(shed)
            )
    return total(costs)
