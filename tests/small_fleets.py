"""Random fleets on which a search by period is compared with the plain strategy."""

import numpy as np

from builders import machine, make_case
from fcuc.case.types import Profiles

LIMITS = [
    {"security.n_1": "units"},
    {"security.rocof_hz_per_s": 1.6, "security.periods": [2, 3, 5]},
    {"security.steady_state_hz": 49.3, "security.min_inertia_mws": 500},
]


def drawn(seed, count=6, periods=6):
    """Odd seeds have ramps that bind, which the search by period does not see."""
    random, units = np.random.default_rng(seed), []
    for g in range(count):
        high, price, no_load, start = random.uniform([20, 30, 50, 50], [60, 90, 300, 400])
        own = {
            "startup_costs": ((0.0, start), (3.0, 2 * start)),
            "min_up_h": 1 + g % 3,
            "min_down_h": 1 + g % 2,
            "initial_on_h": [None, 5.0, -2.0][g % 3],
            "ramp_up_mw_per_h": 0.1 * high if seed % 2 else np.inf,
            "governor_s": random.uniform(1, 4),
        }
        units.append(machine(f"G{g}", 0.25 * high, high, price, no_load, **own))
    demand = sum(one.p_max_mw for one in units) * random.uniform(0.25, 0.45, periods)
    outage = Profiles(available_mw={"G0": np.where(np.arange(periods) == 3, 0.0, np.inf)})
    return make_case(
        units,
        demand,
        wind=random.uniform(0, 20, periods),
        must_take_mw=random.uniform(0, 5, periods),
        reserve_mw=random.uniform(0, 0.3, periods) * demand,
        value_of_lost_load=2000 if seed % 4 < 2 else None,
        profiles=outage if seed % 3 == 0 else Profiles(),
    )
