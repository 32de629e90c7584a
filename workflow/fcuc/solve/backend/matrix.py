"""Compiles Pyomo's expressions and constraints to sparse rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from pyomo.core import value
from pyomo.repn.linear import LinearRepnVisitor
from pyomo.repn.util import VarRecorder

from fcuc.case.types import Array
from fcuc.model.builder import Expr, Row, is_constant


@dataclass(frozen=True, eq=False)
class Terms:
    """Row i is `constants[i]` plus the `weights` times the `variables` from `ends[i]` to `ends[i + 1]`."""

    variables: list[Expr]
    weights: list[float]
    ends: list[int]
    constants: Array


class _Recorder(VarRecorder):
    """Pyomo's own records a variable's whole family, which would be repeated for every few rows added."""

    def add(self, variable: Expr) -> None:
        self.var_map[id(variable)] = variable


def terms_of(expressions: Iterable[Expr]) -> Terms:
    seen: dict[int, Expr] = {}
    visitor = LinearRepnVisitor({}, var_recorder=_Recorder(seen, None))
    variables, weights, ends, constants = [], [], [0], []
    for expression in expressions:
        if is_constant(expression):
            constants.append(expression)
        elif expression.is_variable_type() and not expression.fixed:
            variables.append(expression)
            weights.append(1.0)
            constants.append(0.0)
        else:
            form = visitor.walk_expression(expression)
            variables += map(seen.__getitem__, form.linear)
            weights += form.linear.values()
            constants.append(form.constant)
        ends.append(len(variables))
    return Terms(variables, weights, ends, np.array(constants, dtype=float))


def terms_and_sides(rows: Sequence[Row]) -> tuple[Terms, Array, Array]:
    """The sides are the least and the most that each row's variable terms may add up to."""
    lows, bodies, highs = zip(*(row.to_bounded_expression() for row in rows), strict=True)
    terms = terms_of(bodies)
    low = np.array([-np.inf if side is None else value(side) for side in lows], dtype=float)
    high = np.array([np.inf if side is None else value(side) for side in highs], dtype=float)
    return terms, low - terms.constants, high - terms.constants
