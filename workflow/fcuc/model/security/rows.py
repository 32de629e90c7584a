"""Security against a trip, always in one form: what is lost must not exceed what the survivors cover.

Dynamic reserve, RoCoF, the steady state and every nadir method differ only in their `Cover`. What a survivor
covers is concave in its headroom, so it is linear in headroom cut into segments.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from fcuc.case.types import Array
from fcuc.model.build import Model, WindowBoundary
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.operation import Operation
from fcuc.model.security.constraint import SecurityConstraint


@dataclass(frozen=True, eq=False)
class Point:
    """An instant at which a trip may happen. Arrays are over the responders."""

    scenario: int
    period: int
    on: Array
    output: Array
    lost: Array
    headroom: Array
    demand: Expr
    interior: bool = False
    """Between two other points, so that a cover which holds at both holds here."""


class Security:
    """`edges` is [responder, k], from 0. `answered` is what each responder gives before the trip."""

    def __init__(self, model: Model, edges: Array, answered: Array) -> None:
        case, security = model.case, model.settings.security
        self.model, self.edges, self.answered = model, edges, answered
        self.names = [case.devices[i].name for i in case.responders]
        self.outages = np.searchsorted(case.responders, case.outages(security.outages))
        self.free = np.zeros(len(edges), dtype=bool)
        if security.converter_support == "free":
            self.free[len(case.units) : len(edges) - len(case.storage)] = True
        self._silent_when_off = np.zeros(len(edges), dtype=bool)
        self._silent_when_off[: len(case.units)] = model.settings.model.formulation == "energy"
        self.points: list[Point] = []
        self.rows: list[tuple[Any, SecurityConstraint, Point]] = []
        self.while_on: list[tuple[Any, Expr, Expr]] = []
        """Rows, each with the state of the unit whose trip it covers and with that unit's loss."""
        self._segments: dict[int, list[Array]] = {}
        self._slacks: dict[tuple[str, int, int], Expr] = {}

    def add_points(self, op: Operation) -> range:
        first = len(self.points)
        self.points += points_of(self.model, op, self.answered)
        return range(first, len(self.points))

    def linear(self, cover: SecurityConstraint) -> tuple[Array, Array]:
        """What each responder covers by being on, and for each MW in each segment."""
        values, widths = cover.at(self.edges), np.diff(self.edges)
        slopes = np.divide(np.diff(values), widths, out=np.zeros_like(widths), where=widths > 0)
        unlimited = cover.when_on + np.nan_to_num(cover.levels, posinf=0.0) @ cover.weights
        return np.where(self.free, unlimited, values[:, 0]), np.where(
            self.free[:, None] | (slopes < 1e-7), 0, slopes
        )

    def usable(self, on: Array, headroom: Array) -> Array:
        """[..., responder, segment]: the segments as the solver would fill them."""
        room = (headroom - self.answered * on)[..., None] - self.edges[:, :-1] * on[..., None]
        floor = np.zeros_like(room)
        floor[..., 0] = -self.answered * on
        return np.clip(room, floor, np.diff(self.edges) * on[..., None])

    def slack(self, rule: str, point: int, outage: int) -> Expr:
        if (rule, point, outage) not in self._slacks:
            at = self.points[point]
            self._slacks[rule, point, outage] = self.model.slack(
                rule, at.scenario, at.period, self.names[outage]
            )
        return self._slacks[rule, point, outage]

    def slacks_at(self, rule: str, pairs: Iterable[tuple[int, int]]) -> list[Expr]:
        return [self._slacks.get((rule, point, outage), 0.0) for point, outage in pairs]

    def apply(self, cover: SecurityConstraint, points: Iterable[int], outages: Sequence[int] | Array) -> None:
        model, (when_on, slopes) = self.model, self.linear(cover)
        rows: list[Any] = []
        where: list[Point | None] = []
        trips: dict[int, tuple[Expr, Expr]] = {}
        for n in points:
            point = self.points[n]
            gives = [weight * on for weight, on in zip(when_on.tolist(), point.on, strict=True)]
            lost = point.output if cover.takes_all_headroom else point.lost
            if cover.takes_all_headroom and model.settings.model.formulation != "power":
                gives = [
                    room if slope else 0.0 for room, slope in zip(point.headroom, slopes[:, 0], strict=True)
                ]
            elif slopes.any():
                gives = [
                    base + weighted(slope[: len(parts)], parts)
                    for base, slope, parts in zip(gives, slopes.tolist(), self._segments_at(n), strict=True)
                ]
            spare = cover.per_demand * point.demand + cover.offset
            if len(outages) > 30:  # one shared sum keeps the rows short
                whole = model.variables("whole_cover", 1, -np.inf)[0]
                rows.append(whole == total(gives))
                where.append(None)
            for j in outages:
                others = whole - gives[j] if len(outages) > 30 else total(gives[:j] + gives[j + 1 :])
                if self._silent_when_off[j]:
                    trips[len(rows)] = point.on[j], lost[j]
                rows.append(others + spare + self.slack(cover.rule, n, j) - lost[j] >= 0)
                where.append(point)
        added = model.require(cover.rule.replace(" ", "_"), rows)
        self.rows += [(row, cover, at) for row, at in zip(added, where, strict=True) if at is not None]
        self.while_on += [(added[i], *trip) for i, trip in trips.items()]

    def _segments_at(self, n: int) -> list[Array]:
        """The first segment may be negative: it then takes back an answer for which there was no room."""
        if n not in self._segments:
            model, point = self.model, self.points[n]
            widths = np.diff(self.edges) * ~self.free[:, None]
            counts = (widths > 0).sum(axis=1)
            floors = np.zeros_like(widths)
            floors[:, 0] = -self.answered
            flat = model.variables(
                "usable_headroom", int(counts.sum()), floors[widths > 0], widths[widths > 0]
            )
            parts = self._segments[n] = np.split(flat, np.cumsum(counts)[:-1])
            model.require(
                "segment_when_on",
                (
                    part <= widths[d, k] * point.on[d]
                    for d in range(len(parts))
                    for k, part in enumerate(parts[d])
                ),
            )
            model.require(
                "within_headroom",
                (
                    total(parts[d]) + self.answered[d] * point.on[d] <= point.headroom[d]
                    for d in np.flatnonzero(counts)
                ),
            )
        return self._segments[n]


