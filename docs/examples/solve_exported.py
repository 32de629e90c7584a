"""Solves an exported model with SCIP, and prints its cost: `python solve_exported.py model.mps`."""

import sys

from pyscipopt import Model

scip = Model()
scip.hideOutput()
scip.readProblem(sys.argv[1])
scip.optimize()
print(f"{scip.getObjVal():.2f}")
