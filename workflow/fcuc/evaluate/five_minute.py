"""Dispatches a schedule every five minutes, and measures it as in Table 3 of Nycander et al. (2021)."""

import numpy as np

from fcuc.audit.devices.thermal import trajectories
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case
from fcuc.errors import InputError
from fcuc.model.builder import building
from fcuc.model.five_minute import FiveMinuteModel, Scheduled
from fcuc.settings import Settings
from fcuc.solve.backend.session import Linear, Session
from fcuc.solve.loop import SeparationLoop
from fcuc.solve.separation.five_minute import FiveMinuteFlows
from fcuc.uncertainty.history.fine_load import FINE_H, at_marks, steps_per_period


def scheduled(case: Case, plan: Dispatch, formulation: str) -> Scheduled:
    steps, hours = steps_per_period(case), case.per_unit("initial_on_h")
    low, span = (
        case.per_unit("p_min_mw")[:, None],
        (case.per_unit("highest_mw") - case.per_unit("p_min_mw"))[:, None],
    )
    slow = np.array([[unit.slow_start] for unit in case.units])
    on = np.c_[np.where(np.isnan(hours), plan.on[:, 0], hours > 0), plan.on]
    paths = trajectories(case, plan.on, "power", [None] * len(case.units))
    base = at_marks(low * on + np.c_[np.where(np.isnan(hours), paths[:, 0], 0), paths], steps)
    running = np.where(slow, plan.on.repeat(steps, axis=1), at_marks(on, steps))
    room = span * running
    room[:, steps - 1 : -1 : steps] *= ~(slow & (plan.on[:, 1:] == 0))  # a slow unit stops from its minimum

    def fine(values: Array | None, initial: Array | float) -> Array:
        values = 0.0 * plan.power_mw if values is None else values
        if formulation != "power":
            return values.repeat(steps, axis=1)
        return at_marks(np.c_[np.where(np.isnan(initial), values[:, 0], initial), values], steps)

    held = (
        fine(plan.reserve_up_mw, case.per_unit("initial_reserve_mw")),
        fine(plan.reserve_down_mw, np.nan),
        fine(plan.non_spinning_mw, np.nan),
    )
    return Scheduled(
        base, room, low * running, fine(plan.power_mw, case.per_unit("initial_mw")), np.array(held)
    )


def _refuse_what_it_cannot_follow(case: Case, settings: Settings) -> None:
    unknown = {
        "renewables": case.renewables,
        "storage": case.storage,
        "interconnectors or other devices": case.other_devices,
        "DC links": case.links,
        "groups": case.groups,
        "rules on power": any(rule.quantity == "power_mw" for rule in case.rules),
        "configurations": case.plants,
        "units that trip in part": any(0 < (unit.trip_share or 1) < 1 for unit in case.units),
        "cost curves with several segments": any(len(unit.cost_curve) > 2 for unit in case.units),
        "a governor's floor above p_min_mw": np.isfinite(case.per_unit("floor_mw")).any(),
        "energy budgets": np.isfinite(case.per_unit("energy_budget_mwh")).any(),
        "availability or costs by period": any(vars(case.profiles).values()),
        "model.extension": settings.model.extension,
    }
    for what, present in ({"a case without lines": not case.lines} | unknown).items():
        if present:
            raise InputError(
                f"{case.path}: the five-minute evaluation does not work with {what}. It needs lines and "
                "linear costs, and no devices but units. Remove it from the study."
            )


class FiveMinute:
    """With `fixed`, the reserves are the scheduled ones. Otherwise they are chosen anew."""

    def __init__(self, case: Case, settings: Settings, plan: Dispatch, load_mw: Array, fixed: bool) -> None:
        _refuse_what_it_cannot_follow(case, settings)
        self.plan = scheduled(case, plan, settings.model.formulation)
        self.model = FiveMinuteModel(case, settings.security, self.plan, load_mw, fixed)
        self.session = Session(settings.solver.model_copy(update={"time_limit_s": None, "options": {}}))

    @building()
    def solve(self) -> tuple[dict[str, float], Array]:
        """The measures, and each unit's output at each mark. As in the paper, the objective leaves out the
        energy of minimum output."""
        model, session, values = self.model, self.session, self.session.values

        def solve() -> bool:
            session.minimise(Linear(session, model.cost))
            return session.solve().objective is not None

        session.load(model)
        if not SeparationLoop([FiveMinuteFlows(session, model)], lambda: session.load(model)).run(solve):
            raise InputError(
                f"{model.case.path}: the units cannot ramp from their initial state to the schedule's first "
                "stop."
            )
        output, lacking = values(model.output), values(model.lacking)
        per_mark = {
            "objective": values(model.cost) - model.cost_of_minimum,
            "dispatch_cost": values(model.energy_cost),
            "reserve_cost": values(model.reserve_cost),
            "shedding_cost": values(model.shedding_cost),
            "shed_mwh": values(model.shed).sum(),
            "surplus_mwh": values(model.surplus).sum(),
            "outage_shed_mwh": values(model.outage_shed).sum(),
            "infeasible_reserve_mwh": lacking.sum(),
            "reserve_mwh": values(model.held).sum(),
            "redispatch_mwh": (np.abs(output - self.plan.output) * (self.plan.room > 0)).sum(),
        }
        measures = {name: FINE_H * float(value) for name, value in per_mark.items()}
        return measures | {"reserve_violations": int((lacking > 1e-3).sum())}, output
