"""What every kind of device tells the rest of the model."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fcuc.case.types import Array, Case, Scenario
from fcuc.model.builder import Block, Expr, constants
from fcuc.model.commitment import Commitment
from fcuc.settings import Settings


@dataclass(frozen=True)
class ReserveKinds:
    """The kinds of reserve that a scenario has a use for. Devices get variables for these alone."""

    up: bool
    down: bool
    primary: bool
    non_spinning: bool


@dataclass(frozen=True, eq=False)
class Context:
    """All that a device needs to know in order to join one scenario."""

    block: Block
    case: Case
    settings: Settings
    commitment: Commitment
    scenario: Scenario
    reserves: ReserveKinds
    series_vary: bool
    """Demand and availability are variables held by their bounds, so that one model serves many outcomes."""

    @property
    def state_varies(self) -> bool:
        """So are the initial state and the reserve requirements, so that it also serves many periods."""
        return self.commitment.on_before is not None


class Device:
    """One device in one scenario. Each array has a number or an expression for every period.

    A kind of device adds its variables and constraints when it is made, and sets `power_mw`. Whatever else it
    leaves as it is here, it does not offer.
    """

    power_mw: Array
    """Positive into the grid."""

    def __init__(self, context: Context, name: str, bus: str) -> None:
        self.context, self.name = context, name
        self.block, self.periods = context.block, context.case.periods
        self.injects_at = {bus: 1.0}
        """The MW that reach each bus for each MW of `power_mw`."""
        self.cost: Expr = 0.0
        self.reserve_up_mw = self.reserve_down_mw = self.primary_mw = self.non_spinning_mw = self.constant(0)
        """What it holds of each reserve product."""
        self.is_on = self.constant(1)

    def constant(self, values: Array | float) -> Array:
        return constants(values, len(self.periods))

    @cached_property
    def headroom_mw(self) -> Array:
        """How much more it could give after a trip."""
        return self.constant(0)

    @cached_property
    def footroom_mw(self) -> Array:
        """How much less it could give after a trip."""
        return self.constant(0)

    @cached_property
    def outage_reserve_mw(self) -> Array:
        """The upward reserve that may be deployed after an outage."""
        return self.reserve_up_mw

    @cached_property
    def most_mw(self) -> Array:
        """A ceiling on its power plus upward reserve that depends on nothing but the commitment."""
        return self.constant(np.inf)

    @cached_property
    def least_mw(self) -> Array:
        """A floor under its power less downward reserve that depends on nothing but the commitment."""
        return self.constant(-np.inf)
