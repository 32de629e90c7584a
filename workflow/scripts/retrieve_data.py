"""Downloads a data set, or finds it in the mirror, and records its files' checksums."""

from pathlib import Path

from _job import logged

from fcuc.case.retrieval import retrieve
from fcuc.files import sha256, write_json

with logged(snakemake):
    files = retrieve(snakemake.wildcards.dataset)
    write_json(Path(snakemake.output.checksums), {file.name: sha256(file) for file in files})
