"""Hands the model to a user: as a Pyomo object, or as a file for another solver."""

import warnings
from typing import Any

from fcuc.api.extensions import named_extension
from fcuc.api.scenarios import forecast_scenarios, planned_scenarios, stated_scenarios
from fcuc.api.solving import check_solvable
from fcuc.case.types import Case
from fcuc.errors import InputWarning
from fcuc.model.extension import Extension
from fcuc.settings import Settings
from fcuc.solve.whole_model import whole_model
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.history.fine_load import with_sized_margin


def build(case: Case, settings: Settings, extend: Extension | None = None, solve_first: bool = False) -> Any:
    settings, extension = with_sized_margin(case, settings), named_extension(settings, extend)
    check_solvable(case, settings, extension is not None)
    if settings.horizon.window_h:
        warnings.warn(
            "horizon.window_h is ignored: the model covers the whole horizon.", InputWarning, stacklevel=3
        )
    ahead = stated_scenarios(case, settings) or forecast_scenarios(case, settings)
    planned, intervals = planned_scenarios(case, settings, ahead.scenarios)
    return whole_model(
        case, settings, planned, frequency_states(case, settings), intervals, extension, solve_first
    )
