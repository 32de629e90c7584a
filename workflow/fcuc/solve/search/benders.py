"""Benders' decomposition, for models whose periods are tied by nothing but the commitment.

With many scenarios and no binding ramps, one solve of the whole relaxation takes longer than the entire
search over a small master problem, which learns each period's cost from its own linear programme.
"""

import math
import time
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from fcuc.case.types import Array
from fcuc.solve import strategy as thresholds
from fcuc.solve.backend.highs import SolverResult, run
from fcuc.solve.backend.programme import Programme, within_gap
from fcuc.solve.backend.session import Session
from fcuc.solve.search.column_generation.columns import OutageRows, PeriodColumns
from fcuc.solve.search.column_generation.master import ColumnGeneration
from fcuc.solve.search.subproblem import Cut, Subproblem

ROUNDINGS = 5
PRICING_SHARE = 0.8
"""Of the time that is left. The rest is kept for putting a schedule together from the columns."""
RELAXED_PASSES, STEP, NUDGE = 30, 0.4, 0.03


class Decomposition:
    """Its cuts outlast a change to the model, since a separator can only make a block dearer."""

    def __init__(self, session: Session, outage_rows: Callable[[], OutageRows | None]) -> None:
        self.session, self.outage_rows = session, outage_rows
        self.blocks: list[Subproblem] = []
        self.cuts: list[tuple[int, Cut]] = []
        self._wide_at: Array | None = None
        self._generation: ColumnGeneration | None = None

    def split(self, on: Array, switches: Array) -> bool:
        """Whether the session's model falls into blocks once the given columns are set aside."""
        whole = self.whole = self.session.programme()
        strategy = self.session.strategy
        count, inner = len(whole.row_lower), whole.lower < whole.upper
        inner[np.r_[on, switches]] = False
        if count < thresholds.LEAST_ROWS_A_CHOICE * len(on) or whole.integer[inner].any():
            return strategy.declines("decomposition", "the dispatch is small, or has binaries")
        pattern = (whole.matrix != 0).multiply(inner).tocsr()
        pattern.eliminate_zeros()
        _, labels = connected_components(
            sparse.block_array([[None, pattern], [pattern.T, None]]), directed=False
        )
        of_row, of_column = labels[:count], labels[count:]
        found = np.unique(of_row[(np.diff(pattern.indptr) > 0) & (abs(whole.matrix[:, on]).sum(axis=1) > 0)])
        if not len(found) or thresholds.LEAST_SUBPROBLEMS * np.bincount(of_row)[found].max() > count:
            return strategy.declines("decomposition", "ramps or stores tie the periods together")
        blocks, linking = [], np.r_[on, switches]
        for label in found:
            rows = np.flatnonzero(of_row == label)
            held = np.unique(whole.matrix[rows].indices)
            links = np.intersect1d(held, linking)
            blocks.append(Subproblem(whole, rows, np.setdiff1d(held, links), links, self.session.options()))
        if [b.links.tolist() for b in blocks] != [b.links.tolist() for b in self.blocks]:
            self.cuts, self._generation = [], None
        self.blocks = blocks
        self.can_price = all(
            len(b.links) <= thresholds.MOST_PRICED_UNITS and np.isin(b.links, on).all() for b in blocks
        )
        self.can_price &= strategy.allows("column_generation")
        self.columns = np.flatnonzero(~np.isin(of_column, found))
        outside = whole.part(np.flatnonzero(~np.isin(of_row, found)), self.columns)
        self.outside = replace(outside, offset=whole.offset)
        """Every row and column that is in no block."""
        self.places = [np.searchsorted(self.columns, block.links) for block in blocks]
        self._seen: dict[tuple[int, bytes], SolverResult] = {}
        return strategy.runs("decomposition")

    def solve(self, known: float) -> SolverResult:
        """Has no objective if nothing beats `known`.

        Where the gap stays wide, it stops early, so that the separators can complete the model before the
        next call turns to whole commitments.
        """
        gap, best, start = self.session.solver.gap, SolverResult("optimal"), None
        if self._wide_at is not None and self.can_price and (outage_rows := self.outage_rows()):
            best = self._generate_columns(outage_rows, known, self._wide_at)
            known = known if best.objective is None else best.objective
            if within_gap(known, best.bound, gap):
                return best
        relaxed, core = self._relax()
        if relaxed.objective is None:
            is_late = relaxed.status == "time_limit" or best.objective is not None
            return replace(best, status="time_limit") if is_late else relaxed
        bound, tries, status = max(relaxed.bound, best.bound), 0, relaxed.status
        while not within_gap(known, bound, gap):
            if (seconds := self.session.deadline - time.monotonic()) <= 0:
                return replace(best, status="time_limit", bound=bound)
            is_wide = tries >= thresholds.MASTER_TRIES and not within_gap(known, bound, thresholds.WIDE_GAP)
            stuck = status == "node_limit" or is_wide
            may_generate = self.can_price and self._wide_at is None and best.objective is not None
            if stuck and may_generate:
                self._wide_at = best.solution
                return replace(best, status="node_limit", bound=bound)
            loose = max(gap / 2, min((known - bound) / max(abs(bound), 1.0), 0.1) / 3)
            limits = {"time_limit": seconds, "mip_rel_gap": loose} | (
                {"mip_max_nodes": thresholds.MASTER_NODES} if may_generate else {}
            )
            found = self._master().solve(self.session.options() | limits, start)
            if found.objective is None:
                self._wide_at = best.solution if found.status == "node_limit" else self._wide_at
                return replace(best, status=found.status, bound=bound)
            bound, cuts, tries, status = max(bound, found.bound), len(self.cuts), tries + 1, found.status
            point, cost, costs = self._tried(found)
            if cost < known:
                best, known = SolverResult("optimal", cost, solution=point), cost
                start = np.r_[point[self.columns], costs]
            if len(self.cuts) == cuts and loose <= max(gap, 1e-6) and found.status == "optimal":
                break
            # Just inside the cube, the duals of units that are off say more.
            self._priced(point + NUDGE * (core - point))
        return replace(best, bound=bound)

    def _generate_columns(self, outage_rows: OutageRows, known: float, on: Array) -> SolverResult:
        """Generates columns of whole commitments, starting from the point `on`, and leaves what that
        proves as cuts."""
        session, gap, best = self.session, self.session.solver.gap, SolverResult("optimal")
        session.strategy.runs("column_generation")
        prices = self._prices(self._relax()[0])
        periods = [
            PeriodColumns(
                block, self.whole, outage_rows, [cut for k, cut in self.cuts if k == i], on[block.links]
            )
            for i, block in enumerate(self.blocks)
        ]
        now = time.monotonic()
        pricing_ends = now + PRICING_SHARE * (session.deadline - now)
        generation = ColumnGeneration(
            self.outside, periods, self.places, prices, session.options(), pricing_ends, self._generation
        )
        self._generation, bound = generation, generation.converge(max(gap / 10, 1e-7))
        self.cuts += list(enumerate(generation.cuts))
        for rounding in range(ROUNDINGS):
            seconds = session.deadline - time.monotonic()
            if within_gap(known, bound, gap) or (seconds < 0 and rounding > 0 and math.isfinite(known)):
                break
            if (found := generation.rounded(bound, gap, seconds)).objective is None:
                break
            point, cost, _ = self._tried(found)
            if cost < known:
                best, known = SolverResult("optimal", cost, solution=point), cost
            if not sum(period.look_at(period.code(point[period.links])) for period in periods):
                break
        return replace(best, bound=bound)

    def _prices(self, relaxed: SolverResult) -> list[Array]:
        """What each of a block's links saves it at the margin, in this solution of the relaxed master."""
        prices = [np.zeros(len(block.links)) for block in self.blocks]
        duals = relaxed.duals[len(self.outside.row_lower) :]
        for dual, (i, (slopes, _, _)) in zip(duals, self.cuts[: len(duals)], strict=True):
            prices[i] -= dual * slopes
        return prices

    def _tried(self, master: SolverResult) -> tuple[Array, float, Array]:
        """The master's commitment with its dispatch, its cost, and each block's."""
        point = self._point(master)
        point[self.whole.integer] = point[self.whole.integer].round()
        costs = self._priced(point)
        return (
            point,
            self.whole.cost @ point + self.whole.offset if np.isfinite(costs).all() else np.inf,
            costs,
        )

    def _relax(self) -> tuple[SolverResult, Array]:
        """Cuts are taken at a point that trails the master's, which steadies them. It is returned too."""
        whole, outcome = self.whole, SolverResult("time_limit")
        core = np.clip(0.5, whole.lower, whole.upper)
        if not self.cuts:
            for i, block in enumerate(self.blocks):
                if (least := run(block.highs, mixed=False)).objective is None:
                    return least, core
                self.cuts.append((i, (0.0 * block.links, least.objective, True)))
        for _ in range(RELAXED_PASSES):
            if time.monotonic() >= self.session.deadline:
                break
            master = self._master()
            outcome = replace(master, integer=np.zeros_like(master.integer)).solve(self.session.options())
            if outcome.objective is None:
                break
            core += STEP * (self._point(outcome) - core)
            feasible = np.isfinite(self._priced(core)).all()
            if feasible and abs(whole.cost @ core + whole.offset - outcome.bound) <= 2e-4 * abs(
                outcome.bound
            ):
                break
        return outcome, core

    def _point(self, master: SolverResult) -> Array:
        point = np.zeros(len(self.whole.cost))
        point[self.columns] = master.solution[: len(self.columns)]
        return np.clip(point, self.whole.lower, self.whole.upper)

    def _priced(self, point: Array) -> Array:
        """Each block's cost. Its solution is written into `point`, and its cut is kept."""
        costs = np.full(len(self.blocks), np.inf)
        for i, block in enumerate(self.blocks):
            key = i, point[block.links].round(7).tobytes()
            if key not in self._seen:
                outcome, cut = block.at(point[block.links])
                self._seen[key] = replace(outcome, duals=np.zeros(0))
                self.cuts.append((i, cut))
            if (outcome := self._seen[key]).objective is not None:
                costs[i], point[block.own] = outcome.objective, outcome.solution[len(block.links) :]
        return costs

    def _master(self) -> Programme:
        free = np.full(len(self.blocks), np.inf)
        master = self.outside.with_columns(np.ones(len(free)), -free, free)
        places = [np.r_[place, len(self.columns) + i] for i, place in enumerate(self.places)]
        indices = [places[i] for i, _ in self.cuts]
        weights = [np.append(-slopes, float(on_cost)) for _, (slopes, _, on_cost) in self.cuts]
        ends = np.cumsum([0, *map(len, indices)])
        rows = sparse.csr_array(
            (np.concatenate(weights), np.concatenate(indices), ends), (len(indices), len(master.cost))
        )
        least = np.array([constant for _, (_, constant, _) in self.cuts])
        return master.with_rows(rows, least, np.full(len(least), np.inf))
