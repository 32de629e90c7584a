"""A unit that can generate only what it has in store: an energy budget, or a reservoir with inflow."""

from fcuc.case.devices import Unit
from fcuc.case.types import Array, Case
from fcuc.model.builder import Block, Expr


def limit_energy(block: Block, case: Case, unit: Unit, power_mw: Array) -> None:
    stored = block.variables("reservoir_level", unit.name, case.periods, high=unit.reservoir_mwh)
    before, inflow_mw = [unit.energy_budget_mwh, *stored], case.inflow_mw(unit).tolist()

    @block.constraint(unit.name, case.periods)
    def reservoir_balance(t: int) -> Expr:
        """What is missing from an equality is spilt."""
        missing = block.shortfall("energy budget", t, unit.name)
        return stored[t] <= before[t] + case.step_h * (inflow_mw[t] - power_mw[t] + missing)

    short = block.shortfall("final stored energy", len(stored) - 1, unit.name)
    block.require("final_energy", (unit.name,), stored[-1] + short >= unit.final_mwh)
