"""Forecasts, plans and operates the days of one job of a backtest."""

from _job import logged

from fcuc.study.backtest_days import run_job
from fcuc.study.jobs import Jobs

with logged(snakemake):
    cell = Jobs(snakemake.config, running=True).backtest(snakemake.wildcards)
    run_job(cell, int(snakemake.wildcards.part), snakemake.params.code)
