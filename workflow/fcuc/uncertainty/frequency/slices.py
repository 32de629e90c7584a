"""The frequencies on which a fixed dispatch is tried."""

import math

import numpy as np

from fcuc.case.types import Case, FrequencyStates
from fcuc.settings import Settings
from fcuc.uncertainty.frequency.states import trial_frequencies

SAMPLE = 200_000


def trial_slices(case: Case, settings: Settings, stream: int) -> FrequencyStates:
    """The means of `evaluation.draws` equally likely slices of a large sample of the trial's frequency.

    Load is shed and power is spilt only in the tails. A hundred plain draws hold a handful of such values, so
    their sampling error can be as large as the effect that is measured.
    """
    count = settings.evaluation.draws
    sample_hz = trial_frequencies(case, settings, count * math.ceil(SAMPLE / count), stream)
    return FrequencyStates(np.sort(sample_hz).reshape(count, -1).mean(axis=1), np.full(count, 1 / count))
