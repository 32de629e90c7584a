"""Schedules and audits each solve of one job.

A day without a schedule is a result like any other. The next day then starts from a free state.
"""

import logging

from _job import logged

from fcuc.api.solving import solve
from fcuc.study.jobs import Jobs
from fcuc.study.steps import case_as_started, scenarios_of, states_of

with logged(snakemake):
    for cell in Jobs(snakemake.config, running=True).cells(snakemake.wildcards, "solve"):
        case = case_as_started(cell)
        result = solve(case, cell.settings, scenarios_of(cell, case), states_of(cell, case))
        result.write(cell.result)
        logging.getLogger("fcuc").info("%s: %s", cell.place, result.summary["message"].partition("\n")[0])
