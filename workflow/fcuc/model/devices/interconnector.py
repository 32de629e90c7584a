"""A tie to a grid outside the case, which imports or exports at a price. It holds no reserve."""

from functools import cached_property

from fcuc.case.devices import Interconnector
from fcuc.case.types import Array
from fcuc.model.builder import weighted
from fcuc.model.devices.device import Context, Device


class Tie(Device):
    def __init__(self, context: Context, tie: Interconnector) -> None:
        super().__init__(context, tie.name, tie.bus)
        case = context.case
        self._lowest, self._highest = case.exchange_limits_mw(tie)
        self.power_mw = self.block.variables(
            "net_import", self.name, self.periods, low=self._lowest, high=self._highest
        )
        self.cost = weighted(case.step_h * case.energy_price(tie), self.power_mw)

    @cached_property
    def most_mw(self) -> Array:
        return self.constant(self._highest)

    @cached_property
    def least_mw(self) -> Array:
        return self.constant(self._lowest)
