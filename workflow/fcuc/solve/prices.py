"""Prices with the commitment fixed, which are duals of a linear programme."""

import numpy as np
import pandas as pd

from fcuc.case.types import Array
from fcuc.solve.problem import Problem
from fcuc.solve.solution import SCENARIO_SHARE

TIE_BREAK = 1e-4
"""The weight of a scenario whose cost does not count, which makes its dispatch a least-cost one too."""


def price_table(problem: Problem, product: str, prices: Array, unit: str, basis: str) -> pd.DataFrame:
    case = problem.case
    buses = case.buses if product == "energy" else ("",)
    hours = case.hours_of_output(problem.settings.model.formulation if product == "energy" else "energy")
    by_bus = prices.reshape(len(buses), -1) / hours
    return pd.DataFrame(
        {
            "time": case.time[np.tile(np.arange(len(case.time)), len(buses))],
            "product": product,
            "price": by_bus.ravel(),
            "bus": np.repeat(buses, len(case.time)),
            "per": unit,
            "basis": basis,
        }
    )


def marginal_prices(problem: Problem) -> pd.DataFrame:
    """With the commitment fixed: the cost of one more MW in every scenario at once."""
    model, session, count = problem.model, problem.session, len(problem.case.time)
    sums: dict[str, Array] = {}
    for op in model.operations:
        for product, rows in op.priced.items():
            sums[product] = sums.get(product, 0.0) + session.duals(rows)
    paid = [(t, row) for t, row in problem.reserve_rows]
    paid += [
        (at.period, row)
        for row, constraint, at in problem.falling.rows.rows
        if constraint.rule == "dynamic reserve"
    ]
    if paid:
        periods, paid_rows = zip(*paid, strict=True)
        sums["dynamic reserve"] = np.bincount(periods, session.duals(paid_rows), count)
    weight = 1 + TIE_BREAK * len(model.idle_operations)
    tables = [
        price_table(
            problem,
            product.replace(" ", "_"),
            duals / weight,
            "MWh" if product == "energy" else "MW for an hour",
            "fixed commitment",
        )
        for product, duals in sums.items()
    ]
    for i, op in enumerate(model.operations):
        share = session.duals(op.priced["energy"])
        tables.append(price_table(problem, "energy", share, "MWh", str(i)).assign(product=SCENARIO_SHARE))
    return pd.concat(tables)
