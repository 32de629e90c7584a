"""The search for a commitment by branch and price, for a fleet whose periods are tied mainly by switching.

Security makes the linear relaxation weak, since halves of two units can stand in for each other's inertia and
headroom. Here a period may only mix whole sets of running units, which leaves little of that gap. A local
search and Lagrangian ascent close most days, and a tree of column generation the rest. Ramps and energy
budgets are left out, so each commitment is tried in the whole model. Where they turn out to matter, the
ordinary search takes over.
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
from fcuc.solve.progress import Progress
from fcuc.solve.search.by_period.ascent import Ascent
from fcuc.solve.search.by_period.costs import PeriodCosts
from fcuc.solve.search.by_period.dispatch import LEAST_SHORTFALL_MW, without_penalties
from fcuc.solve.search.by_period.generation import Node, price_scale
from fcuc.solve.search.by_period.incumbent import Incumbent, seconds_to_load_kernels
from fcuc.solve.search.by_period.proof import Proof
from fcuc.solve.search.by_period.stores import stored_energy_prices
from fcuc.solve.search.by_period.tree import Tree
from fcuc.solve.search.by_period.unit_rules import unit_rules

log = logging.getLogger(__name__)
TOLERANCE, UNPROVEN, AIM, WIDEST_GAP = 0.15, 0.4, 0.9, 0.02
"""Shares of the gap: how far a bound converges, how much of it the search for sets may leave unproven, and
where the ascent stops, since the whole model may cost a little more than its periods do."""
MOST_ROUNDS, SEPARATE_EVERY, SEEK_EVERY = 200, 4, 3


class PeriodSearch(CommitmentSearch):
    def run(self) -> Progress:
        self.strategy.runs("branch_and_price")
        self.strategy.takes_route("branch and price")
        problem, progress = self.problem, self.progress
        self._costs, self._rules = PeriodCosts(problem), unit_rules(problem)
        self.session.postpone_deadline(seconds_to_load_kernels(self._rules))
        self._gap = min(max(problem.settings.solver.gap, 1e-7), WIDEST_GAP)
        self._root = Node(self._rules.given.T, np.zeros(self._rules.given.T.shape), -math.inf)
        self._store_prices: Array | None = None
        if self._is_large and problem.cuts and self.loop.exact:  # the time may run out before a better proof
            self.session.minimise(self.objective())
            progress.bound = self.session.solve(relax=True).bound
        if problem.case.storage and not self._price_stores():
            return super().run()
        if (incumbent := self._first_incumbent()).on is None:
            return super().run()
        if doubtful := self._periods_in_doubt(incumbent.on):
            if not (insecure := self._proven_insecure(doubtful)):
                return super().run()
            if len(problem.commitment) >= thresholds.LEAST_PRICED_CHOICES:
                progress.nearest = self._nearest(incumbent)
            return replace(progress, status="infeasible", bound=-math.inf, hopeless_periods=insecure)
        if self._is_large and progress.best is None:  # the ascent will take a while
            self._holds_in_whole_model(incumbent.on, incumbent.cost, -math.inf)
        ascent = self._ascend(incumbent)
        holds = self._holds_in_whole_model(incumbent.on, incumbent.cost, ascent.best.bound)
        if holds and not self._is_closed() and not ascent.has_asked_solver and not self._is_late:
            self._branch(ascent)
        if self._is_closed():
            progress.status, self.proves_bound = "optimal", True
        else:
            self.proves_bound = self.loop.exact
            self._run_rounds(diving=True)
        if not self._costs.is_exact and self.strategy.is_thorough:
            progress.bound = max(progress.bound, self._proven_bound(ascent))
        return progress

    @property
    def _is_late(self) -> bool:
        return time.monotonic() > self.session.deadline

    def _try_with_its_cuts(self, on: Array) -> None:
        if not self._costs.is_exact and self.problem.cuts:
            self.loop.exact = False
            self._costs.pass_on_cuts(self.problem, on)
        self._try(on)

    def _first_incumbent(self) -> Incumbent:
        """It sets out from the best schedule so far, or else from each period's own relaxation."""
        costs, root, case, best = self._costs, self._root, self.problem.case, self.progress.best
        shares = np.array([costs.relax(t, root.prices[t], choices) for t, choices in enumerate(root.choices)])
        cost = sum(float(costs.of(t, on)) for t, on in enumerate(shares))
        self._tolerance = TOLERANCE * self._gap * max(without_penalties(case, cost), 1.0)
        incumbent = Incumbent(self.problem, costs, self._rules, self._tolerance)
        incumbent.seek(1.0 * best.dispatches[0].on.T if best else shares)
        return incumbent

    def _price_stores(self) -> bool:
        """A commitment that does without the stores is dispatched with them, which says what their energy is
        worth. Returns whether there is one."""
        self._costs.price_stores(None)
        if (on := self._first_incumbent().on) is not None:
            self._try_with_its_cuts(on)
        if self.progress.best is None or not self.session.has_duals:
            return False
        self._record(self._size())
        self._store_prices = stored_energy_prices(self.problem, self._costs.groups)
        self._costs.price_stores(self._store_prices)
        return True

    def _periods_in_doubt(self, on: Array) -> list[int]:
        """Those in which this commitment falls short of a requirement, and so does the period's best set."""
        costs, root, doubtful = self._costs, self._root, []
        for t, choices in enumerate(root.choices):
            if not self._is_late and costs.shortfall_mw(t, on[:, t]) > LEAST_SHORTFALL_MW:
                best, _ = costs.best(t, root.prices[t], choices, 20 * self._tolerance / len(root.choices))
                doubtful += [t] if costs.shortfall_mw(t, best) > LEAST_SHORTFALL_MW else []
        return doubtful

    def _proven_insecure(self, periods: list[int]) -> list[int]:
        """Those in which every set of units misses some constraint that all acceptable schedules meet."""
        shortfalls, root = PeriodCosts(self.problem, exact=True, fuel=False), self._root
        least_mw = {t: shortfalls.best(t, root.prices[t], root.choices[t], 0.01)[1] for t in periods}
        if found := [t for t in periods if least_mw[t] > LEAST_SHORTFALL_MW]:
            times = ", ".join(f"{self.problem.case.time[t]:%Y-%m-%d %H:%M}" for t in found)
            log.info("no set of running units meets every requirement at %s", times)
        return found

    def _nearest(self, incumbent: Incumbent) -> Array | None:
        """A commitment that falls short by as little as it can."""
        ascent = self._ascend(incumbent)
        if not within_gap(incumbent.cost, ascent.best.bound, self._gap):
            for on, _ in self._tree(ascent).commitments(lambda: incumbent.cost, self._gap):
                return on
        return incumbent.on

    def _ascend(self, incumbent: Incumbent) -> Ascent:
        """Raises the bound and lowers the incumbent's cost by turns, until they meet or the bound stalls."""
        assert incumbent.on is not None
        scale = price_scale(self.problem.case)
        ascent = Ascent(self._costs, self._rules, self._root, incumbent.on.T, scale, self._tolerance)

        def is_over() -> bool:
            return within_gap(incumbent.cost, ascent.best.bound, AIM * self._gap) or ascent.has_stalled

        for number in range(1, MOST_ROUNDS + 1):
            if self._is_late:
                break
            ascent.advance(incumbent.cost, separates=number % SEPARATE_EVERY == 0)
            if ascent.has_stalled:
                ascent.ask_solver(UNPROVEN * self._gap * abs(incumbent.cost), self.session.deadline)
            if number % SEEK_EVERY == 0 or is_over():
                incumbent.seek(ascent.shares)
                ascent.add(incumbent.on.T)
                if is_over():
                    break
        return ascent

    def _holds_in_whole_model(self, on: Array, promised: float, bound: float) -> bool:
        """Tries a commitment. If it costs more than its periods do alone, ramps or budgets matter."""
        self._try_with_its_cuts(on)
        self._take_bound(bound)
        self._record(self._size())
        return self.progress.cost <= promised + max(self.session.solver.gap / 2, 1e-4) * abs(promised)

    def _take_bound(self, bound: float) -> None:
        progress = self.progress
        if progress.best:
            progress.model_bound = max(progress.model_bound, min(bound, progress.cost))
            if self._costs.is_exact:
                progress.bound = max(progress.bound, progress.model_bound)

    def _tree(self, ascent: Ascent) -> Tree:
        return Tree.after(ascent, self.problem, self._costs, self._tolerance)

    def _branch(self, ascent: Ascent) -> None:
        tree, progress = self._tree(ascent), self.progress
        for on, promised in tree.commitments(lambda: progress.cost, self.session.solver.gap):
            if not self._holds_in_whole_model(on, promised, tree.bound) or self._is_closed():
                break
        recorded = progress.model_bound
        self._take_bound(tree.bound)
        if progress.model_bound > recorded:
            self._record(self._size())

    def _proven_bound(self, ascent: Ascent) -> float:
        best, cost = self.progress.best, self.progress.cost
        if best is None or self._is_late:
            return -math.inf
        proof = Proof(self.problem, cost, self._tolerance, self._store_prices)
        return proof.bound(self._rules, ascent, best.dispatches[0].on, UNPROVEN * self._gap * abs(cost))
