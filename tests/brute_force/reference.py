"""The least cost of a trial: each commitment in turn, in the order of a lower bound, until none can win."""

import math

import numpy as np

from brute_force import devices, security
from brute_force.commitments import commitments, switching_cost
from brute_force.grid import OperatingPoint
from brute_force.linear import Programme, total
from brute_force.outcomes import outlook
from brute_force.trips import required_trips

PRICES_OF_DEPARTURE = tuple(
    f"{kind}_{way}_cost_per_mwh" for kind in ("reserve", "redispatch") for way in ("up", "down")
)


class Reference:
    def __init__(self, trial, secure=True):
        self.case, self.settings, self.outlook = trial.case, trial.settings, outlook(trial)
        self.periods, self.trips = range(len(self.case.time)), required_trips(self.case, self.settings)
        listed = self.settings.get("security.periods", [t + 1 for t in self.periods])
        self.secured = {t - 1 for t in listed} if secure else set()
        self.is_tied = any(getattr(unit, price) for unit in self.case.units for price in PRICES_OF_DEPARTURE)
        self._period_costs = {}

    def optimum(self):
        """Infinite if no schedule exists."""
        self.best = None
        (every, switching), least = commitments(self.case), math.inf
        bounds = switching + self._lower_bounds(every)
        for k in np.argsort(bounds, kind="stable"):
            if bounds[k] >= least - 1e-7:
                break
            cost = switching[k] + self._running_cost(every[k], least - switching[k])
            if cost < least:
                least, self.best = cost, every[k]
        return least

    def cost_of(self, on):
        """Of one commitment, as [unit, period]."""
        switching = sum(switching_cost(self.case, *pair) for pair in zip(self.case.units, on, strict=True))
        return switching + self._running_cost(on, math.inf)

    def _operate(self, lp, on, outcome, periods):
        case, failed = self.case, dict([outcome.failure] if outcome.failure else [])
        offers = [
            *(
                devices.unit_offers(lp, case, unit, on[g, : failed.get(g)], periods)
                for g, unit in enumerate(case.units)
            ),
            *(
                devices.renewable_offers(lp, case, *plant, periods)
                for plant in zip(case.renewables, outcome.values[1:], case.must_take_mw, strict=True)
            ),
            *(devices.store_offers(lp, case, store, periods) for store in case.storage),
            *(devices.interconnector_offers(lp, case, tie, periods) for tie in case.interconnectors),
        ]
        points = []
        for t in periods:
            points.append(
                OperatingPoint(lp, case, t, outcome.values[0, t], [one[t] for one in offers if t in one])
            )
            if t in self.secured and not outcome.failure:
                security.secure(points[-1], self.trips, self.settings)
        return points

    def dispatch_cost(self, on, outcome, periods):
        lp = Programme()
        points = self._operate(lp, on, outcome, periods)
        return lp.minimum(self.case.step_h * total(point.cost_per_h for point in points))

    def _lower_bounds(self, every):
        """[commitment]: with each period dispatched on its own."""
        view, possible = self.outlook, np.ones(len(every), dtype=bool)

        def bound(outcome):
            costs = np.where(possible, 0.0, math.inf)
            for t in self.periods:
                alive = np.flatnonzero(costs < math.inf)
                codes = every[alive, :, t] @ 2 ** np.arange(len(self.case.units))
                _, first, same = np.unique(codes, return_index=True, return_inverse=True)
                costs[alive] += np.array([self._period_cost(every[alive[k]], outcome, t) for k in first])[
                    same
                ]
            return costs

        for outcome in (view.plan, *view.unpriced):
            possible = bound(outcome) < math.inf
        by_choice = []
        for choice in view.choices:
            by_choice.append(np.min([bound(outcome) for outcome in choice], axis=0))
            possible = by_choice[-1] < math.inf
        if view.probabilities is None:
            return np.max(by_choice, axis=0)
        return sum(chance * costs for chance, costs in zip(view.probabilities, by_choice, strict=True))

    def _period_cost(self, on, outcome, t):
        failure = outcome.failure and (outcome.failure[0] if outcome.failure[1] <= t else "later")
        key = t, on[:, t].tobytes(), outcome.values[:, t].tobytes(), failure
        if key not in self._period_costs:
            self._period_costs[key] = self.dispatch_cost(on, outcome, [t])
        return self._period_costs[key]

    def _running_cost(self, on, cutoff):
        """All its costs but starts and stops. It may be called infinite once it reaches `cutoff`."""
        view = self.outlook
        if self.is_tied:
            return self._tied_cost(on)

        def cheapest(choice):
            best = math.inf
            bounds = [sum(self._period_cost(on, outcome, t) for t in self.periods) for outcome in choice]
            for k in np.argsort(bounds):
                if bounds[k] < best:
                    best = min(best, self.dispatch_cost(on, choice[k], self.periods))
            return best

        if view.probabilities is None:
            cost = -math.inf
            for k, choice in enumerate(view.choices):
                cost = max(cost, cheapest(choice))
                if cost >= cutoff:
                    view.choices.insert(0, view.choices.pop(k))  # it may well rule out the next one too
                    return math.inf
        else:
            cost = 0.0
            for chance, choice in zip(view.probabilities, view.choices, strict=True):
                cost += chance * cheapest(choice) if cost < math.inf else 0.0
        unpriced = (view.plan, *view.unpriced) if "model.uncertainty" in self.settings else ()
        return cost if cost < cutoff and all(cheapest([one]) < math.inf for one in unpriced) else math.inf

    def _tied_cost(self, on):
        """Where departing from the plan has a price, the plan and all outcomes make one programme."""
        lp, view, step_h = Programme(), self.outlook, self.case.step_h
        plan, is_certain = (
            self._operate(lp, on, view.plan, self.periods),
            "model.uncertainty" not in self.settings,
        )
        cells = [(t, unit) for t in self.periods for unit in self.case.units if unit.name in plan[t].offers]
        bands = [(lp.variable(), lp.variable()) for _ in cells]

        def cost_of(points):
            costs = [point.cost_per_h for point in points]
            for (t, unit), (band_up, band_down) in zip(cells, bands, strict=True):
                offer, rise, fall = points[t].offers[unit.name], lp.variable(), lp.variable()
                lp.equal(offer.power - plan[t].offers[unit.name].power, rise - fall)
                lp.at_most(rise - fall + offer.up, band_up)
                lp.at_most(fall - rise + offer.down, band_down)
                costs += [unit.redispatch_up_cost_per_mwh * rise, unit.redispatch_down_cost_per_mwh * fall]
            return total(costs)

        running = cost_of(plan)
        if not is_certain:
            for outcome in view.unpriced:
                cost_of(self._operate(lp, on, outcome, self.periods))
            costs = [cost_of(self._operate(lp, on, outcome, self.periods)) for (outcome,) in view.choices]
            if view.probabilities is None:
                running = lp.variable(-math.inf)
                for cost in costs:
                    lp.at_most(cost, running)
            else:
                running = total(chance * cost for chance, cost in zip(view.probabilities, costs, strict=True))
            running += total(point.shedding_cost_per_h for point in plan)
        booked = total(
            unit.reserve_up_cost_per_mwh * up + unit.reserve_down_cost_per_mwh * down
            for (_, unit), (up, down) in zip(cells, bands, strict=True)
        )
        return lp.minimum(step_h * (running + booked))
