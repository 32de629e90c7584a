"""Small tools with which every block is written."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyomo.core as pyo

from fcuc.case.types import Array

Expr = Any
"""A number, or a linear Pyomo expression. Arrays of them are NumPy arrays of objects."""


@dataclass(frozen=True)
class Slack:
    """By how much a requirement is missed. It is held at zero unless a case turns out to be infeasible."""

    variable: Expr
    requirement: str
    scenario: int
    period: int
    item: str = ""


class Builder:
    """Adds named variables and constraints to a Pyomo model, in batches that a solver takes one by one."""

    def __init__(self) -> None:
        self.pyomo = pyo.ConcreteModel()
        self.slacks: list[Slack] = []
        self._count = 0
        self._begin_batch()

    def _begin_batch(self) -> None:
        self._batch = self._attach(self.pyomo, "batch", pyo.Block(concrete=True))
        self._slack = self._attach(self._batch, "slack", pyo.VarList(bounds=(0, 0)))

    def take_batch(self) -> pyo.Block:
        batch = self._batch
        self._begin_batch()
        return batch

    def _attach(self, block: pyo.Block, name: str, component: Any) -> Any:
        self._count += 1
        block.add_component(f"{name}_{self._count}", component)
        return component

    def variables(
        self,
        name: str,
        shape: int | tuple[int, ...],
        low: Any = 0.0,
        high: Any = np.inf,
        binary: bool = False,
    ) -> Array:
        array = np.empty(shape, dtype=object)
        lows = np.broadcast_to(np.asarray(low, dtype=float), array.shape).ravel().tolist()
        highs = np.broadcast_to(np.asarray(high, dtype=float), array.shape).ravel().tolist()
        component = pyo.Var(range(array.size), domain=pyo.Binary if binary else pyo.Reals)
        created = list(self._attach(self._batch, name, component).values())
        for variable, lower, upper in zip(created, lows, highs, strict=True):
            variable.lower, variable.upper = lower, upper
        array.ravel()[:] = np.fromiter(created, dtype=object, count=array.size)
        return array

    def require(self, name: str, rows: Iterable[Any]) -> list[Any]:
        constraints = self._attach(self._batch, name, pyo.ConstraintList())
        return [constraints.add(row) for row in rows if row is not True]

    def slack(self, requirement: str, scenario: int, period: int, item: str = "") -> Expr:
        self.slacks.append(Slack(self._slack.add(), requirement, scenario, period, item))
        return self.slacks[-1].variable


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
    return pyo.quicksum(float(weight) * term for weight, term in zip(weights, terms, strict=True) if weight)


def expressions(rows: Iterable[Iterable[Expr]], columns: int) -> Array:
    return np.fromiter((term for row in rows for term in row), dtype=object).reshape(-1, columns)
