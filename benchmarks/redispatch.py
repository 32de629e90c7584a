"""Out-of-sample redispatch on one reused model, against one for each draw: `redispatch.py OUT.csv`."""

import sys
import time

import numpy as np
from measure import write

from fcuc.audit.cost import running_costs
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Scenario
from fcuc.settings import Settings
from fcuc.settings_layers import merge
from fcuc.solve.optimise import optimise
from fcuc.solve.redispatch import Redispatch
from fcuc.uncertainty.forecast.paths import open_case, paths_about
from fcuc.uncertainty.frequency.states import frequency_states
from fcuc.uncertainty.history.load import load_history
from fcuc.validation import validate

DRAWS = 100


def main(out: str) -> None:
    settings = validate(Settings, merge({"security.n_1": "units"}), "settings")
    case = open_case("gran-canaria", settings)
    states = frequency_states(case, settings)
    plan = optimise(case, settings, [case.forecast()], states).dispatches[0]
    paths = paths_about(case, load_history(case, settings), settings, DRAWS, 1)
    draws = [Scenario(f"draw {i}", 1 / DRAWS, path) for i, path in enumerate(paths)]

    def timed(batches: list[list[Scenario]]) -> tuple[float, float]:
        began, bands = time.perf_counter(), np.zeros((2, *plan.on.shape))
        done = [d for batch in batches for d in Redispatch(case, settings, states, plan, bands).run(batch)]
        return time.perf_counter() - began, float(np.mean([cost(dispatch) for dispatch in done]))

    def cost(dispatch: Dispatch) -> float:
        return sum(part.sum() for part in running_costs(case, plan, dispatch, "energy").values())

    (reused_s, reused_cost), (rebuilt_s, rebuilt_cost) = timed([draws]), timed([[draw] for draw in draws])
    row = {"draws": DRAWS, "reused_s": reused_s, "rebuilt_s": rebuilt_s, "speed_ratio": rebuilt_s / reused_s}
    write([row | {"reused_mean_cost": reused_cost, "rebuilt_mean_cost": rebuilt_cost}], out)


if __name__ == "__main__":
    main(*sys.argv[1:])
