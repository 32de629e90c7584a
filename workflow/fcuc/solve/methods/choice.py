"""Chooses the method. No choice changes the optimum."""

from fcuc.solve.methods.by_period.method import ByPeriod
from fcuc.solve.methods.method import SearchMethod, Task
from fcuc.solve.methods.milp.method import Milp

LEAST_CHOICES, MOST_UNITS, MOST_BLOCKS = 100, 120, 1500
"""With fewer on/off choices the solver is as quick alone. With more units the sets are too many, and with
more blocks each cut takes too long to share."""
MOST_UNITS_WITHOUT_SECURITY = 50
"""Without security the linear relaxation is nearly whole, and above this many units a dive is the quicker."""


def method_for(task: Task) -> SearchMethod:
    return ByPeriod(task, fallback=Milp(task)) if _goes_by_period(task) else Milp(task)


def quick_method_for(task: Task) -> SearchMethod:
    """For a search that need not close its gap."""
    return ByPeriod(task, fallback=None) if _goes_by_period(task) else Milp(task)


def _goes_by_period(task: Task) -> bool:
    if not task.strategy.allows("by_period"):
        return False
    return task.strategy.declines("by_period", reason) if (reason := _why_not_by_period(task)) else True


def _why_not_by_period(task: Task) -> str:
    session, structure = task.session, task.structure()
    if session.solver.name != "highs":
        return "another solver was chosen"
    if not structure.keeps_switching_rules:
        return "the extension loosens the units' rules for starting and stopping"
    if session.solver.speed_ups.get("by_period"):
        return ""
    units, simulates = structure.rows.shape[1], task.loop.simulates
    if (session.lower[structure.on] == session.upper[structure.on]).all():
        return "no unit is free to start or stop"
    is_large = units > MOST_UNITS or len(structure.rows) * structure.on.shape[1] > MOST_BLOCKS
    if is_large or (structure.on.size < LEAST_CHOICES and not simulates):
        return "the model is too small or too large for it to pay"
    if units > MOST_UNITS_WITHOUT_SECURITY and not structure.has_security:
        return "without security, the linear relaxation is tight enough"
    return ""
