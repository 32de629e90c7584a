"""How a start and a stop lower a unit's ceiling in the periods next to them."""

from dataclasses import dataclass

from fcuc.case.types import Array
from fcuc.model.builder import Expr, is_constant, total
from fcuc.model.unit_limits import UnitLimits


def reductions(top: float, reach: float, ramp: float = 0.0, count: int = 1) -> list[float]:
    """How far below `top` a unit must stay, period by period, as it ramps away from `reach`."""
    amounts = [top - reach, *(top - reach - i * ramp for i in range(1, count))]
    return [amount for amount in amounts if amount > 1e-9]


@dataclass(frozen=True, eq=False)
class RunLimits:
    """One unit's commitment. `on` covers only the periods in which it is in service."""

    on: Array
    start: Array
    stop: Array
    limit: UnitLimits

    def ceilings(
        self, t: int, width: float, after_start: list[float], before_stop: list[float]
    ) -> list[Expr]:
        """Upper limits on a band of output in period `t`. The band is narrower by `after_start[i]` i periods
        after a start, and by `before_stop[i]` i periods before a run's last period.

        A start and a stop share a limit only if no run is short enough to be near both.
        """
        min_up = self.limit.min_up
        if min_up == 1 and after_start and before_stop:
            excess = after_start[0] - before_stop[0]
            return [
                self._ceiling(t, width, after_start[:1], [max(-excess, 0.0)]),
                self._ceiling(t, width, [max(excess, 0.0)], before_stop[:1]),
            ]
        before_stop = before_stop[: min_up - bool(after_start)]
        return [self._ceiling(t, width, after_start[: min_up - len(before_stop)], before_stop)]

    def _ceiling(self, t: int, width: float, after_start: list[float], before_stop: list[float]) -> Expr:
        starts = zip(after_start, self.start[t::-1], strict=False)
        stops = zip(before_stop, self.stop[t + 1 : len(self.on)], strict=False)
        lowered = (
            -amount * switch for amount, switch in (*starts, *stops) if amount and not is_constant(switch)
        )
        return total([width * self.on[t], *lowered])
