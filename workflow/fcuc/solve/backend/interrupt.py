"""Ctrl-C during a solve.

The first Ctrl-C acts like a time limit that has just run out: the solver hands back its best solution, and
the search gets a moment to check it. After that moment, or at a second Ctrl-C, the search is broken off
wherever it is, and only the schedules that it had already checked are kept.
"""

import _thread
import math
import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

GRACE_S = 1.0


@dataclass
class _State:
    requested_at: float = math.inf
    searching: bool = False


_state = _State()


def requested() -> bool:
    return math.isfinite(_state.requested_at)


def requested_at() -> float:
    """On the clock of `time.monotonic`. Infinite unless a stop was requested."""
    return _state.requested_at


def request() -> None:
    if not requested():
        _state.requested_at = time.monotonic()
        timer = threading.Timer(GRACE_S, _break_off, [_state.requested_at])
        timer.daemon = True
        timer.start()


def _break_off(request_time: float) -> None:
    if _state.searching and _state.requested_at == request_time:
        _thread.interrupt_main()


def _on_signal(*_: object) -> None:
    if requested():
        raise KeyboardInterrupt
    request()


def _in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


@contextmanager
def catching() -> Iterator[None]:
    """Turns the first Ctrl-C into a request. A handler of the calling program's own is left in place."""
    takes_over = _in_main_thread() and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    if takes_over:
        signal.signal(signal.SIGINT, _on_signal)
    try:
        yield
    finally:
        if takes_over:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if _in_main_thread():
            _state.requested_at = math.inf


@contextmanager
def searching() -> Iterator[None]:
    """Marks work that may be broken off. Auditing and writing a schedule are not."""
    if requested():
        raise KeyboardInterrupt
    if not _in_main_thread():
        yield
        return
    _state.searching = True
    try:
        yield
    finally:
        _state.searching = False
