"""What every rule shares. A rule reruns when its inputs, its settings or the code that it uses change."""

import sys

ENV = "../../envs/environment.yaml"
STEP = "../run_step.py"
STUDY = "results/{size}/{study}"

DRAWING = ("report/analys", "report/figures", "report/html", "report/page", "report/studies", "cli")
INPUT_CODE = code_digest(*DRAWING, "solve", "model", "dynamics", "audit", "evaluate", "study/evaluations")
SOLVE_CODE = code_digest(*DRAWING, "study/evaluations", "evaluate/five_minute", "evaluate/out_of_sample")


def inputs(stage):
    def find(wildcards):
        try:
            return JOBS.inputs(wildcards, stage)
        except InputError as error:  # Snakemake would wrap an exception in a traceback
            print(f"error: {error}", file=sys.stderr)
            sys.exit(2)

    return find


def settings(stage):
    return lambda wildcards: JOBS.settings(wildcards, stage)


def request(name):
    return lambda wildcards: getattr(JOBS.study(wildcards.size, wildcards.study)[0].resources, name)
