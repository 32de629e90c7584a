"""The papers' systems that are built from public data. A study names one as `import:NAME`."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from analyses.systems.real_rts96 import UNIT_DATA, write_low_inertia_system

SYSTEMS: dict[str, Callable[[Path], list[str]]] = {
    f"real-rts96-{number}": partial(write_low_inertia_system, unit_data=number) for number in UNIT_DATA
} | {"real-rts96-1-low-minimum": partial(write_low_inertia_system, unit_data=1, low_minimum=True)}
"""Each writes a case folder, and returns notes on what it assumed."""