def points_of(model: Model, op: Operation, answered: Array) -> Iterable[Point]:
    """Each period; or, where output varies within periods, its end, its start and three points between."""
    case, commitment, units = model.case, model.commitment, op.units
    plants = case.responders[len(case.units) :] - len(case.units)
    plant_output = np.vstack([op.renewables.output, op.storage.output])[plants]
    plant_room = np.vstack([op.renewables.available, op.storage.available])[plants] - plant_output
    output, always = np.vstack([units.output, plant_output]), np.ones(len(plants), dtype=object)
    span = np.array([limit.span for limit in commitment.limits], dtype=object)
    last = np.array([limit.last for limit in commitment.limits], dtype=object)
    # Pérez-Illanes et al. (2016, 33) count a unit's secondary reserve in its loss.
    deployed = units.up * int(model.settings.robust.interval_reserves)

    def state(t: int, given: int) -> tuple[Array, Array, Array, Array, Expr]:
        on = np.r_[units.on[:, t], always]
        room = (
            span * units.on[:, t] - units.above[:, given] + (last * commitment.stop[:, t] if given < t else 0)
        )
        lost = output[:, given] + answered.astype(object) * on + np.r_[deployed[:, given], 0 * always]
        served = op.demand[given] - total(op.shed[:, given])
        return on, output[:, given], lost, np.r_[room, plant_room[:, given]], served

    def at_seam(seam: WindowBoundary) -> tuple[Array, Array, Array, Array, Expr]:
        on, before = np.r_[units.on[:, 0], always], seam.last
        given = before.output_mw[case.responders, 0].astype(object)
        room = seam.headroom_mw.astype(object)
        room[: len(span)] = np.minimum(room[: len(span)], span) * units.on[:, 0]
        served = float(before.scenario.values[0, 0] - before.shed_mw.sum())
        return on, given, given + answered.astype(object) * on, room, served

    for t in model.secured_periods(op).tolist():
        end = state(t, t)
        yield Point(op.index, t, *end)
        if model.settings.model.formulation == "power" and (t or model.seam):
            start = at_seam(model.seam) if model.seam and not t else state(t, t - 1)
            yield Point(op.index, t, *start)
            for share in (0.25, 0.5, 0.75) if model.settings.cuts_nadir else ():
                given, lost, room, served = (
                    share * late + (1 - share) * early for early, late in zip(start[1:], end[1:], strict=True)
                )
                yield Point(op.index, t, end[0], given, lost, room, served, interior=True)
