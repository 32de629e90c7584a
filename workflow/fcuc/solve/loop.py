"""The separation loop: solve, find the constraints that the solution violates, add them, and solve again.

Nadir cuts, line limits, contingencies, frequency states and an adversary's worst cases all join a model
through this one loop, whether it looks for a commitment or only for a dispatch.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from scipy import sparse

from fcuc.case.types import Array

Stage = Literal["relaxed", "periods", "whole"]
"""A separator sees a relaxation in the first, and whole sets of running units in the others. Only in the last
do the periods fit together."""
STATE_ROUNDING = 2e-5
"""In the stage "periods", a unit's state may lie this far from 0 or 1, so a dispatch may lack this share of
the fleet's range. Where headroom only just covers a loss, a separator must not read that as a collapse."""
LazyRows = list[tuple[sparse.csr_array, Array]]
"""Rows in the solver's columns, with their least values."""


@dataclass(frozen=True)
class ViolatedConstraints:
    add: Callable[[], None]
    excess_cost: float = math.inf
    """What the solution really costs beyond its objective. A broken limit is infinitely dear."""
    exact: bool = True
    """Whether every acceptable schedule meets the added rows, so that the solver's bound stays valid."""
    insecure_trips: int = 0
    """How many of the solution's trips broke a limit in simulation."""


Separator = Callable[[Stage], ViolatedConstraints | None]


@dataclass
class SeparationLoop:
    separators: Sequence[Separator]
    load: Callable[[], None]
    """Passes what the separators added to the solver."""
    exact: bool = True
    """Whether the model still admits every acceptable schedule."""
    simulates: bool = False
    """Whether its main separators make their cuts by simulation."""
    additions: int = 0
    """How many times the model has grown."""
    most_passes: int = 40
    """A search gives up on one dispatch after so many."""
    lazy_rows: LazyRows = field(default_factory=list)
    """Cuts that the solver does not have yet. A separator adds each once it is broken."""
    last_resort: Separator | None = None
    """Asked only if the others find nothing that makes the solution unacceptable."""

    def passes(
        self, solve: Callable[[], bool], stage: Stage = "whole", most: int | None = None
    ) -> Iterator[list[ViolatedConstraints]]:
        """Yields what each solution violates, before that is added. It ends when nothing is violated, after
        `most` passes, or when `solve` returns False because it found no solution."""
        for _ in itertools.count() if most is None else range(most):
            if not solve():
                return
            violated = [found for separator in self.separators if (found := separator(stage))]
            if self.last_resort and all(math.isfinite(found.excess_cost) for found in violated):
                violated += filter(None, [self.last_resort(stage)])
            yield violated
            if not violated:
                return
            for constraints in violated:
                constraints.add()
                self.exact &= constraints.exact
            self.additions += 1
            self.load()

    def run(self, solve: Callable[[], bool], stage: Stage = "whole", most: int | None = None) -> bool:
        """Whether it ended on a solution that violates nothing."""
        return any(not violated for violated in self.passes(solve, stage, most))
