"""Lays settings from files, mappings and `KEY=VALUE` assignments over one another."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import yaml

from fcuc.errors import InputError
from fcuc.files import read_yaml
from fcuc.settings import Settings
from fcuc.validation import validate

_KEYED_BY_NAME = ("notice_h", "options")
"""Their keys are the names of units and of a solver's options, in which a dot is only a character."""


def merge(*layers: Mapping[str, Any]) -> dict[str, Any]:
    """Lay nested or dotted mappings over one another; later layers win."""
    merged: dict[str, Any] = {}
    for layer in layers:
        for key, value in layer.items():
            head, _, rest = str(key).partition(".")
            item = {rest: value} if rest else value
            if isinstance(item, Mapping):
                below = merged.get(head)
                below = below if isinstance(below, dict) else {}
                is_by_name = head in _KEYED_BY_NAME
                item = (
                    below | {str(name): one for name, one in item.items()}
                    if is_by_name
                    else merge(below, item)
                )
            merged[head] = item
    return merged


def parse_assignments(assignments: Iterable[str]) -> dict[str, Any]:
    parsed = {}
    for assignment in assignments:
        key, equals, value = assignment.partition("=")
        if not equals or not key.strip():
            raise InputError(
                f"--set {key.partition(':')[0]}: write KEY=VALUE, as in security.nadir_hz=48.95."
            )
        try:
            parsed[key.strip()] = yaml.safe_load(value)
        except (yaml.YAMLError, ValueError):
            raise InputError(f"--set {key}: the value is not valid. Write it as in YAML.") from None
    return parsed


def load_settings(file: Path | None, assignments: Iterable[str]) -> Settings:
    """Settings from a YAML file, overridden by `KEY=VALUE` strings."""
    given = parse_assignments(assignments)
    sources = [str(file)] * bool(file) + ["--set"] * bool(given)
    return validate(Settings, merge(read_yaml(file) if file else {}, given), " and ".join(sources))
