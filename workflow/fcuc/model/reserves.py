"""The system's fixed requirements for upward, downward and primary reserve."""

from fcuc.case.types import Case, Scenario
from fcuc.model.builder import Expr, total
from fcuc.model.devices.device import ReserveKinds
from fcuc.model.operation import Operation
from fcuc.settings import Settings


def books_outage_reserve(case: Case, settings: Settings) -> bool:
    """Whether N-1 security counts booked reserve, rather than any spare capacity."""
    return settings.security.n_1 == "all" or (settings.security.n_1 == "units" and case.books_reserve)


def spans_intervals(settings: Settings, scenario: Scenario) -> bool:
    return settings.robust.interval_reserves and scenario.low is not None


def reserve_kinds(case: Case, settings: Settings, scenario: Scenario) -> ReserveKinds:
    for_outages = books_outage_reserve(case, settings) and not scenario.failure
    for_intervals = spans_intervals(settings, scenario)
    redispatches = settings.security.n_1 == "all" or case.per_unit("non_spinning_mw").any()
    down_for_outages = for_outages and (redispatches or settings.security.margin_mw > 0)
    return ReserveKinds(
        up=bool(for_outages or for_intervals or case.reserve_mw.any()),
        down=bool(down_for_outages or for_intervals or case.reserve_down_mw.any()),
        primary=bool(case.primary_reserve_mw.any()),
        non_spinning=for_outages,
    )


def required_reserves(op: Operation) -> tuple[list[Expr], list[Expr]]:
    """Up and down, by period. Interval reserves also cover the way from what the renewables have available,
    spilt or not, to each end of their interval (Pérez-Illanes et al. 2016, equations 12 to 17)."""
    case = op.context.case
    up, down = case.reserve_mw.tolist(), case.reserve_down_mw.tolist()
    for t in range(len(up)) if spans_intervals(op.context.settings, op.scenario) else []:
        up[t] += total(plant.available_mw[t] - float(plant.low_mw[t]) for plant in op.renewables)
        down[t] += total(float(plant.high_mw[t]) - plant.available_mw[t] for plant in op.renewables)
    return up, down


def add_reserve_requirements(op: Operation) -> None:
    case, for_intervals = op.context.case, spans_intervals(op.context.settings, op.scenario)
    up, down = required_reserves(op)
    if for_intervals or case.reserve_mw.any():
        _require(op, "reserve", "reserve_up_mw", up)
    if for_intervals or case.reserve_down_mw.any():
        _require(op, "down reserve", "reserve_down_mw", down)
    if case.primary_reserve_mw.any():
        _require(op, "primary reserve", "primary_mw", case.primary_reserve_mw.tolist())


def _require(op: Operation, product: str, held: str, required: list[Expr]) -> None:
    if op.context.state_varies:
        name = f"{product.replace(' ', '_')}_required"
        required = list(op.block.variables(name, op.context.case.periods, low=required, high=required))
        op.required_mw[product] = required

    @op.block.constraint(op.context.case.periods, name=f"{product.replace(' ', '_')}_requirement")
    def requirement(t: int) -> Expr:
        return op.summed(held, t) + op.block.shortfall(product, t) - required[t] >= 0

    op.priced[product] = requirement
