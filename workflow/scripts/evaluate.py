"""Tries each schedule of one job on outcomes that it was not made for."""

import logging

from _job import logged

from fcuc.files import write_table
from fcuc.report.outcomes import Outcome
from fcuc.study.evaluations import EVALUATIONS
from fcuc.study.jobs import Jobs
from fcuc.study.steps import case_as_started, states_of

with logged(snakemake):
    for cell in Jobs(snakemake.config, running=True).cells(snakemake.wildcards, "evaluate"):
        cell.evaluation.mkdir(parents=True, exist_ok=True)
        outcome = Outcome(cell, case_as_started(cell))
        for kind in cell.evaluate if outcome.has_schedule else ():
            for name, table in EVALUATIONS[kind](outcome, states_of(cell, outcome.case)).items():
                write_table(cell.evaluation / f"{name}.csv", table)
        logging.getLogger("fcuc").info("%s: evaluated", cell.place)
