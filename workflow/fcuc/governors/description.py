"""What every governor model states about itself, and what it is told during a trip.

Power is per unit on the machine's rating, and is counted from the scheduled output. Speed is per unit too,
and a *fall* is minus the block diagrams' speed deviation. Valves and gates are given as the power that they
admit.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from numpy.typing import NDArray

from fcuc.governors.parameters import Parameter

Array = NDArray[Any]
Stages = tuple[tuple[float, float], ...]
"""Lead-lag blocks in series, each (lead, lag) in seconds."""
ISOCHRONOUS_GAIN = 1e6
"""Stands for the unbounded settled gain of a governor without droop. At 50 Hz, it gives the whole rating for
0.05 mHz. The simulation itself has no droop at all."""
ISOCHRONOUS_SCALE = 0.05
"""A state that a model keeps divided by its droop is divided by this where there is none."""


def settled_gain(droop: float) -> float:
    return 1 / droop if droop else ISOCHRONOUS_GAIN


class Inputs(NamedTuple):
    fall: float
    signal: float
    """The fall beyond the dead band."""
    low: float
    high: float
    """How far the valve can close and open."""
    output: float
    """The scheduled output."""
    late_fall: float
    late_valve: float
    """The fall and the model's first state, as they were `delay_s` ago."""


@dataclass(frozen=True)
class Envelope:
    """A linear system that delivers at least the model's energy, on any path that stays to one side of its
    start.

    The valve moves no further than gain · `valve` asks, nor faster than its rates, nor beyond its limits.
    """

    valve: Stages | None
    """None where an integrator may overshoot. Without a `loop`, only the rates and limits then bound it."""
    turbine: tuple[tuple[float, Stages], ...] = ((1.0, ()),)
    """Parallel paths from the valve to the shaft, each with its share."""
    opening_per_s: float = math.inf
    closing_per_s: float = math.inf
    per_change: float = 0.0
    """What the valve may add at once for each unit of change in speed, beside `valve`."""
    damping: float = 0.0
    """The power that speed adds at once, where that exceeds what it adds in the end."""
    per_span: float = 0.0
    """The share of the unit's range that a lead can add if the valve first moves the wrong way."""
    loop: tuple[tuple[float, ...], tuple[float, ...]] | None = None
    """In place of `valve`, for one that is linear until it first meets a limit: the numerator and denominator
    of its closed loop, over the gain, with the highest power of s first."""


@dataclass(frozen=True)
class Governor:
    """At a lasting fall, the power is  valve + fall · (damping + damping_per_output · (output + valve))."""

    model: str
    parameters: tuple[float, ...]
    """In the order that the model's own file gives."""
    gain: float
    """The settled change of the valve for each unit of signal: one over the droop."""
    envelope: Envelope
    states: int = 1
    valve_max: float = math.inf
    valve_min: float = -math.inf
    settled_max: float = math.inf
    """A ceiling that the valve may pass for a while. Like the other two, it is counted from zero output."""
    ceiling_parameter: str = ""
    """The parameter that sets the lower of `valve_max` and `settled_max`."""
    settled_share: float = 1.0
    """The share of the way from the scheduled output to `settled_max` that the valve can go for good."""
    settled_max_per_fall: float = 0.0
    """By how much `settled_max` drops for each unit of fall."""
    withdrawn_band: float = 0.0
    """A load controller takes back the answer to this much signal in the end."""
    damping: float = 0.0
    damping_per_output: float = 0.0
    regulates_power: bool = False
    """Whether the droop acts on measured power, so that `gain` gives the settled power and not the valve."""
    delay_s: float = 0.0
    dead_band: float = 0.0
    is_linear: bool = False
    """Whether, short of its limits, it ignores the scheduled output and its valve never passes gain · fall.
    Identical governors of this kind can share their states."""
    is_isochronous: bool = False


@dataclass(frozen=True)
class GovernorModel:
    name: str
    parameters: tuple[Parameter, ...]
    describe: Callable[[dict[str, float], float], Governor]
    """From the value of every parameter, and the machine's 2H in seconds."""
    put_at_rest: Callable[[Array, Inputs, float, Array, int], None]
    """(p, at, valve, x, i) fills in the states `x[i:]` of a governor that has settled with its valve at
    `valve`. `p` is `Governor.parameters`."""
    respond: Callable[[Array, Inputs, Array, Array, int], float]
    """(p, at, x, dx, i) returns the power of the governor whose states are `x[i:]`, and fills in their rates
    `dx[i:]`."""
    doubts: Callable[[dict[str, float]], list[tuple[str, str]]] = lambda given: []
    """From the parameters that are given and not 0: what else to warn of, each with its parameter."""

    @property
    def required(self) -> list[str]:
        return [parameter.name for parameter in self.parameters if parameter.default is None]

    @property
    def names(self) -> list[str]:
        return [parameter.name for parameter in self.parameters]
