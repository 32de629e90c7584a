"""The search for a commitment by branch and price, for a fleet whose periods are tied mainly by switching.

Security makes the linear relaxation weak, since halves of two units can stand in for each other's inertia and
headroom. Here a period may only mix whole sets of running units, which leaves little of that gap. Ramps and
energy budgets are left out, so each commitment is tried in the whole model. Where they turn out to matter,
the ordinary search takes over.
"""

import logging
import math
import time
from dataclasses import replace

import numpy as np

from fcuc.case.types import Array
from fcuc.solve import strategy as thresholds
from fcuc.solve.backend.programme import within_gap
from fcuc.solve.commitment_search import CommitmentSearch
from fcuc.solve.problem import Problem
from fcuc.solve.progress import Progress
from fcuc.solve.search.by_period.ascent import Ascent
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.dispatch import LEAST_SHORTFALL_MW, alike_periods
from fcuc.solve.search.by_period.generation import ColumnGeneration, Node, price_scale
from fcuc.solve.search.by_period.incumbent import Incumbent
from fcuc.solve.search.by_period.master import Master, SwitchingLogic
from fcuc.solve.search.by_period.tree import Tree
from fcuc.solve.search.by_period.unit_rules import unit_rules

log = logging.getLogger(__name__)
TOLERANCE = 0.15
"""Column generation converges to this share of the gap."""
FINEST_PROOF, PROVING_ROUNDS = 3e-4, 20
"""Valid cuts are a percent or two too lenient, so their bound is not worth pursuing to the last digit."""
WIDEST_GAP, AIM = 0.02, 0.9
"""The ascent aims at this share of the gap, since the whole model may cost a little more than its periods."""
MOST_ROUNDS, SEPARATE_EVERY, SEEK_EVERY = 60, 4, 3
PROOF_SEPARATES = 2
FIRST_SETS = 10
"""For each period, the master programme starts with this many sets from the ascent."""


def can_branch_and_price(problem: Problem) -> bool:
    strategy, reason = problem.strategy, _obstacle(problem)
    return strategy.allows("branch_and_price") and (
        not reason or strategy.declines("branch_and_price", reason)
    )


def periods_obstacle(problem: Problem) -> str:
    """Why the periods cannot be priced one by one, if they cannot."""
    case, settings = problem.case, problem.settings
    if settings.solver.name != "highs":
        return "it needs HiGHS"
    if settings.model.formulation != "energy":
        return "units give power while they start and stop"
    if case.storage or case.custom_devices:
        return "stores, or devices that it does not know, tie the periods together"
    if problem.shedding or problem.falling.stages or (settings.security.nadir_hz and not settings.cuts_nadir):
        return "shedding is priced, or the nadir has a surrogate"
    if len(alike_periods(problem)) > thresholds.MOST_KINDS_OF_PERIOD or case.demand_mw.min() < 0:
        return "the periods differ in more than demand, renewables and reserves"
    return ""


def _obstacle(problem: Problem) -> str:
    case, settings, model = problem.case, problem.settings, problem.model
    if settings.model.uncertainty != "none" or len(model.operations) > 1 or model.series_vary:
        return "there are several scenarios"
    if reason := periods_obstacle(problem):
        return reason
    if settings.solver.speed_ups.get("branch_and_price"):
        return ""
    if not problem.has_hard_security:
        return "without security, the linear relaxation is tight enough"
    factor = case.reserve_ramp_factor
    if factor > 1 and any(limit.ramp_up < factor * limit.span for limit in model.commitment.limits):
        return "ramps limit the reserve"
    least_choices = 0 if problem.cuts else thresholds.LEAST_PRICED_CHOICES
    if len(problem.commitment) < least_choices or len(case.units) > thresholds.MOST_UNITS_BY_PERIOD:
        return "the fleet is too small or too large for it to pay"
    return ""


