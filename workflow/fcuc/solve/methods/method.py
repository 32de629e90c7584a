"""What a method is given, and what it must do."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from fcuc.case.types import Array
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import SeparationLoop
from fcuc.solve.progress import Bound
from fcuc.solve.solution import Status
from fcuc.solve.strategy import Strategy
from fcuc.solve.structure import Structure


@dataclass(frozen=True)
class Task:
    session: Session
    """It holds the matrix and the deadline."""
    structure: Callable[[], Structure]
    objective: Callable[[], Linear]
    """These two return the same object until the model's growth changes it."""
    loop: SeparationLoop
    strategy: Strategy

    def bound(self, value: float) -> Bound:
        """One that follows from the matrix as it now stands."""
        return Bound(value, is_valid=self.loop.exact)


class Judge(Protocol):
    """It tries what a method proposes, and says when that is good enough."""

    @property
    def gap(self) -> float:
        """The one to aim for."""

    @property
    def cost(self) -> float:
        """That of the best commitment so far."""

    @property
    def is_satisfied(self) -> bool: ...

    @property
    def is_worth_branching(self) -> bool:
        """Whether what is left of the gap is worth a search that may take far longer than all before it."""

    def start(self) -> Array:
        """The best solution's columns, or some to start from. Those that are not known are NaN."""

    def try_commitment(self, columns: Array, values: Array, at_least: float = -math.inf) -> float:
        """What it costs, which is infinite if it has no acceptable dispatch. The model gains the constraints
        that its dispatch violates."""

    def try_solution(self) -> float:
        """As `try_commitment`, for all the integers of the solver's last solution."""

    def take(self, bound: Bound) -> None: ...

    def end_round(self) -> None: ...


class SearchMethod(Protocol):
    def search(self, judge: Judge) -> Status:
        """Hands the judge commitments and bounds, until it is satisfied or there is no more to be done. A
        second search goes on from what the first has learnt."""

    def for_task(self, task: Task) -> "SearchMethod":
        """The same method for a relaxation of its model. It may set out from where this one has got to."""
