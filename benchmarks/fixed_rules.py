"""Gran Canaria under operators' fixed rules, and under simulation: `fixed_rules.py OUT.csv`.

Every schedule holds dynamic reserve, and is then judged by simulation against the same limits.
"""

import itertools
import sys
import warnings

from measure import Row, write

import fcuc

CASE, RESERVE = "gran-canaria", {"n_1": "units"}
LIMITS = RESERVE | {"rocof_hz_per_s": 1.0, "nadir_hz": 48.95}
SHARES_OF_ALL_INERTIA, LOSS_CAPS_MW = (0.6, 0.7, 0.8, 0.9, 1.0), (None, 60, 50, 40)


def judged(security: Row) -> Row:
    result = fcuc.solve_case(CASE, {"security": security, "solver.gap": 0.005})
    row = {key: security.get(key) for key in ("min_inertia_mws", "max_loss_mw", "nadir_hz")}
    row |= {key: result.summary[key] for key in ("status", "total_cost")}
    if result.schedule is None:
        return row
    trips = fcuc.audit_schedule(CASE, result.schedule, {"security": LIMITS}).frequency
    return row | {"trips": len(trips), "insecure": int((~trips["secure"]).sum())}


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    all_mws = sum(unit.stored_energy_mws for unit in fcuc.load_case(CASE).units)
    rules = [
        RESERVE | {"min_inertia_mws": int(share * all_mws), "max_loss_mw": cap_mw}
        for cap_mw, share in itertools.product(LOSS_CAPS_MW, SHARES_OF_ALL_INERTIA)
    ]
    write(map(judged, [RESERVE, LIMITS, *rules]), sys.argv[1])
