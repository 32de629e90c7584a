"""Draws a study's figures, tests its paper's claims and writes its page."""

from _job import logged

from fcuc.report.analysis import write_study
from fcuc.report.studies.backtest import write_backtests
from fcuc.study.jobs import Jobs

with logged(snakemake):
    size = snakemake.wildcards.size
    study, cells = Jobs(snakemake.config, running=True).study(size, snakemake.wildcards.study)
    labels = {name: variation.label or name for name, variation in study.variations.items() if variation}
    if cells[0].is_backtest:
        write_backtests(study.title, size, cells, labels)
    else:
        write_study(study.title, study.analysis, size, cells, labels)
