"""Chooses the frequencies from which a trip may start, and their probabilities."""

import pandas as pd
from _job import logged

from fcuc.case.load import load_case
from fcuc.files import write_table
from fcuc.study.jobs import Jobs
from fcuc.uncertainty.frequency.states import frequency_states

with logged(snakemake):
    for cell in Jobs(snakemake.config, running=True).cells(snakemake.wildcards, "frequency"):
        states = frequency_states(load_case(cell.case, cell.settings), cell.settings)
        table = pd.DataFrame({"frequency_hz": states.hz, "probability": states.probability})
        write_table(cell.input("frequency") / "states.csv", table, exact=True)
