"""Screens for the network: overloaded lines, and outages that reserve cannot be shown to ride through."""

import numpy as np

from fcuc.case.topology import islanding_lines
from fcuc.case.types import Array
from fcuc.model.build import Model
from fcuc.model.network import Network
from fcuc.model.operation import Operation
from fcuc.model.security.reserve import add_redispatch, reserves
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Stage, ViolatedConstraints

TOLERANCE_MW = 1e-5
NEAR = 0.85
"""A line that is overloaded somewhere is limited wherever it is loaded beyond this share."""


class LineLimits:
    def __init__(self, session: Session, network: Network) -> None:
        self.session, self.network, self.model = session, network, network.model
        self.limited = np.zeros((0, len(network.capacity), len(self.model.case.time)), dtype=bool)

    def _grow(self) -> None:
        missing = len(self.model.operations) - len(self.limited)
        if missing:
            self.limited = np.pad(self.limited, ((0, missing), (0, 0), (0, 0)))
            self.injections = Linear(self.session, np.array([op.injection for op in self.model.operations]))

    def add(self, wanted: Array | bool = True) -> None:
        self._grow()
        new = wanted & ~self.limited & np.isfinite(self.network.capacity)[:, None]
        for s, t in np.argwhere(new.any(axis=1)).tolist():
            op = self.model.operations[s]
            self.network.limit(op, t, np.flatnonzero(new[s, :, t]), op.injection[:, t])
        self.limited |= new

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        self._grow()
        flows, capacity = np.abs(self.network.intact @ self.injections()), self.network.capacity[:, None]
        overloaded = ((flows > capacity + TOLERANCE_MW) & ~self.limited).any(axis=(0, 2))
        wanted = overloaded[:, None] & (flows > NEAR * capacity)
        return ViolatedConstraints(lambda: self.add(wanted)) if overloaded.any() else None


Key = tuple[int, int, int]
"""Scenario, period and outage. Devices come first among the outages, then lines."""


class Contingencies:
    """An outage is first tried with spinning reserve deployed in proportion. Only where that fails does it
    get redispatch variables of its own, and limits on the lines that it overloads."""

    def __init__(self, session: Session, model: Model, network: Network | None) -> None:
        case, chosen = model.case, model.settings.security.outages
        self.session, self.model, self.network, self.count = session, model, network, len(case.devices)
        self.names = [item.name for item in case.devices] + [line.name for line in case.lines]
        splitting = islanding_lines(case.lines) if network else range(len(case.lines))
        lines = [
            i
            for i, line in enumerate(case.lines)
            if i not in splitting and (chosen is None or line.name in chosen)
        ]
        self.outages = [*case.outages(chosen).tolist(), *(self.count + i for i in lines)]
        self.detailed: dict[Key, tuple[Array, set[int]]] = {}
        self.at_bus = np.eye(len(case.buses))[case.device_bus].T

    def add(self, wanted: dict[Key, list[int]]) -> None:
        for (s, t, outage), lines in wanted.items():
            op, name = self.model.operations[s], self.names[outage]
            device, line = (outage, None) if outage < self.count else (None, outage - self.count)
            if (s, t, outage) not in self.detailed:
                self.detailed[s, t, outage] = add_redispatch(self.model, op, t, device, name), set()
            injection, limited = self.detailed[s, t, outage]
            if self.network:
                self.network.limit(op, t, np.array(sorted(set(lines) - limited)), injection, line, name)
            limited.update(lines)

    def add_all(self, op: Operation) -> None:
        lines = np.flatnonzero(np.isfinite(self.network.capacity)).tolist() if self.network else []
        self.add(
            {(op.index, t, c): lines for t in self.model.secured_periods(op).tolist() for c in self.outages}
        )

    def __call__(self, stage: Stage) -> ViolatedConstraints | None:
        wanted: dict[Key, list[int]] = {}
        for op in self.model.operations:
            periods = self.model.secured_periods(op).tolist()
            output, up = self.session.values(np.array([op.output, reserves(op)[0]]))
            injection = self.session.values(op.injection)
            for outage in self.outages if periods else []:
                short, after = np.zeros(output.shape[1], dtype=bool), injection.copy()
                if outage < self.count:
                    moves = np.maximum(up, 0.0)
                    moves[outage] = 0
                    short = (moves.sum(axis=0) < output[outage] - TOLERANCE_MW) & self.model.case.per_unit(
                        "non_spinning_mw"
                    ).any()
                    moves *= np.maximum(output[outage], 0) / np.maximum(moves.sum(axis=0), 1e-9)
                    moves[outage] = -np.maximum(output[outage], 0)
                    after += self.at_bus @ moves
                wanted |= self._failures(op.index, periods, outage, short, after)
        return ViolatedConstraints(lambda: self.add(wanted)) if wanted else None

    def _failures(
        self, s: int, periods: list[int], outage: int, short: Array, after: Array
    ) -> dict[Key, list[int]]:
        if self.network is None:
            return {(s, t, outage): [] for t in periods if short[t] and (s, t, outage) not in self.detailed}
        for t in periods:
            if (s, t, outage) in self.detailed:
                after[:, t], short[t] = self.session.values(self.detailed[s, t, outage][0]), False
        flows = np.abs(self.network.factors(outage - self.count if outage >= self.count else None) @ after)
        capacity, wanted = self.network.capacity[:, None], {}
        over = flows > capacity + TOLERANCE_MW
        for t in periods:
            over[list(self.detailed.get((s, t, outage), (None, set()))[1]), t] = False
        near = over[:, periods].any(axis=1)[:, None] & (flows > 0.97 * capacity)
        for t in periods:
            lines = (
                set(np.flatnonzero(near[:, t]).tolist()) - self.detailed.get((s, t, outage), (None, set()))[1]
            )
            if short[t] or lines:
                wanted[s, t, outage] = sorted(lines)
        return wanted
