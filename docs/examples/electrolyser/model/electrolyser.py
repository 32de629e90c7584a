"""An electrolyser, which must take a given energy over the horizon but may take it at any time."""

from fcuc.case.devices import CustomDevice
from fcuc.model.builder import total
from fcuc.model.devices.device import Context, Device

PARAMETERS = ("capacity_mw", "energy_mwh")


def add(context: Context, plant: CustomDevice) -> Device:
    device, block, case = Device(context, plant.name, plant.bus), context.block, context.case
    taken = block.variables("electrolysis", plant.name, case.periods, high=plant.parameters["capacity_mw"])
    device.power_mw = -taken
    missing = block.shortfall("hydrogen order", len(taken) - 1, plant.name)
    energy_mwh = case.step_h * total(taken)
    block.require("hydrogen_order", (plant.name,), energy_mwh + missing >= plant.parameters["energy_mwh"])
    return device
