"""The tools with which every variable and constraint is written.

The code works with positions in arrays, and the Pyomo model is indexed by the user's own names. An *axis*
joins the two. It is a list or a range of labels, such as the units' names or the periods counted from 1. A
single label may stand in its place: it becomes part of every index, but adds no dimension to an array.
"""

import gc
import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.core as pyo
from pyomo.core.base.var import VarData
from pyomo.core.expr import LinearExpression, MonomialTermExpression

from fcuc.case.types import Array

Expr = Any
"""A number, or a linear Pyomo expression. Arrays of them are NumPy arrays of objects."""
Row = Any
"""One constraint of the Pyomo model."""
Label = str | int
Axis = Label | list[Any] | range
Index = tuple[Label, ...]
_NUMBERS = int, float


@dataclass(frozen=True)
class Shortfall:
    """By how much a requirement is missed. It is held at zero unless a case turns out to be infeasible."""

    variable: Expr
    requirement: str
    scenario: str
    period: int
    item: str = ""
    most: float = math.inf


class Additions:
    """What a model has gained since a solver last took it."""

    def __init__(self) -> None:
        self.variables: list[Expr] = []
        self.rows: list[Row] = []


class Block:
    """A Pyomo block whose named variables and constraints can grow at any time."""

    def __init__(self, pyomo: Any = None, parent: "Block | None" = None, scenario: str = "") -> None:
        self.pyomo = pyo.ConcreteModel() if pyomo is None else pyomo
        self.scenario = scenario
        self.additions: Additions = parent.additions if parent else Additions()
        self.shortfalls: list[Shortfall] = parent.shortfalls if parent else []
        self.restrictions: list[Row] = parent.restrictions if parent else []
        """Both are the whole model's. These rows may exclude acceptable schedules, so bounds omit them."""
        self._shortfall_at: dict[Index, Expr] = {}

    def variables(
        self, name: str, *axes: Axis, low: Any = 0.0, high: Any = np.inf, binary: bool = False
    ) -> Array:
        """One variable for each combination of the axes' labels. The bounds may be arrays."""
        array = np.empty(_shape(axes), dtype=object)
        lows = np.broadcast_to(np.asarray(low, dtype=float), array.shape).ravel().tolist()
        highs = np.broadcast_to(np.asarray(high, dtype=float), array.shape).ravel().tolist()
        created = [
            self.variable(name, index, lower, upper, binary)
            for index, lower, upper in zip(_indices(axes), lows, highs, strict=True)
        ]
        array.ravel()[:] = np.fromiter(created, dtype=object, count=array.size)
        return array

    def variable(
        self, name: str, index: Index, low: float = 0.0, high: float = np.inf, binary: bool = False
    ) -> Expr:
        component = self.pyomo.component(name)
        if component is None:
            component = pyo.Var(pyo.Any, dense=False, domain=pyo.Binary if binary else pyo.Reals)
            self.pyomo.add_component(name, component)
        known = len(component)
        variable = component[index]
        assert len(component) > known, f"{name}{list(index)} exists already"
        variable.lower, variable.upper = low, high
        self.additions.variables.append(variable)
        return variable

    def require(self, name: str, index: Index, relation: Any) -> Row | None:
        """Adds one constraint. None, or a relation that holds whatever the variables are, adds nothing."""
        if relation is None or relation is True or relation is np.True_:
            return None
        component = self.pyomo.component(name)
        if component is None:
            component = pyo.Constraint(pyo.Any)
            self.pyomo.add_component(name, component)
        known = len(component)
        row = component.add(index, relation)
        assert len(component) > known, f"{name}{list(index)} exists already"
        self.additions.rows.append(row)
        return row

    def restrict(self, name: str, index: Index, relation: Any) -> Row | None:
        """As `require`, for a constraint that some acceptable schedules may break."""
        row = self.require(name, index, relation)
        self.restrictions += [] if row is None else [row]
        return row

    def constraint(self, *axes: Axis, name: str = "") -> Callable[[Callable[..., Any]], list[Row]]:
        """Decorates a rule, which takes a position on each axis and returns a relation, several of them in
        a list, or None. The rows take the rule's name, and the decorated name then stands for their list."""

        def add_rows(rule: Callable[..., Any]) -> list[Row]:
            family, rows = name or rule.__name__, []
            positions = itertools.product(*map(range, _shape(axes)))
            for position, index in zip(positions, _indices(axes), strict=True):
                relations = rule(*position)
                if isinstance(relations, list):
                    rows += [self.require(family, (*index, k), one) for k, one in enumerate(relations, 1)]
                else:
                    rows.append(self.require(family, index, relations))
            return [row for row in rows if row is not None]

        return add_rows

    def shortfall(self, requirement: str, period: int, item: str = "", most: float = math.inf) -> Expr:
        """The variable by which a requirement may be missed at the period with this position."""
        index = _shortfall_index(requirement, period, item)
        if index not in self._shortfall_at:
            variable = self._shortfall_at[index] = self.variable("shortfall", index, 0.0, 0.0)
            self.shortfalls.append(Shortfall(variable, requirement, self.scenario, period, item, most))
        return self._shortfall_at[index]

    def variables_in_use(self) -> Iterator[Expr]:
        """Its own, and those of the blocks within it."""
        return self.pyomo.component_data_objects(pyo.Var)

    def known_shortfall(self, requirement: str, period: int, item: str = "") -> Expr:
        """The same variable, or 0 if the model has no row for that requirement yet."""
        return self._shortfall_at.get(_shortfall_index(requirement, period, item), 0.0)


def period_of(index: Index | Label) -> int:
    """The position of a variable's period, which is the first number in its index, or else −1."""
    for label in index if isinstance(index, tuple) else (index,):
        if isinstance(label, int):
            return label - 1
    return -1


def _shortfall_index(requirement: str, period: int, item: str) -> Index:
    return (requirement, item, period + 1) if item else (requirement, period + 1)


def _shape(axes: Iterable[Axis]) -> tuple[int, ...]:
    return tuple(len(axis) for axis in axes if not isinstance(axis, str | int))


def _indices(axes: Iterable[Axis]) -> Iterator[Index]:
    return itertools.product(*([axis] if isinstance(axis, str | int) else axis for axis in axes))


@contextmanager
def building() -> Iterator[None]:
    """A model is many small objects and no garbage, so Python's collector would only slow its making."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


def total(terms: Iterable[Expr]) -> Expr:
    return pyo.quicksum(terms)


def weighted(weights: Iterable[float], terms: Iterable[Expr]) -> Expr:
    """Most of the model is sums of variables, which Pyomo's operators are slow to put together."""
    pairs = [(float(weight), term) for weight, term in zip(weights, terms, strict=True) if weight]
    simple = [MonomialTermExpression(pair) for pair in pairs if type(pair[1]) is VarData]
    others = [weight * term for weight, term in pairs if type(term) is not VarData]
    return LinearExpression(simple) + total(others) if simple else total(others)


def series(terms: Iterable[Expr]) -> Array:
    return np.fromiter(terms, dtype=object)


def constants(values: Any, shape: int | tuple[int, ...]) -> Array:
    """Plain numbers, in an array that may be mixed with expressions."""
    return np.broadcast_to(np.asarray(values, dtype=float), shape).astype(object)


def is_constant(term: Expr) -> bool:
    return isinstance(term, _NUMBERS)
