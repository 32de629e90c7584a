"""Joins the days of one run's backtest into tables, and draws its page."""

from pathlib import Path

from _job import logged

from fcuc.api.viewing import write_folder_report
from fcuc.study.backtest_summary import summarise_backtest
from fcuc.study.jobs import Jobs

with logged(snakemake):
    cell = Jobs(snakemake.config, running=True).backtest(snakemake.wildcards)
    summarise_backtest(cell)
    write_folder_report(cell.backtest, Path(snakemake.output.report))
