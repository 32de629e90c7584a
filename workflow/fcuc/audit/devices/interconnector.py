"""Checks each interconnector's imports and exports against its limits."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case


def check_interconnectors(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    for tie, net_mw in zip(
        case.interconnectors, dispatch.output_mw[case.positions(case.interconnectors)], strict=True
    ):
        lowest, highest = case.exchange_limits_mw(tie)
        violations.check("interconnector capacity", np.maximum(net_mw - highest, lowest - net_mw), [tie.name])
