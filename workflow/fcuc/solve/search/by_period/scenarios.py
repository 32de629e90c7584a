"""A period's cost over several scenarios that share its commitment."""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.dispatch import LEAST_SHORTFALL_MW, Cut, PeriodDispatch


class OverScenarios:
    """It dispatches each scenario in turn on one model, and adds up their cuts. A scenario with no weight
    adds only its penalties. Each `place` is a period's, among those that share the model."""

    def __init__(self, model: PeriodDispatch, weights: Array) -> None:
        self.model, self._weights = model, weights
        self._count = len(model.periods)

    def _places(self, place: int) -> range:
        return range(place, self._count * len(self._weights), self._count)

    def cut_at(self, place: int, on: Array) -> Cut:
        slopes, constants = np.zeros(len(on)), np.zeros(self._count)
        for weight, own in zip(self._weights, self._places(place), strict=True):
            if weight or self.model.shortfall_mw(own, on) > LEAST_SHORTFALL_MW:
                cut, first = self.model.cut_at(own, on, penalties_only=not weight), own - place
                slopes += (weight or 1.0) * cut.slopes
                constants += (weight or 1.0) * cut.constants[first : first + self._count]
        return Cut(slopes, constants)

    def relaxed(self, place: int, low: Array, high: Array, prices: Array) -> tuple[Cut, Array]:
        """As `PeriodDispatch.relaxed`. With several scenarios, the weightiest one picks the states."""
        cut, on = self.model.relaxed(self._places(place)[self._weights.argmax()], low, high, prices)
        return cut if len(self._weights) == 1 else self.cut_at(place, on), on

    def separate(self, place: int, on: Array) -> None:
        for own in self._places(place):
            self.model.separate(own, on)

    def pass_on_cuts(self, whole: Problem, place: int, on: Array) -> None:
        for own in self._places(place):
            self.model.pass_on_cuts(whole, own, on)

    def shortfall_mw(self, place: int, on: Array) -> float:
        return sum(self.model.shortfall_mw(own, on) for own in self._places(place))
