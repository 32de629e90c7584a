"""Solves a PyPSA network with PyPSA and, once imported, with fcuc: `pypsa_network.py NETWORK OUT.csv`.

docs/speed.md uses `examples/networks/scigrid-de/scigrid-de.nc` from PyPSA's source.
"""

import sys
import tempfile
import time
import warnings
from collections.abc import Iterator
from pathlib import Path

import pypsa
from measure import Row, write

import fcuc


def rows(file: str, folder: Path) -> Iterator[Row]:
    """Each time includes reading the tool's own files."""
    began = time.process_time()
    network = pypsa.Network(file)
    network.optimize(solver_name="highs", io_api="direct", threads=1, output_flag=False)
    yield {"tool": "pypsa", "cpu_s": time.process_time() - began, "cost": network.objective}
    fcuc.import_case("pypsa", file, folder)
    began = time.process_time()
    summary = fcuc.solve_case(folder).summary
    yield {"tool": "fcuc", "cpu_s": time.process_time() - began, "cost": summary["total_cost"]}


if __name__ == "__main__":
    warnings.simplefilter("ignore", fcuc.InputWarning)
    with tempfile.TemporaryDirectory() as scratch:
        write(rows(sys.argv[1], Path(scratch) / "case"), sys.argv[2])
