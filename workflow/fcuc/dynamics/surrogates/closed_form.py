"""Frequency metrics of a system with one governor time constant and no caps (Paturet et al. 2020, eq. 4).

With inertia in MW·s/Hz and the gains in MW/Hz, each result is in Hz for each MW lost.
"""

import numpy as np

from fcuc.case.types import Array


def rocof(inertia: Array) -> Array:
    return 1 / inertia


def steady_state(damping: Array, gain: Array) -> Array:
    return 1 / (damping + gain)


def peak(inertia: Array, damping: Array, gain: Array, prompt_gain: Array, time_s: float) -> Array:
    """Holds for any damping ratio. An overdamped system overshoots too, when its zero is the slowest root."""
    decay = (inertia + time_s * (damping + prompt_gain)) / (2 * inertia * time_s)
    square = (damping + gain) / (inertia * time_s) - decay**2
    root, lead = np.sqrt(np.maximum(np.abs(square), 1e-18)), decay - 1 / time_s
    with np.errstate(divide="ignore", invalid="ignore"):
        overdamped = np.where(lead > root, np.arctanh(root / lead), np.inf)
    when = np.where(square > 0, np.arctan2(root, lead), overdamped) / root
    overshoot = np.sqrt(time_s * np.maximum(gain - prompt_gain, 0) / inertia) * np.exp(-decay * when)
    return (1 + overshoot) * steady_state(damping, gain)
