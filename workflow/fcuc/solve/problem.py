"""A model with the security that its settings ask for, loaded into a solver."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.dynamics.fleet import Fleet
from fcuc.dynamics.trips import FALLING, RISING
from fcuc.model.build import Model, WindowBoundary
from fcuc.model.builder import Expr, Row, building
from fcuc.model.extension import Extension, extend, publish
from fcuc.model.network import Network
from fcuc.model.operation import Operation
from fcuc.model.recourse import Plan
from fcuc.model.reserves import books_outage_reserve
from fcuc.model.security.frequency import FrequencySecurity
from fcuc.model.security.operator_rules import add_operator_rules
from fcuc.model.security.reserve import require_reserve
from fcuc.model.security.surviving_inertia import require_surviving_inertia
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import LazyRows, SeparationLoop, Separator
from fcuc.solve.separation.cascades import Cascades
from fcuc.solve.separation.contingencies import PostOutageFlows
from fcuc.solve.separation.later_swings import LaterSwings
from fcuc.solve.separation.lines import LineLimits
from fcuc.solve.separation.load_shedding import SheddingSeparator
from fcuc.solve.separation.nadir import NadirCuts
from fcuc.solve.strategy import Strategy


class Problem:
    """With `series_vary`, or a decided `plan`, its series may be changed from one solve to the next."""

    @building()
    def __init__(
        self,
        case: Case,
        settings: Settings,
        scenarios: Sequence[Scenario],
        states: FrequencyStates,
        *,
        plan: Plan | None = None,
        series_vary: bool = False,
        deadline: float | None = None,
        boundary: WindowBoundary | None = None,
        extension: Extension | None = None,
        strategy: Strategy | None = None,
        state_varies: bool = False,
    ) -> None:
        self.case, self.settings, self.states, self.extension = case, settings, states, extension
        self.strategy = strategy or Strategy(settings.solver, extension is not None)
        self.session = session = Session(settings.solver, settings.seed, deadline)
        is_open = extension is not None
        self.model = model = Model(case, settings, plan, boundary, is_open, state_varies, series_vary)
        self.fleet = fleet = Fleet.of(case)
        self.falling = FrequencySecurity(model, fleet, states, FALLING)
        self.sides = [self.falling, FrequencySecurity(model, fleet, states, RISING)]
        self._lazy_rows: LazyRows = []
        self.cuts = self.new_cuts(self._lazy_rows)
        self.cascades = [
            Cascades(session, side.rows, side.limits, states.hz) for side in self.sides if side.has_cascades
        ]
        self.reserve_rows: list[tuple[int, Row]] = []
        network = Network(case) if case.lines else None
        self.lines = LineLimits(session, model, network) if network else None
        self.contingencies = self.shedding = None
        if books_outage_reserve(case, settings):
            self.contingencies = PostOutageFlows(
                session, model, network if settings.security.n_1 == "all" else None
            )
        if settings.security.steady_state_method == "shedding":
            self.shedding = SheddingSeparator(session, model, self.falling.limits, states)
        self.separators: list[Separator] = [
            one for one in (self.lines, self.contingencies, *self.cuts, *self.cascades, self.shedding) if one
        ]
        self.worst_cases: Sequence[Separator] = []
        """Those that add scenarios."""
        self.shortfall_columns, self.elastic = np.zeros(0, dtype=np.int32), False
        self._soft: Sequence[str] | None = None
        self._outputs: dict[int, dict[str, Linear]] = {}
        for scenario in scenarios:
            self.add_scenario(scenario)
        if extension:
            publish(model)
            extend(model, extension)
        self.load()
        self.commitment = session.columns(model.commitment.on.flat)

    @property
    def has_hard_security(self) -> bool:
        """Whether security can rule a commitment out, rather than only make it dearer."""
        rules = self.settings.security.has_operator_rules or any(g.min_units_on for g in self.case.groups)
        return bool(
            any(side.is_active for side in self.sides) or self.contingencies or rules or self.case.rules
        )

    def new_cuts(self, lazy_rows: LazyRows) -> list[NadirCuts]:
        """The separators of the simulated limits, with no cuts yet."""
        return [
            NadirCuts(self.session, side, limits, self.states.hz, lazy_rows)
            for side in self.sides
            for limits in side.simulated
        ]

    def separation_loop(self) -> SeparationLoop:
        separators, exact = (
            [*self.separators, *self.worst_cases],
            not (self.model.restrictions or self._lazy_rows),
        )
        return SeparationLoop(separators, self.load, exact, bool(self.cuts), lazy_rows=self._lazy_rows)

    @cached_property
    def later_swings(self) -> LaterSwings | None:
        is_needed = LaterSwings.is_needed(self.model, self.fleet)
        return LaterSwings(self.session, self.model, self.fleet, self.states.hz) if is_needed else None

    def add_scenario(self, scenario: Scenario) -> None:
        op, screening = self.model.add_scenario(scenario), self.settings.solver.screening
        for side in self.sides:
            side.add_scenario(op)
        require_surviving_inertia(self.model, op, self.fleet)
        add_operator_rules(self.model, op)
        if self.contingencies and not scenario.failure:
            self.reserve_rows += require_reserve(self.model, op)
            if not screening:
                self.contingencies.add_all(op)
        if self.lines and not screening:
            self.lines.add()
        if self.shedding:
            self.shedding.begin(op)

    def load(self) -> None:
        self.session.load(self.model)
        known = len(self.shortfall_columns)
        new = self.session.columns(shortfall.variable for shortfall in self.model.shortfalls[known:])
        self.shortfall_columns = np.r_[self.shortfall_columns, new]
        if self.elastic:
            self._open_shortfalls(known)

    def compiled(self, objective: Callable[[], Expr]) -> Callable[[], Linear]:
        """An objective that is compiled again only when the model's costs or shortfalls may have grown."""
        known: dict[tuple[Any, ...], Linear] = {}

        def current() -> Linear:
            model, shedding = self.model, self.shedding
            size = len(model.operations), len(model.shortfalls) * self.elastic, shedding and shedding.size
            if size not in known:
                known.clear()
                known[size] = Linear(self.session, objective())
            return known[size]

        return current

    def allow_shortfalls(self, requirements: Sequence[str] | None = None) -> None:
        """Of the given requirements, or else of all."""
        self.elastic, self._soft = True, requirements
        self._open_shortfalls(0)

    def _open_shortfalls(self, first: int) -> None:
        shortfalls = self.model.shortfalls[first : len(self.shortfall_columns)]
        most = [
            one.most if self._soft is None or one.requirement in self._soft else 0.0 for one in shortfalls
        ]
        self.session.set_bounds(self.shortfall_columns[first:], 0.0, np.array(most))

    def shortfall_amounts(self) -> Array:
        return self.session.point(len(self.session.lower))[self.shortfall_columns]

    def dispatch(self, op: Operation) -> Dispatch:
        """The scenario's part of the solver's last solution."""
        case = self.case
        if op.index not in self._outputs:
            parts = {
                "on": op.context.commitment.on,
                "power_mw": op.of(case.units, "power_mw"),
                "renewable_mw": op.of(case.renewables, "power_mw"),
                "storage_mw": op.of(case.storage, "power_mw"),
                "other_mw": op.of(case.other_devices, "power_mw"),
                "link_mw": op.of(case.links, "power_mw"),
                "shed_mw": op.shed_mw,
                "values": op.series,
            }
            parts |= {
                name: op.of(case.units, name)
                for name in ("reserve_up_mw", "reserve_down_mw", "non_spinning_mw")
            }
            parts |= {"added_mw": op.added_mw} if self.model.is_open else {}
            self._outputs[op.index] = {name: Linear(self.session, part) for name, part in parts.items()}
        found: dict[str, Array] = {name: part() for name, part in self._outputs[op.index].items()}
        found["on"] = found["on"].round().astype(int)
        scenario = replace(op.scenario, values=found.pop("values"))
        return Dispatch(scenario, **found)

    @property
    def scenario_commitments(self) -> Array:
        """[scenario, unit, period]: their columns. Only fast units have their own in each scenario."""
        states = np.array([op.context.commitment.on for op in self.model.operations])
        return self.session.columns(states.flat).reshape(states.shape)

    def commitment_as(self, on: Array) -> tuple[Array, Array]:
        """The columns and values of the plan's commitment, or of a [scenario, unit, period] one."""
        if on.ndim < 3:
            return self.commitment, on.ravel()
        columns, first = np.unique(self.scenario_commitments, return_index=True)
        return columns, on.ravel()[first]

    def fix_commitment(self, on: Array) -> None:
        columns, values = self.commitment_as(on)
        self.session.set_bounds(columns, values, values)

    def decided_plan(self) -> Plan:
        assert self.model.plan is not None
        plan = self.model.plan
        parts = np.array([plan.power_mw, plan.booked_up_mw, plan.booked_down_mw])
        return Plan(*self.session.values(parts).astype(object))
