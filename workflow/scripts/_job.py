"""What every script shares: its messages go to the terminal and to the rule's log."""

import io
import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TextIO

from fcuc.cli import plain_messages
from fcuc.errors import InputError, InputWarning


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
