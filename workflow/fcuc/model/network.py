"""DC power flow by distribution factors. A line's limit joins the model only where it is needed."""

from functools import cache

import numpy as np

from fcuc.case.types import Array
from fcuc.model.build import Model
from fcuc.model.builder import weighted
from fcuc.model.operation import Operation


class Network:
    def __init__(self, model: Model) -> None:
        case = model.case
        self.model, self.capacity = model, np.array([line.capacity_mw for line in case.lines])
        self.incidence = np.zeros((len(case.lines), len(case.buses)))
        for i, line in enumerate(case.lines):
            self.incidence[i, [case.buses.index(line.from_bus), case.buses.index(line.to_bus)]] = 1, -1
        susceptance = self.incidence / np.array([line.x_pu for line in case.lines])[:, None]
        self.intact = np.zeros_like(susceptance)
        self.intact[:, 1:] = np.linalg.solve((self.incidence.T @ susceptance)[1:, 1:], susceptance[:, 1:].T).T
        self.factors = cache(self._factors)

    def _factors(self, line_out: int | None) -> Array:
        """[line, bus]: the flow for each MW injected, with one line out or none."""
        factors = self.intact
        if line_out is not None:
            across = self.intact @ self.incidence[line_out]
            factors = self.intact + np.outer(across / (1 - across[line_out]), self.intact[line_out])
            factors[line_out] = 0
        return np.where(np.abs(factors) < 1e-9, 0.0, factors)

    def limit(
        self,
        op: Operation,
        period: int,
        lines: Array,
        injection: Array,
        line_out: int | None = None,
        after: str = "",
    ) -> None:
        model = self.model
        rows = []
        for line in lines:
            flow = weighted(self.factors(line_out)[line], injection)
            item = model.case.lines[line].name + (f" after losing {after}" if after else "")
            excess = model.slack("post-outage flow" if after else "line capacity", op.index, period, item)
            rows += [flow - excess <= self.capacity[line], flow + excess >= -self.capacity[line]]
        model.require("line_capacity", rows)
