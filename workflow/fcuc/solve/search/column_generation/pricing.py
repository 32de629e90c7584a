"""Pricing: lower bounds on one period's cost for every commitment of a fleet of island size.

A commitment is a number whose bits are the units' states. A bound has the form
`constant + linear @ on + (factor @ on) * (weight @ on)`, so over all commitments it is one thin matrix
product of two tables, each for half of the units.
"""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array

SAMPLE, DENSE_BOUNDS, CHUNK = 2000, 4, 64


@dataclass(frozen=True, eq=False)
class CostBound:
    constant: float
    linear: Array
    factor: Array


def states(codes: Array, count: int) -> Array:
    return (np.asarray(codes)[..., None] >> np.arange(count) & 1).astype(float)


class Pricing:
    def __init__(self, weight: Array) -> None:
        self.count, self.half = len(weight), len(weight) // 2
        self.bounds: list[CostBound] = []
        self._low = states(np.arange(1 << self.half), self.half)
        self._high = states(np.arange(1 << self.count - self.half), self.count - self.half)
        self._weight = weight

    def _halves(self, row: Array) -> tuple[Array, Array]:
        return self._high @ row[self.half :], self._low @ row[: self.half]

    def times(self, codes: Array, row: Array) -> Array:
        """`states(codes) @ row`"""
        if len(codes) < len(self._low):
            return states(codes, self.count) @ row
        high, low = self._halves(row)
        return high[codes >> self.half] + low[codes & len(low) - 1]

    def at(self, codes: Array, bound: CostBound, prices: Array | float = 0.0) -> Array:
        product = self.times(codes, bound.factor) * self.times(codes, self._weight)
        return bound.constant + self.times(codes, bound.linear + prices) + product

    def _each_at(self, codes: Array) -> Array:
        """[code, bound], for a few codes."""
        on = states(codes, self.count)
        constant, linear, factor = (np.array(part) for part in zip(*map(_parts, self.bounds), strict=True))
        return constant + on @ linear.T + (on @ factor.T) * (on @ self._weight)[:, None]

    def greatest(self, codes: Array) -> Array:
        parts = np.array_split(codes, len(codes) // SAMPLE + 1)
        return np.concatenate([self._each_at(part).max(axis=1) for part in parts])

    def below(self, prices: Array, ceiling: float) -> tuple[Array, Array]:
        """Every commitment whose greatest bound, plus `prices @ on`, is under the ceiling; and that bound."""
        codes = self._on_grid(self._sharpest(1 << self.count, prices, ceiling), prices, ceiling)
        while len(codes) > SAMPLE and (sharp := self._sharpest(codes, prices, ceiling)):
            for bound in sharp:
                codes = codes[self.at(codes, bound, prices) < ceiling]
        values = self.greatest(codes)
        under = values + self.times(codes, prices) < ceiling
        return codes[under], values[under]

    def _sharpest(self, codes: Array | int, prices: Array, ceiling: float) -> list[CostBound]:
        """The few bounds that between them rule out most of a sample of the codes, or of so many."""
        sample = np.random.default_rng(0).choice(codes, SAMPLE)
        over = self._each_at(sample) + self.times(sample, prices)[:, None] > ceiling + 1e-6 * abs(ceiling)
        chosen: list[int] = []
        while len(chosen) < DENSE_BOUNDS and 20 * over.sum(axis=0).max() > max(len(over), 20):
            chosen.append(int(over.sum(axis=0).argmax()))
            over = over[~over[:, chosen[-1]]]
        return [self.bounds[k] for k in chosen]

    def _on_grid(self, bounds: list[CostBound], prices: Array, ceiling: float) -> Array:
        tables, (high_w, low_w) = [], self._halves(self._weight)
        for bound in bounds:
            (high, low), (high_f, low_f) = self._halves(bound.linear + prices), self._halves(bound.factor)
            left = np.c_[
                high + high_f * high_w + bound.constant - ceiling, high_f, high_w, np.ones(len(high))
            ]
            tables.append((left, np.array([np.ones(len(low)), low_w, low_f, low + low_f * low_w])))
        found = []
        for first in range(0, len(high_w), CHUNK):
            under = np.ones((len(high_w[first : first + CHUNK]), len(low_w)), dtype=bool)
            for left, right in tables:
                under &= left[first : first + CHUNK] @ right < 0
                if not under.any():
                    break
            found.append(np.flatnonzero(under) + (first << self.half))
        return np.concatenate(found)


def _parts(bound: CostBound) -> tuple[float, Array, Array]:
    return bound.constant, bound.linear, bound.factor
