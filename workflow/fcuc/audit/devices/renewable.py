"""Checks that each renewable plant stays between what must be taken and what is available."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.types import Case, Dispatch


def check_renewables(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    names, scenario = [plant.name for plant in case.renewables], dispatch.scenario
    violations.check("renewable availability", dispatch.renewable_mw - scenario.available_mw, names)
    lowest = scenario.available_mw if scenario.low is None else scenario.low[1:]
    violations.check("must take", np.minimum(case.must_take_mw, lowest) - dispatch.renewable_mw, names)
