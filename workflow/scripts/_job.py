"""What every script shares: its messages go to the terminal and to the rule's log."""

import io
import os
import signal
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NoReturn, TextIO

from fcuc.cli import plain_messages
from fcuc.errors import InputWarning

INTERRUPTED = 130


class _Tee(io.TextIOBase):
    encoding = "utf-8"

    def __init__(self, *streams: TextIO) -> None:
        self.streams = streams

    def write(self, text: str) -> int:
        for stream in self.streams:
            stream.write(text)
            stream.flush()
        return len(text)


def _stop(*_: object) -> NoReturn:
    """A solve answers Ctrl-C with its best schedule so far, which Snakemake would keep as a finished job."""
    os._exit(INTERRUPTED)


@contextmanager
def logged(job: Any) -> Iterator[None]:
    """The log stays open until the process ends, so that it also gets the traceback of a crash."""
    sys.stderr = _Tee(sys.stderr, Path(job.log[0]).open("w", encoding="utf-8"))  # noqa: SIM115
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _stop)
    # The readers' warnings were shown once, when the jobs were planned.
    warnings.filterwarnings("ignore", category=InputWarning, message=".*(is ignored|is taken as)")
    with plain_messages(prefix="/".join(job.wildcards)):
        yield
