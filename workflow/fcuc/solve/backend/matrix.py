"""Compiles Pyomo's expressions and constraints to sparse rows."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from pyomo.core import value
from pyomo.core.base.var import VarData
from pyomo.core.expr import (
    LinearExpression,
    MonomialTermExpression,
    NegationExpression,
    ProductExpression,
    SumExpression,
)
from pyomo.repn import generate_standard_repn

from fcuc.case.types import Array
from fcuc.model.builder import Expr, Row, is_constant


@dataclass(eq=False)
class Terms:
    """Row i is `constants[i]` plus the `weights` times the `variables` from `ends[i]` to `ends[i + 1]`. A
    variable may come more than once in a row."""

    variables: list[Expr] = field(default_factory=list)
    weights: list[float] = field(default_factory=list)
    ends: list[int] = field(default_factory=lambda: [0])
    constants: list[float] = field(default_factory=list)

    def add(self, parts: Iterable[Expr], factor: float) -> float:
        """Adds their terms to the last row, and returns their constant. The shapes that the model itself
        writes are taken apart here, which is three times as quick as Pyomo's general way."""
        variables, weights, constant = self.variables, self.weights, 0.0
        for part in parts:
            kind = type(part)
            if kind is MonomialTermExpression and type(part.args[0]) is float:
                weight, variable = part.args
                variables.append(variable)
                weights.append(factor * weight)
            elif kind is VarData:
                variables.append(part)
                weights.append(factor)
            elif kind is LinearExpression or kind is SumExpression:
                constant += self.add(part.args, factor)
            elif is_constant(part):
                constant += factor * part
            elif kind is NegationExpression:
                constant += self.add(part.args, -factor)
            elif kind in (ProductExpression, MonomialTermExpression) and is_constant(part.args[0]):
                constant += self.add(part.args[1:], factor * part.args[0])
            else:
                form = generate_standard_repn(part, quadratic=False)
                variables += form.linear_vars
                weights += (factor * weight for weight in form.linear_coefs)
                constant += factor * form.constant
        return constant


def terms_of(expressions: Iterable[Expr]) -> Terms:
    terms = Terms()
    for expression in expressions:
        terms.constants.append(terms.add((expression,), 1.0))
        terms.ends.append(len(terms.variables))
    return terms


def terms_and_sides(rows: Sequence[Row]) -> tuple[Terms, Array, Array]:
    """The sides are the least and the most that each row's variable terms may add up to."""
    lows, bodies, highs = zip(*(row.to_bounded_expression() for row in rows), strict=True)
    terms = terms_of(bodies)
    low = np.array([-np.inf if side is None else value(side) for side in lows], dtype=float)
    high = np.array([np.inf if side is None else value(side) for side in highs], dtype=float)
    return terms, low - terms.constants, high - terms.constants
