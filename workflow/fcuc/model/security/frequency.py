"""All that keeps frequency within its limits on one side of nominal."""

from dataclasses import replace

from fcuc.case.types import FrequencyStates
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import FALLING
from fcuc.model.build import Model
from fcuc.model.operation import Operation
from fcuc.model.security.limits import FrequencyLimits, exact_constraints
from fcuc.model.security.nadir import headroom_edges
from fcuc.model.security.nadir_surrogates import surrogate_constraints
from fcuc.model.security.relays import price_relays, priced_stages
from fcuc.model.security.rows import Security


class FrequencySecurity:
    def __init__(self, model: Model, fleet: Fleet, states: FrequencyStates, direction: int) -> None:
        case, settings = model.case, model.settings
        # From the other side of nominal, a unit at its limit cannot have moved. Planning as if from nominal
        # is safe.
        worst_start_hz = round(float((direction * (case.nominal_hz - states.hz)).max()), 9)
        self.stages = priced_stages(case, settings) if direction == FALLING else ()
        self.limits = limits = FrequencyLimits(
            case, settings, fleet, direction * max(worst_start_hz, 0.0), direction, self.stages
        )
        surrogates = surrogate_constraints(limits) if direction == FALLING else []
        self.constraints = exact_constraints(limits) + surrogates
        """Those that every secured point gets at once."""
        self.simulated = [limits] if limits.simulated else []
        """The sets of limits that a separator must keep by simulation."""
        self.simulated += [
            replace(limits, relays=self.stages[:k], next_relay=one) for k, one in enumerate(self.stages)
        ]
        self.is_too_strict = worst_start_hz < 0 or limits.protection_may_help
        """Whether a secure schedule may break even the constraints that are otherwise exact."""
        self.rows = Security(model, headroom_edges(limits, self.constraints), limits)
        if not self.rows.disturbances:
            self.constraints, self.simulated = [], []
        self.has_cascades = bool(self.rows.disturbances and limits.reachable_relays.any())
        """Whether a trip may set off protection, which a separator must then simulate."""

    @property
    def is_active(self) -> bool:
        return bool(self.constraints or self.simulated or self.has_cascades)

    def add_scenario(self, op: Operation) -> None:
        if not self.is_active:
            return
        rows, every = self.rows, list(range(len(self.rows.disturbances)))
        points = rows.add_points(op, interior=bool(self.simulated) or self.has_cascades)
        for constraint in self.constraints:
            is_valid = constraint.takes_all_headroom or not self.is_too_strict
            rows.enforce(
                constraint, [n for n in points if not rows.points[n].interior], every, is_valid=is_valid
            )
        op.cost += price_relays(rows, op, points, self.stages) if self.stages else 0.0
