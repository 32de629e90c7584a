"""The one form of every security constraint: what is lost must not exceed what the survivors make up."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array

MOST_LEVELS = 128


@dataclass(frozen=True, eq=False)
class SecurityConstraint:
    """lost ≤ Σ survivors (when_on + Σ_i weight_i · min(headroom, level_i)) + per_demand · demand + offset

    Where frequency rises, read footroom for headroom. `when_on` may be negative.
    """

    rule: str
    when_on: Array
    """[responder]"""
    weights: Array
    levels: Array
    """[responder, i]"""
    per_demand: float = 0.0
    offset: float = 0.0
    per_inertia: float = 0.0
    """What one more MW·s/Hz would make up. It serves only to price inertia."""

    @property
    def takes_all_headroom(self) -> bool:
        """Such a constraint is about capacity alone, so the starting frequency does not enter it."""
        return bool(np.isinf(self.levels).any())

    def at(self, headroom: Array) -> Array:
        """For [responder, k] headrooms."""
        return self.when_on[:, None] + np.minimum(headroom[..., None], self.levels[:, None]) @ self.weights

    def scaled(self, factor: float) -> "SecurityConstraint":
        when_on, weights = factor * self.when_on, factor * self.weights
        rest = factor * self.per_demand, factor * self.offset, factor * self.per_inertia
        return SecurityConstraint(self.rule, when_on, weights, self.levels, *rest)


def weights_and_levels(edges: Array, slopes: Array) -> tuple[Array, Array]:
    """Of the constraint that has these falling `slopes`, as [responder, segment], between the `edges`.

    It is exact at the edges unless the slopes take more than `MOST_LEVELS` values, and then it errs upwards.
    """
    steps = np.unique(np.r_[0.0, slopes.ravel()])
    steps = steps[np.unique(np.linspace(0, len(steps) - 1, MOST_LEVELS + 1).round().astype(int))]
    if len(steps) == 1:
        return np.zeros(1), np.zeros((len(edges), 1))
    filled = np.clip((slopes[..., None] - steps[:-1]) / np.diff(steps), 0, 1)
    return np.diff(steps), np.einsum("gk,gki->gi", np.diff(edges), filled)


def slopes_between(edges: Array, values: Array) -> Array:
    widths = np.diff(edges)
    return np.divide(np.diff(values), widths, out=np.zeros_like(widths), where=widths > 0)
