"""The power that a disturbance removes, as an expression of the schedule."""

import numpy as np

from fcuc.case.contingencies import Disturbance
from fcuc.model.builder import Expr, total, weighted
from fcuc.model.operation import Operation


def loss_mw(op: Operation, disturbance: Disturbance, period: int) -> Expr:
    """Positive if the island is left short of power."""
    if disturbance.island is not None:
        return -total(op.injection_mw[disturbance.buses, period])
    if disturbance.contingency.fixed_loss_mw is not None:
        return disturbance.contingency.fixed_loss_mw
    lost = disturbance.contingency.devices
    powers = (op.devices[name].power_mw[period] for name in lost)
    return weighted(lost.values(), powers) - disturbance.contingency.load_mw


def served_mw(op: Operation, buses: np.ndarray, period: int) -> Expr:
    """The load at the marked buses, which is what damps a change of frequency there."""
    share = float(op.context.case.demand_share[buses, period].sum())
    if share * op.scenario.demand_mw[period] < 0:
        return 0.0
    return share * op.demand_mw[period] - total(op.shed_mw[buses, period])
