"""Runs a range of seeds, and prints only those on which fcuc and the reference disagree."""

import argparse
import sys
import time
from collections import Counter

from brute_force.compare import Truth, first_fault, strategies
from brute_force.draw import draw
from brute_force.equipment import draw_with_equipment
from brute_force.shrink import shrink


def main():
    parser = argparse.ArgumentParser("PYTHONPATH=tests python -m brute_force", description=__doc__)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("end", type=int, nargs="?", help="the seed to stop before; by default only one runs")
    parser.add_argument(
        "--equipment", action="store_true", help="add ties, hydro, more trips, rules and so on"
    )
    parser.add_argument("--shrink", action="store_true", help="print the smallest case that still fails")
    parser.add_argument("--solver", help="solve with this solver in place of HiGHS")
    asked, statuses, faults, reference_s = parser.parse_args(), Counter(), Counter(), 0.0
    for seed in range(asked.first, asked.end or asked.first + 1):
        trial, began = (draw_with_equipment if asked.equipment else draw)(seed), time.process_time()
        truth = Truth(trial)
        statuses[truth.status] += 1
        reference_s += time.process_time() - began
        for layer in strategies(seed):
            layer |= {"solver.name": asked.solver} if asked.solver else {}
            if fault := first_fault(trial, layer, truth):
                faults[fault.kind] += 1
                print(
                    f"seed {seed} {layer or ''}: {fault.kind}: {fault.detail}\n    {trial.features()}",
                    flush=True,
                )
                if asked.shrink:
                    smallest = shrink(trial, layer, fault.kind)
                    print(f"{smallest.in_full()}\n{first_fault(smallest, layer)}\n", flush=True)
                break
    print(f"Cases: {dict(statuses)}. Faults: {dict(faults) or 'none'}.")
    print(f"CPU time: {time.process_time():.0f} s, of which {reference_s:.0f} s for the reference.")
    return bool(faults)


sys.exit(main())
