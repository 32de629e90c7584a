"""Which speed-ups run, and why.

Every threshold that picks a route through the search is here. None of them changes the optimum: the `plain`
strategy, which uses no speed-up, is the reference that all are tested against.
"""

from dataclasses import dataclass, field
from typing import Any, get_args

from fcuc.settings import SolverSettings, SpeedUp

MOST_ENUMERATED_UNITS, MOST_ENUMERATED_CELLS = 15, 12_000_000
"""Enumeration bounds price 2^units commitments in each period of each scenario."""
MOST_KINDS_OF_PERIOD = 4
"""Cost tables build a model for each kind of period."""
LEAST_PRICED_CHOICES, MOST_UNITS_BY_PERIOD = 100, 120
"""Branch and price searches the sets of all units. With fewer on/off choices it pays only for its bound on a
simulated limit."""
LEAST_CHOICES_TO_ROUND_UP = 1000
"""With this many on/off choices a dive is slow, so a first secure schedule comes from rounding up. With
fewer, that waits until a dive has failed."""
LEAST_ROWS_A_CHOICE, LEAST_SUBPROBLEMS = 15, 4
"""A decomposition pays only if each on/off choice has this many rows, and they fall into this many parts."""
MASTER_TRIES, WIDE_GAP, MASTER_NODES = 2, 0.02, 10
"""Column generation takes over if the gap is this wide after so many tries, or the master needs more
nodes."""
MOST_PRICED_UNITS = 26
"""Column generation prices all 2^units commitments of a period."""
LEAST_SYMMETRY = 0.05
"""The share of the free integers that symmetry aggregation must remove to be worth its second solve."""
LEAST_TREE_REDUCTION = 2
"""A tree of failures is first solved in the mean scenario if that makes it this many times smaller."""
TUNED_OPTIONS = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_find_analytic_centre": False,
    "mip_pscost_minreliable": 1,
}
"""A dive supplies the first schedule, so these heuristics and long strong branching only cost time."""
NEED_THE_RELAXATION: tuple[SpeedUp, ...] = ("diving", "rounding_cuts", "perspective_cuts")
RELY_ON_THE_MODEL: tuple[SpeedUp, ...] = (
    "valid_inequalities", "perspective_cuts", "enumeration_bounds", "decomposition",
    "mean_failures_first", "cost_tables", "branch_and_price",
)  # fmt: skip
"""These know more of the model than its matrix shows, and an extension could make that knowledge false."""


@dataclass
class Strategy:
    """Says whether a speed-up may run, and keeps a record for `summary.json`."""

    solver: SolverSettings
    has_extension: bool = False
    is_thorough: bool = True
    """Without it, a solve ends with its schedule: it proves no further bound, and prices no services."""
    ran: set[SpeedUp] = field(default_factory=set)
    reasons: dict[SpeedUp, str] = field(default_factory=dict)
    routes: list[str] = field(default_factory=list)

    def allows(self, speed_up: SpeedUp) -> bool:
        if not self.solver.speed_ups.get(speed_up, self.solver.strategy == "auto"):
            return self.declines(speed_up, "it is switched off")
        if self.has_extension and speed_up in RELY_ON_THE_MODEL:
            return self.declines(speed_up, "the model has an extension")
        return True

    def runs(self, speed_up: SpeedUp) -> bool:
        """As `allows`, for a caller that then does use it."""
        if allowed := self.allows(speed_up):
            self.ran.add(speed_up)
        return allowed

    def declines(self, speed_up: SpeedUp, reason: str) -> bool:
        self.reasons[speed_up] = reason
        return False

    def takes_route(self, route: str) -> None:
        if route not in self.routes:
            self.routes.append(route)

    def report(self) -> dict[str, Any]:
        names = get_args(SpeedUp)
        unused = [name for name in names if name not in self.ran]
        return {
            "name": self.solver.strategy,
            "routes": self.routes,
            "speed_ups": [name for name in names if name in self.ran],
            "not_used": {
                name: self.reasons.get(name, "this solve had no use for it")
                if self.allows(name)
                else self.reasons[name]
                for name in unused
            },
        }
