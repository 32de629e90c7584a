"""Frequency-constrained unit commitment: every study, from data to report. See config/README.md."""

from snakemake.exceptions import WorkflowError
from snakemake.utils import min_version

from fcuc.errors import InputError
from fcuc.study.jobs import SIZES
from fcuc.study.jobs import Jobs
from fcuc.study.jobs import code_digest

min_version("9.27")

try:
    JOBS = Jobs(config)
    JOBS.check()
except InputError as error:
    raise WorkflowError(str(error)) from None


wildcard_constraints:
    size="|".join(SIZES),
    study="|".join(JOBS.files),


rule quick:
    default_target: True
    input:
        "results/quick/report.html",


rule paper:
    input:
        "results/paper/report.html",


for study in JOBS.files:
    for size, suffix in zip(SIZES, ["", "-paper"]):

        rule:
            name:
                study + suffix
            input:
                f"results/{size}/{study}/report.html",


include: "workflow/rules/common.smk"
include: "workflow/rules/ingest.smk"
include: "workflow/rules/uncertainty.smk"
include: "workflow/rules/solve.smk"
include: "workflow/rules/report.smk"
include: "workflow/rules/benchmark.smk"
