"""Checks that each renewable plant stays between what must be taken and what is available."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case


def check_renewables(violations: Violations, case: Case, dispatch: Dispatch, operator_picks: bool) -> None:
    """Where the operator picks the hours, no more must be taken than the low end of the interval."""
    names, scenario = [plant.name for plant in case.renewables], dispatch.scenario
    violations.check("renewable availability", dispatch.renewable_mw - scenario.available_mw, names)
    lowest = scenario.low[1:] if operator_picks and scenario.low is not None else scenario.available_mw
    violations.check("must take", np.minimum(case.must_take_mw, lowest) - dispatch.renewable_mw, names)
