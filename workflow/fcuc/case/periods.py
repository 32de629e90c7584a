"""Finds the period that a user names, by its number or by a time."""

import re

import numpy as np
import pandas as pd

from fcuc.case.types import Case
from fcuc.errors import InputError

_CLOCK = re.compile(r"\d{1,2}:\d\d")


def period_named(case: Case, period: object) -> int:
    """The position, from 0, of the period with this number from 1, or of the one that holds this time.

    A time is written as in ISO 8601. The date may be left out if the clock shows that time only once.
    """
    text, first, last = str(period).strip(), case.time[0], case.time[-1]
    choices = (
        f"Give a number from 1 to {len(case.time)}, or a time from {first:%Y-%m-%d %H:%M} to "
        f"{last:%Y-%m-%d %H:%M}."
    )
    if re.fullmatch(r"[+-]?\d{1,9}", text):
        if int(text) not in case.periods:
            raise InputError(f"There is no period {text}. {choices}")
        return int(text) - 1
    is_clock = bool(_CLOCK.fullmatch(text))
    time = pd.to_datetime(f"2000-01-01 {text:0>5}" if is_clock else text, format="ISO8601", errors="coerce")
    if pd.isna(time) or (time.tz and not case.time.tz):
        raise InputError(f"The period '{text}' cannot be read. {choices}")
    since = time - (case.time if time.tz else case.time.tz_localize(None))
    since_h = np.asarray(since / pd.Timedelta(hours=1))
    since_h = since_h % 24 if is_clock else since_h
    found = np.flatnonzero((since_h >= 0) & (since_h < case.step_h - 1e-9))
    if len(found) > 1:
        raise InputError(
            f"'{text}' could be period {found[0] + 1} or {found[1] + 1}. Give the number of the one you mean."
        )
    if not len(found):
        raise InputError(f"No period holds the time '{text}'. {choices}")
    return int(found[0])
