"""Solves and audits one case, and prints the figures as JSON: `solve_fcuc.py CASE GAP SECONDS [SET]`."""

import json
import sys
import time
from unittest.mock import patch

import fcuc
import fcuc.api.solving  # imports do not count as building, for any tool
from fcuc.solve.backend.session import Linear, Session


def main(case: str, gap: str, seconds: str, settings: str = "{}") -> None:
    """`settings` is JSON. Building ends when HiGHS first has the objective."""
    minimise, loaded = Session.minimise, []

    def timed(session: Session, objective: Linear) -> None:
        minimise(session, objective)
        loaded.append(time.perf_counter())

    began = time.perf_counter()
    limits = {"solver.gap": float(gap), "solver.time_limit_s": float(seconds), "solver.threads": 1}
    with patch.object(Session, "minimise", timed):
        summary = fcuc.solve_case(case, limits | json.loads(settings)).summary
    last = (summary["round_history"] or [{}])[-1]
    figures = {"build_s": loaded[0] - began, "cost": summary["total_cost"]}
    figures |= {key: summary[key] for key in ("bound", "gap", "status", "violations")}
    figures |= {"model_bound": last.get("lower"), "rounds": len(summary["round_history"])}
    print(json.dumps(figures | {key: last.get(key) for key in ("rows", "continuous", "binary")}))


if __name__ == "__main__":
    main(*sys.argv[1:])
