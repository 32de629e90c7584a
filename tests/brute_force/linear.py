"""A linear programme written as algebra, with pairs of variables of which only one may be positive."""

import functools
import math

import highspy
import numpy as np

CONSTANT = -1


class Sum(dict):
    """A linear expression: a weight for each column, and under CONSTANT a number."""

    def __add__(self, other):
        return total((self, other))

    __radd__ = __add__

    def __mul__(self, factor):
        return Sum({column: weight * factor for column, weight in self.items()})

    __rmul__ = __mul__

    def __neg__(self):
        return self * -1.0

    def __sub__(self, other):
        return total((self, -other))

    def __rsub__(self, other):
        return total((-self, other))

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the operation to this class


def total(terms):
    result = Sum()
    for term in terms:
        for column, weight in term.items() if isinstance(term, Sum) else ((CONSTANT, term),):
            result[column] = result.get(column, 0.0) + weight
    return result


@functools.cache
def _highs():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("presolve", "off")
    return highs


class Programme:
    def __init__(self):
        self.bounds, self.rows, self.sides, self.exclusive = [], [], [], []
        self.impossible = False

    def variable(self, low=0.0, high=math.inf):
        self.impossible |= low > high + 1e-9
        self.bounds.append((min(low, high), high))
        return Sum({len(self.bounds) - 1: 1.0})

    def at_most(self, left, right):
        if isinstance(right, Sum) or right < math.inf:
            self._add(total((left, -right)), -math.inf)

    def equal(self, left, right):
        self._add(total((left, -right)), 0.0)

    def _add(self, row, low):
        constant = row.pop(CONSTANT, 0.0)
        if row:
            self.rows.append(row)
            self.sides.append((low - constant, -constant))
        else:
            self.impossible |= not low - 1e-7 <= constant <= 1e-7

    def least_of(self, *ceilings):
        """A variable from 0 up to the lowest of the ceilings."""
        variable = self.variable()
        for ceiling in ceilings:
            self.at_most(variable, ceiling)
        return variable

    def at_most_one_positive(self, first, second):
        self.exclusive.append((*first, *second))

    def minimum(self, cost):
        """Infinite if nothing meets the rows."""
        if self.impossible:
            return math.inf
        cost, highs = total([cost, 0 * self.variable(0, 0)]), _highs()
        constant = cost.pop(CONSTANT, 0.0)
        highs.clearModel()
        highs.addVars(len(self.bounds), *np.array(self.bounds, dtype=float).T)
        highs.changeColsCost(len(cost), list(cost), list(cost.values()))
        starts = np.cumsum([0, *map(len, self.rows)])
        columns = [column for row in self.rows for column in row]
        weights = [weight for row in self.rows for weight in row.values()]
        low, high = np.array(self.sides, dtype=float).reshape(-1, 2).T
        highs.addRows(len(self.rows), low, high, len(columns), starts[:-1], columns, weights)
        return constant + self._branch(highs, math.inf)

    def _branch(self, highs, best):
        highs.run()
        status, codes = highs.getModelStatus(), highspy.HighsModelStatus
        if status not in (codes.kOptimal, codes.kInfeasible):  # an old basis can leave it undecided
            highs.clearSolver()
            highs.run()
            status = highs.getModelStatus()
        if status == codes.kInfeasible:
            return best
        assert status == codes.kOptimal, status
        cost, values = highs.getObjectiveValue(), highs.getSolution().col_value
        clash = next((pair for pair in self.exclusive if min(values[c] for c in pair) > 1e-7), None)
        if clash is None or cost >= best - 1e-9:
            return min(cost, best)
        for column in sorted(clash, key=values.__getitem__):
            highs.changeColBounds(column, 0, 0)
            best = self._branch(highs, best) if cost < best - 1e-9 else best
            highs.changeColBounds(column, *self.bounds[column])
        return best
