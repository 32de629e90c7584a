"""Finds the files that model and audit a kind of device from `devices.csv`."""

import importlib
import pkgutil
from types import ModuleType

from fcuc.case.devices import CustomDevice
from fcuc.case.types import Case
from fcuc.errors import InputError


def module_of(package: ModuleType, case: Case, device: CustomDevice, function: str) -> ModuleType:
    """The module of `package` that is named after the device's kind, and has the given function."""
    where = f"{case.path / 'devices.csv'}, unit {device.name}"
    if device.kind in [module.name for module in pkgutil.iter_modules(package.__path__)]:
        module = importlib.import_module(f"{package.__name__}.{device.kind}")
        if hasattr(module, function):
            for column in getattr(module, "PARAMETERS", ()):
                if column not in device.parameters:
                    raise InputError(
                        f"{where}, column {column}: no value, and its kind needs one. Fill it in."
                    )
            return module
    file = f"{package.__name__.replace('.', '/')}/{device.kind}.py"
    raise InputError(
        f"{where}, column kind: there is no file {file} with a function `{function}`. "
        "Correct the kind, or write that file."
    )
