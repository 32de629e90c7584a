"""Adds the limits of the lines that a solution overloads."""

import numpy as np

from fcuc.case.types import Array
from fcuc.model.build import Model
from fcuc.model.network import Network
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Stage, ViolatedConstraints

TOLERANCE_MW = 1e-5
NEAR = 0.85
"""A line that is overloaded somewhere is limited wherever it is loaded beyond this share."""


class LineLimits:
    def __init__(self, session: Session, model: Model, network: Network) -> None:
        self.session, self.model, self.network = session, model, network
        self.limited = np.zeros((0, len(network.capacity_mw), len(model.case.time)), dtype=bool)
        """[scenario, line, period]"""

    def _include_new_scenarios(self) -> None:
        if missing := len(self.model.operations) - len(self.limited):
            self.limited = np.pad(self.limited, ((0, missing), (0, 0), (0, 0)))
            self.injections = Linear(
                self.session, np.array([op.injection_mw for op in self.model.operations])
            )

    def add(self, wanted: Array | bool = True) -> None:
        self._include_new_scenarios()
        new = wanted & ~self.limited & np.isfinite(self.network.capacity_mw)[:, None]
        for s, t in np.argwhere(new.any(axis=1)).tolist():
            op = self.model.operations[s]
            self.network.limit(op, t, np.flatnonzero(new[s, :, t]), op.injection_mw[:, t])
        self.limited |= new

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        self._include_new_scenarios()
        flows, capacity = np.abs(self.network.flows(self.injections())), self.network.capacity_mw[:, None]
        overloaded = ((flows > capacity + TOLERANCE_MW) & ~self.limited).any(axis=(0, 2))
        wanted = overloaded[:, None] & (flows > NEAR * capacity)
        return ViolatedConstraints(lambda: self.add(wanted)) if overloaded.any() else None