class PeriodSearch(CommitmentSearch):
    def run(self) -> Progress:
        self.strategy.runs("branch_and_price")
        self.strategy.takes_route("branch and price")
        problem, progress = self.problem, self.progress
        self._costs, self._rules = PeriodCosts(problem), unit_rules(problem)
        self._gap = min(max(problem.settings.solver.gap, 1e-7), WIDEST_GAP)
        choices = self._rules.given.T
        root = Node(choices, np.zeros(choices.shape), -math.inf)
        shares = np.array([self._costs.relax(t, root.prices[t], choices[t]) for t in range(len(choices))])
        fuel = self._fuel_scale(sum(float(self._costs.of(t, on)) for t, on in enumerate(shares)))
        self._tolerance = TOLERANCE * self._gap * max(fuel, 1.0)
        self._incumbent_day = incumbent = Incumbent(problem, self._costs, self._rules, self._tolerance)
        incumbent.seek(shares)
        if incumbent.on is None:
            return super().run()
        if doubtful := self._periods_in_doubt(root, incumbent.on):
            if insecure := self._proven_insecure(root, doubtful):
                is_large = len(problem.commitment) >= thresholds.LEAST_PRICED_CHOICES
                progress.nearest = self._nearest(root) if is_large else None
                return replace(progress, status="infeasible", bound=-math.inf, hopeless_periods=insecure)
            return super().run()
        ascent = self._ascend(root)
        if (
            self._holds_in_whole_model(incumbent.on, incumbent.cost, ascent.best.bound)
            and not self._is_closed()
        ):
            self._branch(ascent)
        if self._is_closed():
            progress.status, self.proves_bound = "optimal", True
        else:
            self.proves_bound = self.loop.exact
            self._run_rounds(diving=True)
        if progress.best and not self._costs.is_exact and self.strategy.is_thorough:
            progress.bound = max(progress.bound, self._proven_bound(ascent))
        return progress

    def _fuel_scale(self, bound: float) -> float:
        """The bound holds penalties if some period cannot be secured."""
        case = self.problem.case
        energy_mwh = case.step_h * float(case.demand_mw.sum())
        return min(abs(bound), 3 * energy_mwh * max(case.dearest_mwh, 1.0))

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self.session.deadline

    def _periods_in_doubt(self, root: Node, on: Array) -> list[int]:
        """Those in which this commitment falls short of a requirement, and so does the period's best set."""
        costs, tolerance = self._costs, 20 * self._tolerance / len(root.choices)
        return [
            t
            for t, choices in enumerate(root.choices)
            if not self._is_late
            and costs.shortfall_mw(t, on[:, t]) > LEAST_SHORTFALL_MW
            and costs.shortfall_mw(t, costs.best(t, root.prices[t], choices, tolerance)[0])
            > LEAST_SHORTFALL_MW
        ]

    def _proven_insecure(self, root: Node, periods: list[int]) -> list[int]:
        """Those in which every set of units misses some constraint that all acceptable schedules meet."""
        shortfalls = PeriodCosts(self.problem, exact=True, fuel=False)
        found = [
            t
            for t in periods
            if shortfalls.best(t, root.prices[t], root.choices[t], 0.01)[1] > LEAST_SHORTFALL_MW
        ]
        if found:
            times = ", ".join(f"{self.problem.case.time[t]:%Y-%m-%d %H:%M}" for t in found)
            log.info("no set of running units meets every requirement at %s", times)
        return found

    def _nearest(self, root: Node) -> Array | None:
        """A commitment that falls short by as little as it can."""
        ascent, incumbent = self._ascend(root), self._incumbent_day
        if not within_gap(incumbent.cost, ascent.best.bound, self._gap):
            for on, _ in self._tree(ascent).commitments(lambda: incumbent.cost, self._gap):
                return on
        return incumbent.on

    def _ascend(self, root: Node) -> Ascent:
        """Raises the bound and lowers the incumbent's cost by turns, until they meet or the bound stalls."""
        incumbent, scale = self._incumbent_day, price_scale(self.problem.case)
        assert incumbent.on is not None
        ascent = Ascent(self._costs, self._rules, root, incumbent.on.T, scale, self._tolerance)

        def is_over() -> bool:
            return within_gap(incumbent.cost, ascent.best.bound, AIM * self._gap) or ascent.has_stalled

        for number in range(1, MOST_ROUNDS + 1):
            if self._is_late:
                break
            ascent.advance(incumbent.cost, separates=number % SEPARATE_EVERY == 0)
            if number % SEEK_EVERY and not is_over():
                continue
            incumbent.seek(ascent.shares)
            ascent.add(incumbent.on.T)
            if is_over():
                break
        return ascent

    def _holds_in_whole_model(self, on: Array, promised: float, bound: float) -> bool:
        """Tries a commitment. If it costs more than its periods do alone, ramps or budgets matter."""
        progress = self.progress
        self._try(on)
        self._take_bound(bound)
        self._record(self._size())
        return progress.cost <= promised + max(self.session.solver.gap / 2, 1e-4) * abs(promised)

    def _take_bound(self, bound: float) -> None:
        progress = self.progress
        if progress.best:
            progress.model_bound = max(progress.model_bound, min(bound, progress.cost))
            progress.bound = (
                max(progress.bound, progress.model_bound) if self._costs.is_exact else progress.bound
            )

    def _tree(self, ascent: Ascent) -> Tree:
        master = Master(SwitchingLogic(self.problem), ascent.shares.round())
        master.add(ascent.nearly_cheapest(FIRST_SETS))
        return Tree(ColumnGeneration(self.problem, self._costs, master, self._tolerance), ascent.best)

    def _branch(self, ascent: Ascent) -> None:
        tree, progress = self._tree(ascent), self.progress
        for on, promised in tree.commitments(lambda: progress.cost, self.session.solver.gap):
            if not self._holds_in_whole_model(on, promised, tree.bound) or self._is_closed():
                break
        self._take_bound(tree.bound)

    def _proven_bound(self, ascent: Ascent) -> float:
        """Cuts from simulation may exclude secure schedules, so the bound is raised again without them."""
        costs, cost, start = PeriodCosts(self.problem, exact=True), self.progress.cost, ascent.best
        assert self.progress.best is not None
        days = 1.0 * self.progress.best.dispatches[0].on.T
        for t, on in enumerate(days):
            if self._is_late:
                return -math.inf
            costs.separate(t, on)
            costs.relax(t, start.prices[t], start.choices[t])
        tolerance, sets = max(self._tolerance, FINEST_PROOF * abs(cost)), np.r_[days, ascent.pool]
        proof = Ascent(costs, self._rules, start, sets, price_scale(self.problem.case), tolerance)
        for number in range(1, PROVING_ROUNDS + 1):
            if (
                within_gap(cost, proof.best.bound, self.session.solver.gap)
                or proof.has_stalled
                or self._is_late
            ):
                break
            proof.advance(cost, separates=number % PROOF_SEPARATES == 0)
        return proof.best.bound
