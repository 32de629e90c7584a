"""A DC link, which takes power from one bus of the grid and gives it to another."""

from fcuc.case.devices import Link
from fcuc.model.devices.device import Context, Device


class DcLink(Device):
    def __init__(self, context: Context, link: Link) -> None:
        super().__init__(context, link.name, link.to_bus)
        self.injects_at = {link.from_bus: -1.0, link.to_bus: 1.0}
        self.power_mw = self.block.variables(
            "link_flow", self.name, self.periods, low=-link.reverse_mw, high=link.capacity_mw
        )
