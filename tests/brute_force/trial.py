"""A case with its settings and scenarios: all that one comparison needs."""

import math
from dataclasses import MISSING, dataclass, fields, is_dataclass

import numpy as np

from fcuc.case.types import Case, Scenario


@dataclass(frozen=True, eq=False)
class Trial:
    case: Case
    settings: dict
    """Dotted keys. One that is absent has its default."""
    scenarios: tuple[Scenario, ...] = ()

    def features(self):
        case, settings = self.case, self.settings
        kinds = ["value_of_lost_load", "renewables", "storage", "lines", "interconnectors", "links", "groups"]
        found = [kind for kind in kinds if getattr(case, kind)]
        found += ["trip_share"] * any(plant.trip_share for plant in case.renewables)
        found += [name for name in RESERVES if getattr(case, name).any()]
        found += [name for name, series in vars(case.profiles).items() if series]
        found += [f"{key.partition('.')[2]}={value}" for key, value in settings.items()]
        return f"{len(case.units)} units, {len(case.time)} periods, {', '.join(found)}"

    def in_full(self):
        hidden = {"name", "path", "time"}
        lines = [f"{name} = {text}" for name, text in _stated(self.case) if name not in hidden]
        return "\n".join([*lines, f"settings = {self.settings}", *map(_text, self.scenarios)])


RESERVES = ("reserve_mw", "reserve_down_mw", "primary_reserve_mw")


def default_of(field):
    return field.default if field.default_factory is MISSING else field.default_factory()


def _stated(record):
    """The fields that differ from their defaults, as text."""
    texts = ((field.name, _text(getattr(record, field.name)), default_of(field)) for field in fields(record))
    return [(name, text) for name, text, default in texts if text != _text(default)]


def _text(value):
    if is_dataclass(value):
        return f"{type(value).__name__}({', '.join(f'{name}={text}' for name, text in _stated(value))})"
    if isinstance(value, np.ndarray):
        return str(value.round(4).tolist())
    if isinstance(value, dict):
        return str({name: _text(item) for name, item in value.items()})
    if isinstance(value, tuple):
        return f"({(chr(10) + '  ' if any(map(is_dataclass, value)) else ' ').join(map(_text, value))})"
    return f"{value:.6g}" if isinstance(value, float) and math.isfinite(value) else str(value)
