"""A model with the security that its settings ask for, loaded into a solver."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from fcuc.case.types import Array, Case, Dispatch, FrequencyStates, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.model.build import Model, WindowBoundary
from fcuc.model.builder import building
from fcuc.model.network import Network
from fcuc.model.operation import Operation, covers_outages_with_reserve
from fcuc.model.recourse import Plan
from fcuc.model.security.limits import FrequencyLimits, exact_constraints
from fcuc.model.security.nadir import headroom_edges
from fcuc.model.security.nadir_surrogates import surrogate_constraints
from fcuc.model.security.reserve import require_reserve
from fcuc.model.security.rows import Security
from fcuc.model.valid_inequalities import margins
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import Separator
from fcuc.solve.separation.contingencies import Contingencies, LineLimits
from fcuc.solve.separation.load_shedding import SheddingSeparator
from fcuc.solve.separation.nadir import NadirCuts


class Problem:
    """With `relaxed`, it holds only what every secure schedule meets, even from an off-nominal start."""

    @building()
    def __init__(
        self,
        case: Case,
        settings: Settings,
        scenarios: Sequence[Scenario],
        states: FrequencyStates,
        *,
        plan: Plan | None = None,
        relaxed: bool = False,
        deadline: float | None = None,
        seam: WindowBoundary | None = None,
    ) -> None:
        self.case, self.settings, self.states = case, settings, states
        self.session = session = Session(settings.solver, settings.seed, deadline)
        self.model = model = Model(case, settings, plan, seam)
        # Above nominal, a unit at its minimum cannot have backed off. Planning as if from nominal is safe.
        fall_hz = round(case.nominal_hz - float(states.hz.min()), 9)
        self.limits = limits = FrequencyLimits(case, settings, Fleet.of(case), max(fall_hz, 0.0))
        self.covers = exact_constraints(limits) + surrogate_constraints(limits)
        answered = limits.fleet.settled_mw(limits.start_fall_hz)
        cuts_nadir = settings.cuts_nadir
        if relaxed:
            answered = np.zeros_like(answered)
            if fall_hz < 0:
                self.covers, cuts_nadir = [cover for cover in self.covers if cover.takes_all_headroom], False
        self.exact = relaxed or not ((self.covers or cuts_nadir) and (answered.any() or fall_hz < 0))
        self.security = Security(model, headroom_edges(limits, self.covers), answered)
        self.reserve_rows: list[tuple[int, Any]] = []
        network = Network(model) if case.lines else None
        self.lines = LineLimits(session, network) if network else None
        self.contingencies = self.cuts = self.shedding = None
        if covers_outages_with_reserve(case, settings):
            self.contingencies = Contingencies(
                session, model, network if settings.security.n_1 == "all" else None
            )
        if cuts_nadir:
            self.cuts = NadirCuts(session, self.security, limits, states.hz)
        if settings.security.steady_state_method == "shedding":
            self.shedding = SheddingSeparator(session, model, limits, states)
        self.separators: list[Separator] = [
            s for s in (self.lines, self.contingencies, self.cuts, self.shedding) if s
        ]
        self.slack_columns, self.elastic = np.zeros(0, dtype=np.int32), False
        self._soft: Sequence[str] | None = None
        self._outputs: dict[int, dict[str, Linear]] = {}
        for scenario in scenarios:
            self.add_scenario(scenario)
        self.load()
        self.commitment = session.columns(model.commitment.on.flat)

    def add_scenario(self, scenario: Scenario) -> None:
        op, screening = self.model.add_scenario(scenario), self.settings.solver.screening
        self.session.imply(margins(self.model, op))
        if self.covers or self.cuts:
            points = [n for n in self.security.add_points(op) if not self.security.points[n].interior]
            for cover in self.covers:
                self.security.apply(cover, points, self.security.outages.tolist())
        if self.contingencies and not scenario.failure:
            self.reserve_rows += require_reserve(self.model, op)
            if not screening:
                self.contingencies.add_all(op)
        if self.lines and not screening:
            self.lines.add()
        if self.shedding:
            self.shedding.begin(op)

    def load(self) -> None:
        self.session.load(self.model.take_batch())
        if not self.model.varies:
            self.session.mark_conditional(self.security.while_on)
        self.security.while_on.clear()
        known = len(self.slack_columns)
        new = self.session.columns(slack.variable for slack in self.model.slacks[known:])
        self.slack_columns = np.r_[self.slack_columns, new]
        if self.elastic:
            self._open_slacks(known)

    def allow_shortfalls(self, requirements: Sequence[str] | None = None) -> None:
        """Of the given requirements, or else of all."""
        self.elastic, self._soft = True, requirements
        self.session.implied.clear()
        self._open_slacks(0)

    def _open_slacks(self, first: int) -> None:
        slacks = self.model.slacks[first : len(self.slack_columns)]
        soft = np.array([self._soft is None or s.requirement in self._soft for s in slacks], dtype=bool)
        self.session.set_bounds(self.slack_columns[first:][soft], 0.0, np.inf)

    def dispatch(self, op: Operation) -> Dispatch:
        if op.index not in self._outputs:
            parts = {
                "on": self.model.commitment.on,
                "power_mw": op.units.output,
                "renewable_mw": op.renewables.output,
                "storage_mw": op.storage.output,
                "shed_mw": op.shed,
                "reserve_up_mw": op.units.up,
                "reserve_down_mw": op.units.down,
                "non_spinning_mw": op.non_spinning,
                "values": np.vstack([op.demand, op.renewables.available]),
            }
            self._outputs[op.index] = {name: Linear(self.session, part) for name, part in parts.items()}
        found: dict[str, Array] = {name: part() for name, part in self._outputs[op.index].items()}
        found["on"] = found["on"].round().astype(int)
        scenario = replace(op.scenario, values=found.pop("values"))
        return Dispatch(scenario, **found)

    def fix_commitment(self, on: Array) -> None:
        self.session.set_bounds(self.commitment, on.ravel(), on.ravel())

    def decided_plan(self) -> Plan:
        assert self.model.plan is not None
        plan = self.model.plan
        return Plan(
            *self.session.values(np.array([plan.output, plan.booked_up, plan.booked_down])).astype(object)
        )
