"""Turns a public test system into a case folder."""

import logging
from pathlib import Path

from _job import logged

from fcuc.case.importers import import_case

with logged(snakemake):
    for note in import_case(snakemake.wildcards.kind, None, Path(snakemake.output.case), overwrite=True):
        logging.getLogger("fcuc").info(note)
