"""A few weighted scenarios that stand for many equally likely paths."""

import numpy as np

from fcuc.case.types import Array, Scenario
from fcuc.settings import Settings

_BATCH = 64
MOST_COMPARED, SAMPLE, SHORTLIST = 4000, 1000, 256
"""Beyond so many paths, each choice is made from a shortlist of those that serve a sample of them best."""


def reduce_scenarios(paths: Array, settings: Settings) -> list[Scenario]:
    """`scenarios.count` scenarios, or fewer if fewer paths differ. Distance is Euclidean, in MW."""
    points, repeats = np.unique(paths.reshape(len(paths), -1), axis=0, return_counts=True)
    weights, count = repeats / len(paths), min(settings.scenarios.count, len(points))
    if settings.scenarios.reduction == "k-means":
        centres, group = _k_means(points, weights, count, settings.seed)
    else:
        centres, group = _fast_forward(points, weights, count)
    probability = np.bincount(group, weights, count)
    return [
        Scenario(f"s{i + 1}", float(probability[i]), centre.reshape(paths.shape[1:]))
        for i, centre in enumerate(centres)
    ]


def _fast_forward(points: Array, weights: Array, count: int) -> tuple[Array, Array]:
    """Heitsch and Römisch's selection: keep, one at a time, the path that brings the rest nearest."""
    centred = points - points.mean(axis=0)
    squares = (centred**2).sum(axis=1)

    def distances(rows: Array) -> Array:
        return np.sqrt((squares[rows, None] + squares - 2 * centred[rows] @ centred.T).clip(0))

    nearest = np.full(len(points), 2 * np.sqrt(squares.max()))  # no two paths are further apart
    gain = np.full(len(points), np.inf)
    kept: list[int] = []
    is_large = len(points) > MOST_COMPARED
    sample = np.random.default_rng(0).choice(len(points), SAMPLE * is_large, p=weights)
    parts = np.array_split(sample, SAMPLE // _BATCH)
    from_sample = np.vstack([distances(rows).astype(np.float32) for rows in parts])
    for _ in range(count):
        # A path's gain only falls as others are kept, so most need no second look and no matrix is stored.
        queue, best = np.argsort(-gain, kind="stable")[: len(points) - len(kept)], -np.inf
        if is_large:
            left = np.minimum(nearest[sample, None].astype(np.float32), from_sample).sum(axis=0)
            queue = queue[np.sort(np.argsort(left[queue])[:SHORTLIST])]
        for rows in np.split(queue, range(_BATCH, len(queue), _BATCH)):
            if gain[rows[0]] < best:
                break
            gain[rows] = (nearest - distances(rows)).clip(0) @ weights
            best = max(best, gain[rows].max())
        queue = np.sort(queue)
        kept.append(int(queue[gain[queue].argmax()]))
        gain[kept[-1]] = -np.inf
        nearest = np.minimum(nearest, distances(np.array(kept[-1:]))[0])
    group, nearest = np.zeros(len(points), dtype=int), np.full(len(points), np.inf)
    for number, row in enumerate(kept):
        distance = np.linalg.norm(points - points[row], axis=1)
        group[distance < nearest] = number
        nearest = np.minimum(nearest, distance)
    return points[kept], group


def _k_means(points: Array, weights: Array, count: int, seed: int) -> tuple[Array, Array]:
    from sklearn.cluster import KMeans

    group = KMeans(count, n_init=4, random_state=seed).fit_predict(points, sample_weight=weights)
    members = [group == number for number in np.unique(group)]
    means = np.array([np.average(points[rows], axis=0, weights=weights[rows]) for rows in members])
    # Rounding must not move a certain value or cross a bound.
    return means.clip(points.min(axis=0), points.max(axis=0)), np.unique(group, return_inverse=True)[1]
