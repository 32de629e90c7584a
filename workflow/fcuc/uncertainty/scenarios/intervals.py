"""Interval scenarios (Pérez-Illanes et al. 2016, section 2.2)."""

import numpy as np

from fcuc.case.types import Array, Scenario
from fcuc.settings import Settings
from fcuc.uncertainty.streams import generator


def envelope(paths: Array, coverage: float) -> tuple[Array, Array]:
    """In each period, the values of the two paths that enclose at least `coverage` of all, centrally."""
    ordered = np.sort(paths, axis=0)
    outside = min(int(len(paths) * (1 - coverage) / 2 + 1e-9), (len(paths) - 1) // 2)
    return ordered[outside], ordered[-1 - outside]


def interval_scenarios(paths: Array, settings: Settings) -> list[Scenario]:
    """Each end of each interval is uniform between the paths' mean and that end of their envelope."""
    count = settings.scenarios.count
    lowest, highest = envelope(paths, settings.scenarios.coverage)
    mean = paths.mean(axis=0).clip(lowest, highest)  # a few outliers can pull it out of the envelope
    shares = generator(settings, "intervals").random((count, 2, *mean.shape))
    lows, highs = mean - shares[:, 0] * (mean - lowest), mean + shares[:, 1] * (highest - mean)
    return [
        Scenario(f"s{i + 1}", 1 / count, (low + high) / 2, low, high)
        for i, (low, high) in enumerate(zip(lows, highs, strict=True))
    ]
