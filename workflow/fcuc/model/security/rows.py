"""Turns security constraints into rows: what is lost must not exceed what the survivors make up.

Dynamic reserve, RoCoF, the steady state and every nadir method differ only in their `SecurityConstraint`.
What a survivor makes up is concave in its headroom, so it is linear in headroom cut into segments. Against a
rise of frequency, the signs are reversed and footroom takes the place of headroom.
"""

import itertools
from collections import Counter
from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from fcuc.case.contingencies import disturbances, required_contingencies
from fcuc.case.types import Array
from fcuc.dynamics.trips import Removals
from fcuc.model.build import Model
from fcuc.model.builder import Block, Expr, Row, constants, total, weighted
from fcuc.model.operation import Operation
from fcuc.model.security.constraint import SecurityConstraint
from fcuc.model.security.limits import FrequencyLimits
from fcuc.model.security.points import SecuredPoint, points_of

SHARED_SUM_FROM = 30
"""If the trips times a responder's terms are more than this, one variable holds the whole fleet's sum, which
keeps the rows short."""


class Security:
    """`direction` is 1 against a fall of frequency, and −1 against a rise.

    `edges` is [responder, k]: where each one's room is cut into segments, from 0.

    Frequency may start away from nominal, so that each responder has used some room before the trip. The
    schedule allows for all that is `asked` of it then, and a bound only for its `least_answer`.
    """

    def __init__(self, model: Model, edges: Array, limits: FrequencyLimits) -> None:
        case, settings, direction = model.case, model.settings, limits.direction
        self.model, self.edges, self.direction = model, edges, direction
        self.asked, self.least_answer = limits.asked_at_start_mw, limits.least_answer_per_room
        self.names = [case.devices[i].name for i in case.responders]
        required = disturbances(case, required_contingencies(case, settings.security))
        self.disturbances = [one for one in required if one.may_move(direction)]
        self.removals = Removals.of(case, self.disturbances)
        self._lost = [
            [(d, share) for d, share in enumerate(shares) if share]
            for shares in self.removals.lost_share.tolist()
        ]
        is_plant = np.isin(case.responders, case.positions(case.renewables))
        self.free = is_plant & (settings.security.converter_support == "free") & (direction > 0)
        """The responders that are not limited by their headroom."""
        self.points: list[SecuredPoint] = []
        self.points_in: dict[int, range] = {}
        """By scenario."""
        self.rows: list[tuple[Row, SecurityConstraint, SecuredPoint]] = []
        """With them, a separator lists the cuts that it has given to the solver."""
        self.relay_allowances: dict[tuple[str, int, int], Expr] = {}
        self._suffix = "" if direction > 0 else "_upward"
        self._answers: list[Array] = []
        """[point][responder]"""
        self._segments: dict[int, list[Array]] = {}
        self._linear: WeakKeyDictionary[SecurityConstraint, tuple[Array, Array]] = WeakKeyDictionary()
        self._count: Counter[tuple[object, ...]] = Counter()

    def add_points(self, op: Operation, interior: bool) -> range:
        first = len(self.points)
        self.points += points_of(self.model, op, self.disturbances, self.direction < 0, interior)
        self._answers += map(self._add_answers, self.points[first:])
        self.points_in[op.index] = range(first, len(self.points))
        return self.points_in[op.index]

    def _add_answers(self, point: SecuredPoint) -> Array:
        answers, block, family = constants(0, len(self.names)), self.block(point), "answer" + self._suffix
        for d in np.flatnonzero(self.asked).tolist():
            index, asked, share = (self.names[d], *point.label), float(self.asked[d]), self.least_answer[d]
            answers[d] = block.variable(family, index, high=asked)
            block.restrict(f"{family}_as_asked", index, answers[d] >= asked * point.on[d])
            if share:
                block.require(f"least_{family}", index, answers[d] >= float(share) * self.room(point)[d])
        return answers

    def room(self, point: SecuredPoint) -> Array:
        return point.headroom if self.direction > 0 else point.footroom

    def loss(self, n: int, k: int) -> Expr:
        """In this direction. A device that had already answered a deviation loses that answer too."""
        point, falls = self.points[n], self.direction > 0
        loss = point.losses[k] if falls else -point.losses[k]
        for d, share in self._lost[k]:
            loss = loss + share * (self._answers[n][d] + float(falls) * point.deployed[d])
        return loss

    def linear(self, constraint: SecurityConstraint) -> tuple[Array, Array]:
        """What each responder makes up by being on, and for each MW in each segment."""
        if constraint not in self._linear:
            self._linear[constraint] = self._linearised(constraint)
        return self._linear[constraint]

    def _linearised(self, constraint: SecurityConstraint) -> tuple[Array, Array]:
        values, widths = constraint.at(self.edges), np.diff(self.edges)
        slopes = np.divide(np.diff(values), widths, out=np.zeros_like(widths), where=widths > 0)
        unlimited = constraint.when_on + np.nan_to_num(constraint.levels, posinf=0.0) @ constraint.weights
        when_on = np.where(self.free, unlimited, values[:, 0])
        return when_on, np.where(self.free[:, None] | (slopes < 1e-7), 0, slopes)

    def usable(self, on: Array, room: Array, answered: Array) -> Array:
        """[..., responder, segment]: the segments as the solver would fill them."""
        beyond = (room - answered)[..., None] - self.edges[:, :-1] * on[..., None]
        floor = np.zeros_like(beyond)
        floor[..., 0] = -answered
        return np.clip(beyond, floor, np.diff(self.edges) * on[..., None])

    def block(self, point: SecuredPoint) -> Block:
        return self.model.operations[point.scenario].block

    def allowance(self, rule: str, n: int, k: int, add: bool = True) -> Expr:
        """By how many MW disturbance `k` may break the rule at point `n`. Unless the rule is a relay's
        setting, that is a shortfall."""
        if (rule, n, k) in self.relay_allowances:
            return self.relay_allowances[rule, n, k]
        point, name = self.points[n], self.disturbances[k].name
        block = self.block(point)
        return (block.shortfall if add else block.known_shortfall)(rule, point.period, name)

    def enforce(
        self,
        constraint: SecurityConstraint,
        points: Iterable[int],
        chosen: list[int],
        relief: Expr = 0.0,
        is_valid: bool = True,
    ) -> None:
        """One row for each of the points and each of the chosen disturbances. `relief` is added to what the
        survivors make up. A constraint `is_valid` if every secure schedule meets it."""
        family = constraint.rule.lower().replace(" ", "_") + self._suffix
        by_room = constraint.takes_all_headroom and self.model.settings.model.formulation != "power"
        when_on, slopes = self.linear(constraint)
        weights = 1.0 * (slopes[:, :1] > 0) if by_room else np.column_stack([when_on, slopes])
        weights = weights[:, : None if slopes.any() else 1]
        for n in points:
            point, whole = self.points[n], 0.0
            block = self.block(point)
            terms = self.room(point) if by_room else self._survivors_terms(n) if slopes.any() else point.on
            if is_shared := len(chosen) * weights.shape[1] > SHARED_SUM_FROM:
                index = self._numbered(family, point, constraint.rule)
                whole = block.variable(f"{family}_whole", index, -np.inf)
                block.require(f"{family}_sum", index, whole == weighted(weights.ravel().tolist(), terms))
            for k in chosen:
                lost = self.direction * point.losses[k] if constraint.takes_all_headroom else self.loss(n, k)
                shares = self.removals.remaining[k][:, None] - is_shared
                survivors = weighted((shares * weights).ravel().tolist(), terms)
                others = [whole, constraint.per_demand * point.served[k], constraint.offset]
                others += [relief, self.allowance(constraint.rule, n, k)]
                index = self._numbered(family, point, self.disturbances[k].name)
                add = block.require if is_valid else block.restrict
                self.rows.append(
                    (add(family, index, total([survivors, *others, -lost]) >= 0), constraint, point)
                )

    def terms(self, rule: str, n: int) -> list[Expr]:
        """All that this rule's rows can hold at point `n`: the survivors' terms, and three for each trip."""
        served, trips = self.points[n].served, range(len(self.disturbances))
        by_trip = ([served[k], 1.0, self.allowance(rule, n, k) - self.loss(n, k)] for k in trips)
        return [*self._survivors_terms(n), *itertools.chain.from_iterable(by_trip)]

    def weights(self, constraint: SecurityConstraint, k: int) -> tuple[Array, Array]:
        """Places among `terms`, and their weights. That sum is the row which `enforce` keeps from being
        negative, for a constraint that does not take all headroom."""
        of_survivors = (
            self.removals.remaining[k][:, None] * np.column_stack(self.linear(constraint))
        ).ravel()
        places = np.concatenate([np.arange(len(of_survivors)), len(of_survivors) + 3 * k + np.arange(3)])
        return places, np.concatenate([of_survivors, [constraint.per_demand, constraint.offset, 1.0]])

    def _survivors_terms(self, n: int) -> list[Expr]:
        """Each responder's state and then its segments, padded with zeros."""
        padding, on = [0.0] * self.edges.shape[1], self.points[n].on
        by_responder = ([on[d], *parts, *padding] for d, parts in enumerate(self._segments_at(n)))
        return [term for terms in by_responder for term in terms[: len(padding)]]

    def _numbered(self, family: str, point: SecuredPoint, item: str) -> tuple[str | int, ...]:
        """A trip may have several rows of one family, such as cuts. They are counted from 1."""
        key = (family, point.scenario, item, *point.label)
        self._count[key] += 1
        return (item, *point.label, self._count[key])

    def _segments_at(self, n: int) -> list[Array]:
        if n not in self._segments:
            self._segments[n] = [self._add_segments(n, d) for d in range(len(self.names))]
        return self._segments[n]

    def _add_segments(self, n: int, d: int) -> Array:
        """The first segment may be negative: it then takes back an answer for which there was no room."""
        point, widths = self.points[n], np.diff(self.edges[d]) * (not self.free[d])
        widths, block = widths[widths > 0], self.block(point)
        if not len(widths):
            return np.zeros(0, dtype=object)
        index, numbers = (self.names[d], *point.label), range(1, len(widths) + 1)
        room = "headroom" if self.direction > 0 else "footroom"
        low = np.r_[-self.asked[d], np.zeros(len(widths) - 1)]
        segments = block.variables(f"usable_{room}", *index, numbers, low=low, high=widths)

        @block.constraint(*index, numbers, name=f"{room}_when_on")
        def when_on(k: int) -> Expr:
            return segments[k] <= float(widths[k]) * point.on[d]

        block.require(f"within_{room}", index, total(segments) + self._answers[n][d] <= self.room(point)[d])
        return segments
