"""Loads the compiled inner loops. The first run after installing compiles them."""

from functools import cache

import numpy as np

from fcuc.solve.methods.by_period.automata import Automata
from fcuc.solve.methods.by_period.costs import CutTable


@cache
def load_kernels() -> None:
    """Runs each on the smallest input, so that no search pays for it out of its time limit."""
    from fcuc.solve.methods.by_period.branching import cheapest_sets
    from fcuc.solve.methods.by_period.local_search import cheapest_days, improve, switching_cost
    from fcuc.solve.methods.by_period.paths import cheapest_moves

    real, whole = ([np.zeros((1,) * rank, kind) for rank in range(5)] for kind in (float, np.int64))
    one = whole[1] + 1
    automata = Automata(whole[3], real[4], whole[2], one, one, whole[2], whole[2], whole[2], 1.0)
    cheapest_days(automata, real[3], real[3], whole[2], np.zeros((1, 2, 1)))
    switching_cost(automata, 0, whole[1])
    improve(automata, real[3], CutTable(real[3], real[2], one), whole[2], np.zeros((0, 4), np.int64), 1.0)
    cheapest_moves(whole[1], whole[1], real[1], real[1], real[1], whole[1])
    cheapest_sets(real[2], real[1], np.ones((1, 2, 2)), (0.0, 1.0, 1), 1, False)
