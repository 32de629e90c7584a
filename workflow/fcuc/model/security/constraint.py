"""The one form of every security constraint: what is lost must not exceed what the survivors cover."""

from dataclasses import dataclass

import numpy as np

from fcuc.case.types import Array


@dataclass(frozen=True, eq=False)
class SecurityConstraint:
    """lost ≤ Σ survivors (when_on + Σ_i weight_i · min(headroom, level_i)) + per_demand · demand + offset"""

    rule: str
    when_on: Array
    """[responder]"""
    weights: Array
    levels: Array
    """[responder, i]"""
    per_demand: float = 0.0
    offset: float = 0.0
    per_inertia: float = 0.0
    """What one more MW·s/Hz would cover. It serves only to price inertia."""

    @property
    def takes_all_headroom(self) -> bool:
        """Such a cover is about capacity alone, so the starting frequency does not enter it."""
        return bool(np.isinf(self.levels).any())

    def at(self, headroom: Array) -> Array:
        """For [responder, k] headrooms."""
        return self.when_on[:, None] + np.minimum(headroom[..., None], self.levels[:, None]) @ self.weights
