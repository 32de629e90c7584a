"""A table of lower bounds on each period's cost in each scenario, for every set of running units.

It sets out from the merit order. Each set that is dispatched gives a cut, which raises the entries of other
sets in all periods and scenarios at once. Bit g of an entry's number says whether unit g runs.
"""

import numpy as np

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.search.by_period.dispatch import PeriodDispatch, alike_periods
from fcuc.solve.search.switching import all_sets


class CostTable:
    def __init__(self, problem: Problem, known: Array) -> None:
        """`known` is [scenario, period, set]: the bounds that there are already."""
        self.problem, self.bounds, self.sets = problem, known, all_sets(len(problem.case.units))
        self._groups = alike_periods(problem)
        self.models = [PeriodDispatch(problem, periods, exact=False, fuel=True) for periods in self._groups]
        self._group_of = {t: m for m, periods in enumerate(self._groups) for t in periods}
        self._dispatched: dict[tuple[int, int, int], int] = {}
        """With the number of times that the period's model had grown by then."""
        self._separated: set[tuple[int, int, int]] = set()

    @property
    def is_exact(self) -> bool:
        """Whether the bounds hold for every acceptable schedule, and not only for the model with its cuts."""
        return all(model.loop.exact for model in self.models)

    def _model_of(self, s: int, t: int) -> tuple[PeriodDispatch, int]:
        periods = self._groups[self._group_of[t]]
        return self.models[self._group_of[t]], s * len(periods) + periods.index(t)

    def dispatch(self, s: int, t: int, number: int, tolerance: float) -> float:
        """Makes one entry exact for the model as it stands, and returns by how much it rose. Other entries
        gain from it only if that is by more than the tolerance."""
        model, place = self._model_of(s, t)
        if self._dispatched.get((s, t, number)) == model.loop.additions:
            return 0.0
        self._dispatched[s, t, number], cut = model.loop.additions, model.cut_at(place, self.sets[number])
        rise = float(cut.constants[place] + cut.slopes @ self.sets[number] - self.bounds[s, t, number])
        if rise <= tolerance:
            self.bounds[s, t, number] += max(rise, 0.0)
            return max(rise, 0.0)
        by_set, periods = self.sets @ cut.slopes, self._groups[self._group_of[t]]
        constants = cut.constants.reshape(len(self.bounds), len(periods))
        # Where the cut says nothing new of its own set, it seldom does of others.
        for other, i in np.argwhere(constants + by_set[number] > self.bounds[:, periods, number]):
            row = self.bounds[other, periods[i]]
            np.maximum(row, by_set + constants[other, i], out=row)
        return rise

    def separate(self, s: int, t: int, number: int, tolerance: float) -> float:
        """As `dispatch`, once the model has the constraints that this set's dispatch would violate."""
        if (s, t, number) not in self._separated:
            self._separated.add((s, t, number))
            model, place = self._model_of(s, t)
            model.separate(place, self.sets[number])
        return self.dispatch(s, t, number, tolerance)

    def shortfall_mw(self, s: int, t: int, number: int) -> float:
        model, place = self._model_of(s, t)
        return model.shortfall_mw(place, self.sets[number])

    def pass_on_cuts(self, s: int, t: int, number: int) -> float:
        """As `PeriodDispatch.pass_on_cuts`."""
        model, place = self._model_of(s, t)
        return model.pass_on_cuts(self.problem, place, self.sets[number])
