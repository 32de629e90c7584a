"""The cuts of one separator. Each holds for a trip in every period of a scenario, but the solver gets it only
where it is broken.

Writing each for all the periods would make the model many times larger. A search by period reads them as lazy
rows, so that what one period teaches serves them all. Cuts are many, so they go to the solver as compiled
rows, and are written in Pyomo only for an export.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from scipy import sparse

from fcuc.case.types import Array
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.rows import Security
from fcuc.solve.backend.programme import widened
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import LazyRows, Stage, ViolatedConstraints
from fcuc.solve.separation.candidate import Candidate

Row = tuple[SecurityConstraint, int, int]
"""A constraint, with the point and the disturbance to which it is applied."""
BROKEN_MW, ROWS_A_TRIP = 1e-6, 2


@dataclass(frozen=True, eq=False)
class _CompiledRow:
    """It stands for a row that only the solver has."""

    active: bool = True


class CutPool:
    """Every secure schedule meets the constraints that are `valid`."""

    def __init__(
        self, session: Session, security: Security, lazy_rows: LazyRows, valid: list[SecurityConstraint]
    ) -> None:
        self._session, self._security, self._lazy_rows, self._valid = session, security, lazy_rows, valid
        self._applied: dict[Row, None] = {}
        """Those that the solver has."""
        self.tangent_rows: list[_CompiledRow] = []
        """Of those, the ones that may exclude secure schedules."""
        self._lazy: LazyRows = []
        self._rows: dict[Row, None] = {}
        """One for each of its lazy rows."""
        self._terms: dict[tuple[int, str], tuple[int, Linear]] = {}

    def violated(self, stage: Stage, new_rows: Callable[[], list[Row]]) -> ViolatedConstraints | None:
        """New rows are sought only if the solution keeps the known ones."""
        if not self._security.points:
            return None
        if not (rows := ([] if stage == "periods" else self._broken()) or new_rows()):
            return None
        exact = all(constraint in self._valid for constraint, _, _ in rows)
        return ViolatedConstraints(
            partial(self._add if stage == "periods" else self.apply, rows), exact=exact
        )

    def most_broken(
        self, state: Candidate, constraints: list[SecurityConstraint], tolerance_mw: float
    ) -> list[Row]:
        """For each trip, the one of these constraints that it breaks most. A row that the pool already has is
        broken only within a solver's tolerance, and is left out."""
        excess = np.reshape([state.excess(one) for one in constraints], (len(constraints), len(state.point)))
        broken = np.flatnonzero(excess.max(axis=0, initial=0) > tolerance_mw)
        rows = [
            (constraints[excess[:, i].argmax()], int(state.point[i]), int(state.event[i])) for i in broken
        ]
        return [row for row in rows if row not in self._applied and row not in self._rows]

    def apply(self, rows: list[Row]) -> None:
        security = self._security
        self._applied |= dict.fromkeys(rows)
        for group, matrix, least in self._compiled(rows):
            added = [_CompiledRow() for _ in group]
            self._session.add_rows(added, matrix, least, least + np.inf)
            for row, (constraint, n, _) in zip(added, group, strict=True):
                security.rows.append((row, constraint, security.points[n]))
                if constraint not in self._valid:
                    security.model.restrictions.append(row)
                    self.tangent_rows.append(row)

    def write_all(self) -> None:
        """Into the Pyomo model, which must not be solved again."""
        for constraint, n, k in self._applied | self._rows:
            self._security.enforce(constraint, [n], [k])

    def _add(self, rows: list[Row]) -> None:
        """As lazy rows, for all the points of their scenarios."""
        points = self._security.points
        wanted = dict.fromkeys(
            (cut, points[n].scenario, k) for cut, n, k in rows if (cut, n, k) not in self._rows
        )
        everywhere = [(cut, n, k) for cut, scenario, k in wanted for n in self._security.points_in[scenario]]
        for group, matrix, least in self._compiled(everywhere):
            self._rows |= dict.fromkeys(group)
            self._lazy.append((matrix, least))
            self._lazy_rows.append((matrix, least))

    def _compiled(self, rows: list[Row]) -> list[tuple[list[Row], sparse.csr_array, Array]]:
        """In groups, each with its matrix and its least values."""
        security, groups, found = self._security, dict[tuple[int, str], list[Row]](), []
        for row in rows:
            groups.setdefault((security.points[row[1]].scenario, row[0].rule), []).append(row)
        for (scenario, rule), group in groups.items():
            points = security.points_in[scenario]
            if (scenario, rule) not in self._terms:
                terms = [security.terms(rule, n) for n in points]
                self._terms[scenario, rule] = len(terms[0]), Linear(self._session, terms)
            count, linear = self._terms[scenario, rule]
            by_trip = {trip: security.weights(*trip) for trip in {(cut, k) for cut, _, k in group}}
            places, weights = map(np.array, zip(*(by_trip[cut, k] for cut, _, k in group), strict=True))
            places += count * np.array([[n - points.start] for _, n, _ in group])
            ends = places.shape[1] * np.arange(len(group) + 1)
            picked = sparse.csr_array(
                (weights.ravel(), places.ravel(), ends), (len(group), len(linear.constant))
            )
            matrix = widened(picked @ linear.matrix, len(self._session.lower))
            found.append((group, matrix, -(picked @ linear.constant)))
        return found

    def _broken(self) -> list[Row]:
        """Those that the solver's last solution breaks most, for each trip."""
        point, rows = self._session.point(len(self._session.lower)), list(self._rows)
        excess = np.concatenate([[], *(least - own @ point[: own.shape[1]] for own, least in self._lazy)])
        by_trip: dict[tuple[int, int], list[Row]] = {}
        for i in np.argsort(-excess)[: (excess > BROKEN_MW).sum()]:
            if rows[i] not in self._applied:
                by_trip.setdefault(rows[i][1:], []).append(rows[i])
        return [row for rows in by_trip.values() for row in rows[:ROWS_A_TRIP]]
