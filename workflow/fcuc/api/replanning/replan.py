"""Plans the periods from some time on, from the state that an earlier result has then."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fcuc.api.case_edits import scenarios_of_scaled_plants
from fcuc.api.horizon import Window
from fcuc.api.replanning.changes import change_lines, change_table, opening_line
from fcuc.api.replanning.inheritance import (
    Outages,
    check_extension_is_given,
    inherited_outages,
    inherited_settings,
)
from fcuc.api.replanning.out_of_service import out_of_service, plants_in_service
from fcuc.api.replanning.plan_in_force import PlanInForce, whole_schedule
from fcuc.api.replanning.remainder import first_period, from_state, within_notice
from fcuc.api.replanning.ties import Replanner
from fcuc.api.result import Interrupted, Result
from fcuc.api.scenarios import ScenarioSet, forecast_scenarios, stated_scenarios
from fcuc.api.solving import solve_windows, window_solver
from fcuc.api.window import Part
from fcuc.case.schedules import read_schedule
from fcuc.case.types import Case
from fcuc.evaluate.state import settings_within
from fcuc.model.extension import Extension
from fcuc.settings import CaseSettings, Settings
from fcuc.solve.solution import Solution
from fcuc.uncertainty.forecast.paths import open_case
from fcuc.uncertainty.history.fine_load import with_sized_margin


@dataclass(frozen=True, eq=False)
class Replanning:
    """The question, checked and ready to be solved."""

    case: Case
    settings: Settings
    """Both are for the whole case, past and outages aside."""
    plan: PlanInForce
    passed: int
    """How many of the plan's periods lie in the past."""
    outages: Outages
    extend: Extension | None

    @classmethod
    def of(
        cls,
        source: str | Path | Case,
        own_settings: Mapping[str, Any],
        earlier: Result,
        at: object = None,
        out: Sequence[str] = (),
        back: Sequence[str] = (),
        extend: Extension | None = None,
    ) -> "Replanning":
        plan = PlanInForce.of(earlier)
        passed = plan.periods_before(at)
        settings = inherited_settings(earlier, plan, passed, own_settings)
        check_extension_is_given(earlier, own_settings, bool(extend or settings.model.extension))
        is_scaled = source is earlier.case
        case = open_case(source, settings.model_copy(update={"case": CaseSettings()} if is_scaled else {}))
        return cls(case, settings, plan, passed, inherited_outages(case, earlier, out, back), extend)

    def solve(self) -> Result:
        whole, plan, names = self.case, self.plan, self.outages.names
        left = slice(first_period(whole, plan, plan.time_after(self.passed)), len(whole.time))
        case, settings = from_state(whole.during(left), plan, self.passed), self._settings_within(left)
        scenarios = self._scenarios(case, settings, left)
        case, settings = out_of_service(case, settings, names)
        case = within_notice(case, plan, settings.model.formulation)
        plain = window_solver(case, settings, scenarios, extend=self.extend)
        solver = Replanner(**vars(plain), plan=plan, past=self._past(case))
        try:
            result = solve_windows(solver, solver.or_plan_in_force)
        except Interrupted as stop:
            raise Interrupted(self._described(stop.result, None)) from None
        return self._described(result, solver.cost_in_force)

    def _settings_within(self, left: slice) -> Settings:
        """A margin from measured load is sized on the whole case, as it was for the plan in force."""
        settings = settings_within(with_sized_margin(self.case, self.settings), left)
        security = settings.security.model_copy(update={"margin_quantile": None})
        return settings.model_copy(update={"security": security})

    def _scenarios(self, case: Case, settings: Settings, left: slice) -> ScenarioSet | None:
        """None leaves each window to make its own forecast."""
        in_service, found = plants_in_service(case, self.outages.names), stated_scenarios(self.case, settings)
        if found:
            found = replace(found, scenarios=[one.during(left) for one in found.scenarios])
        elif not in_service.all():
            found = forecast_scenarios(case, settings)
        return found and scenarios_of_scaled_plants(found, in_service)

    def _past(self, case: Case) -> Part | None:
        """The power formulation also secures the instant at which a period begins. Just after a loss, that
        instant is no longer the plan's to secure."""
        plan, past = self.plan, slice(0, self.passed)
        is_known = self.passed and plan.formulation == "power" and plan.dispatch.non_spinning_mw is not None
        if not is_known or self.outages.lost or not plan.has_equipment_of(case):
            return None
        window, solution = (
            Window(0, self.passed, self.passed),
            Solution("optimal", [plan.dispatch.during(past)]),
        )
        return Part(window, plan.case.during(past), solution, None, {})

    def _described(self, result: Result, cost_in_force: float | None) -> Result:
        case, schedule, time = result.case, whole_schedule(result), self.plan.time_after(self.passed)
        assert case is not None
        lines, tables = [opening_line(time, self.outages)], {}
        if schedule is not None:
            tables["changes"] = change_table(case, read_schedule(schedule, case), self.plan)
            if self.passed < len(self.plan.case.time):
                cost = result.summary["total_cost"]
                lines += change_lines(case, tables["changes"], cost, cost_in_force, self.outages.names)
        facts = {
            "at": time.isoformat(),
            "out_of_service": self.outages.names,
            "cost_in_force": cost_in_force,
            "settings": self.settings.model_dump(mode="json"),
        }
        summary = {"replanned": facts, "message": "\n".join([*lines, result.summary["message"]])}
        return replace(result, summary=result.summary | summary, tables=result.tables | tables)
