"""What every script shares, and imports first: the code to run, the job's solves, and its log."""

import gc
import io
import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

# This folder holds the analyses and, in a checkout, fcuc. An installed fcuc lies beside Snakemake, whose
# folder every script searches. So a conda environment needs no copy of fcuc, and can serve several.
sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
# Imports leave no garbage, and searching them for some would take a third of a short job's time.
gc.disable()

from fcuc.cli import plain_messages
from fcuc.errors import InputError, InputWarning
from fcuc.study.cells import Cell
from fcuc.study.expand import cell_of
from fcuc.study.inputs import input_stages

gc.freeze()
gc.enable()


def cells_of(job: Any) -> list[Cell]:
    return [cell_of(recipe) for recipe in job.params.solves]


def input_of(job: Any, stage: str, cell: Cell) -> Path | None:
    """The cell's subfolder of the rule's input `stage`, or None if it needs none."""
    return Path(job.input[stage][0], cell.input(stage).name) if stage in input_stages(cell) else None


def output_of(job: Any, name: str, cell: Cell) -> Path:
    """The cell's subfolder of the rule's output `name`, which holds a batch of solves or an input stage."""
    batch = job.wildcards.get("batch")
    return Path(job.output[name], Path(cell.place).relative_to(batch) if batch else cell.input(name).name)


class _Tee(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, *streams: TextIO) -> None:
        self.streams = streams

    def write(self, text: str) -> int:
        for stream in self.streams:
            stream.write(text)
            stream.flush()
        return len(text)


@contextmanager
def logged(job: Any) -> Iterator[None]:
    """The terminal gets one message for a failure. The log also gets the traceback of an unexpected one."""
    # The readers' warnings were shown once, when the jobs were planned.
    warnings.filterwarnings("ignore", category=InputWarning, message=".*(is ignored|is taken as)")
    log = Path(job.log[0]).open("w", encoding="utf-8")  # noqa: SIM115 (it stays open until the process ends)
    sys.stderr = _Tee(sys.stderr, log)
    with plain_messages(prefix="/".join(job.wildcards)):
        try:
            yield
        except InputError:
            raise
        except Exception:
            traceback.print_exc(file=log)
            raise
