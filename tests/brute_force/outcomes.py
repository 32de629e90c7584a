"""The outcomes that a commitment must serve, and how their costs make up its own."""

import itertools
import math
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True, eq=False)
class Outcome:
    values: np.ndarray
    """[series, period]: demand, and then each renewable's availability."""
    failure: tuple | None = None


@dataclass(frozen=True, eq=False)
class Outlook:
    plan: Outcome
    choices: list
    """Lists of outcomes. In each, the operator takes the cheapest."""
    probabilities: list | None = None
    """Of the choices. Without them, the dearest counts."""
    unpriced: tuple = ()
    """Outcomes that must be served, but whose cost does not count."""


def outlook(trial):
    case, settings, scenarios = trial.case, trial.settings, trial.scenarios
    plan, kind = Outcome(np.vstack([case.demand_mw, case.available_mw])), settings.get("model.uncertainty")
    if kind is None:
        return Outlook(plan, [[plan]], [1.0])
    if kind == "stochastic":
        failures = _failures(case, settings) if settings.get("scenarios.failures") else {None: 1.0}
        tree = list(itertools.product(scenarios, failures))
        choices = [[Outcome(scenario.values, failure)] for scenario, failure in tree]
        return Outlook(
            plan, choices, [scenario.probability * failures[failure] for scenario, failure in tree]
        )
    choices = [choice for scenario in scenarios for choice in _robust_choices(scenario, settings)]
    lows = [one.low[0] for one in scenarios if one.low is not None and (one.low[0] < one.values[0]).any()]
    lowest = [Outcome(np.vstack([np.min(lows, axis=0), case.available_mw]))] if lows else []
    return Outlook(plan, choices, None, tuple(lowest))


def _failures(case, settings):
    """The chance of no failure, and of each (unit, period) alone."""
    named = settings.get("security.outages")
    periods = [t - 1 for t in settings.get("security.periods", range(1, len(case.time) + 1))]
    rates = {
        g: case.step_h / unit.mttf_h
        for g, unit in enumerate(case.units)
        if unit.mttf_h < math.inf and (named is None or unit.name in named)
    }
    odds = {None: 1.0}  # against no failure at all
    for (g, rate), (k, t) in itertools.product(rates.items(), enumerate(periods, 1)):
        odds[g, t] = math.exp(-rate * k) * math.expm1(rate) / math.exp(-rate * len(periods))
    return {failure: share / sum(odds.values()) for failure, share in odds.items()}


def _robust_choices(scenario, settings):
    middle, count = scenario.values, scenario.values.shape[1]
    if scenario.low is None:
        return [[Outcome(middle)]]
    bad, budget = np.vstack([scenario.high[:1], scenario.low[1:]]), settings.get("robust.budget_down")
    if settings.get("robust.picks") == "operator":
        least_low, most_high = (
            min(count if budget is None else budget, count),
            settings.get("robust.budget_up", count),
        )
        demand, widest = middle[0].copy(), np.argsort(middle[0] - bad[0], kind="stable")[:least_low]
        demand[widest] = bad[0, widest]
        picks = itertools.product(range(3), repeat=count)
        picks = [pick for pick in picks if pick.count(0) >= least_low and pick.count(2) <= most_high]
        ends = zip(scenario.low[1:], middle[1:], scenario.high[1:], strict=True)
        rows = [[demand], *([np.choose(pick, levels) for pick in picks] for levels in ends)]
        return [_combined(rows)]
    if budget is None:
        return [[Outcome(bad)]]
    picks = [pick for pick in itertools.product((1, 0), repeat=count) if sum(pick) <= budget]
    rows = [
        [np.where(pick, worst, usual) for pick in picks] for worst, usual in zip(bad, middle, strict=True)
    ]
    return [[outcome] for outcome in _combined(rows)]


def _combined(rows):
    """Every outcome that takes one of the given rows for each series."""
    distinct = [dict.fromkeys(map(tuple, options)) for options in rows]
    return [Outcome(np.array(values)) for values in itertools.product(*distinct)]
