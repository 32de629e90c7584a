"""Operates a plan period by period, as a control room would.

As each period begins, the operator learns its demand and renewables, and nothing later. All that is not yet
fixed is then decided anew: every output, and whether each unit with a `notice_h` runs once its notice is
over.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

import numpy as np

from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Array, Case, FrequencyStates, Scenario
from fcuc.errors import InputError
from fcuc.evaluate.state import InitialState, settings_within, starting_from, state_after
from fcuc.model.intraday import Situation
from fcuc.settings import Settings
from fcuc.solve.intraday import Decision, Dispatcher
from fcuc.solve.redispatch import check_redispatchable
from fcuc.uncertainty.history.series import capacities


@dataclass(frozen=True, eq=False)
class Operated:
    """What became of a plan in one outcome."""

    dispatch: Dispatch
    is_short: Array
    """[period]: where no decision that was still open could meet all the plan's requirements."""


def check_operable(case: Case, settings: Settings, remedy: str) -> None:
    check_redispatchable(settings)
    if settings.model.formulation != "energy":
        raise InputError(
            f"model.formulation={settings.model.formulation} does not work with operation hour by hour. "
            f"{remedy}"
        )
    if case.custom_devices:
        raise InputError(
            f"{case.path / 'devices.csv'}: '{case.custom_devices[0].name}' cannot be operated hour by hour, "
            f"since fcuc does not know what state it carries from one period to the next. {remedy}"
        )


def operate(
    case: Case,
    settings: Settings,
    states: FrequencyStates,
    plan: Dispatch,
    bands: Array,
    outcomes: Sequence[Scenario],
) -> list[Operated]:
    """All outcomes advance together. They share cuts, which therefore never come from a later period."""
    count, dispatcher = len(case.time), Dispatcher(states)
    notice = case.notice_periods[np.isfinite(case.notice_periods)]
    ahead = max(notice.max(initial=0), math.ceil(settings.evaluation.look_ahead_h / case.step_h - 1e-6))
    days = [_Day(plan.on.astype(int)) for _ in outcomes]
    for t in range(count):
        window = slice(t, min(t + 1 + int(ahead), count))
        periods, planned_mwh = case.during(window), _planned_levels(case, plan, window.stop)
        within = settings_within(settings, window)
        for day, outcome in zip(days, outcomes, strict=True):
            expected = _expected(periods, outcome.values[:, t])
            now = Situation(starting_from(expected, day.state), day.ordered[:, t:], planned_mwh)
            day.carry_out(now, dispatcher.decide(now, within, plan.power_mw[:, window], bands[..., window]))
    return [day.operated(outcome) for day, outcome in zip(days, outcomes, strict=True)]


def _expected(periods: Case, seen: Array) -> Case:
    """The first period is as seen. The later ones keep the error that its forecast turned out to have."""
    values = periods.series + (seen - periods.series[:, 0])[:, None]
    values[1:] = values[1:].clip(0, capacities(periods))
    values[:, 0] = seen
    return replace(periods, demand_mw=values[0], available_mw=values[1:])


def _planned_levels(case: Case, plan: Dispatch, periods: int) -> dict[str, float]:
    state = state_after(case, plan, periods, "energy")
    keys = ("initial_mwh", "energy_budget_mwh")
    return {name: own[key] for name, own in state.items() for key in keys if key in own}


class _Day:
    """One outcome's operation so far."""

    def __init__(self, ordered: Array) -> None:
        self.ordered = ordered
        self.state: InitialState = {}
        self.done: list[Dispatch] = []
        self.is_short: list[bool] = []

    def carry_out(self, now: Situation, decision: Decision) -> None:
        """An order is given at the last moment: it is the decision for the period in which its notice
        ends."""
        first, on = decision.dispatch.during(slice(0, 1)), decision.dispatch.on
        is_final = np.arange(on.shape[1]) <= now.case.notice_periods[:, None]
        now.ordered[:, : on.shape[1]][is_final] = on[is_final]
        self.state = state_after(now.case.during(slice(0, 1)), first, 1, "energy")
        self.done.append(first)
        self.is_short.append(decision.is_short)

    def operated(self, outcome: Scenario) -> Operated:
        arrays = {
            field.name: np.hstack([getattr(period, field.name) for period in self.done])
            for field in fields(Dispatch)
            if isinstance(getattr(self.done[0], field.name), np.ndarray)
        }
        return Operated(Dispatch(outcome, **arrays), np.array(self.is_short))
