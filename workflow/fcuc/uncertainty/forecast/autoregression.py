"""The bootstrap of Pascual, Romo and Ruiz for several autoregressions whose shocks depend on each other.

Coefficients are laid out as [..., oldest lag to newest, then the constant].
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from fcuc.case.types import Array

_BATCH_VALUES = 1_000_000
_LARGEST_ROOT = 0.9999


def fit(series: Array, varies: Array, order: int) -> Array:
    """Least squares for each row of [row, time], over the times at which the series `varies`."""
    lags = sliding_window_view(series, series.shape[1] - order, axis=1)
    terms = np.empty((len(series), order + 2, lags.shape[2]))
    np.multiply(lags[:, :-1], varies[order:], out=terms[:, :order])
    terms[:, order], terms[:, -1] = varies[order:], lags[:, -1]
    products = np.vecdot(terms[:, :-1, None], terms[:, None])
    ridge = 1e-8 * np.eye(order + 1)  # a constant series has no other solution
    return _stationary(np.linalg.solve(products[..., :-1] + ridge, products[..., -1:])[..., 0])


def _stationary(coefficients: Array) -> Array:
    """Pulls the roots of an explosive fit inside the unit circle."""
    order = coefficients.shape[1] - 1
    companion = np.tile(np.eye(order, k=1), (len(coefficients), 1, 1))
    companion[:, -1] = coefficients[:, :-1]
    root = np.abs(np.linalg.eigvals(companion)).max(axis=1, keepdims=True)
    return coefficients * (_LARGEST_ROOT / root.clip(_LARGEST_ROOT)) ** np.arange(order, -1, -1)


def continuations(
    past: Array, varies: Array, pool: Array, order: int, count: int, rng: np.random.Generator
) -> Array:
    """[count, series, time ahead] that continue `past`, which is [series, time].

    `varies` is [series, time] and `pool` is [time]; both run on through the time ahead. Each time takes the
    residuals of all series from one past time of its own pool.
    """
    known = past.shape[1]
    fitted = np.vstack([fit(row[None], on[:known], order) for row, on in zip(past, varies, strict=True)])
    residuals = _residuals(past, fitted, pool[order:known]) * varies[:, order:known]
    members = np.argsort(pool[order:known], kind="stable")
    sizes = np.bincount(pool[order:known])
    first, size = (sizes.cumsum() - sizes)[pool[order:]], sizes[pool[order:]]
    batch = max(1, _BATCH_VALUES // (len(pool) * (order + 2)))
    refitted, shocks = [], []
    for done in range(0, count, batch):
        drawn = members[first + (rng.random((min(batch, count - done), len(size))) * size).astype(int)]
        behind, ahead = drawn[:, : known - order], drawn[:, known - order :]
        refitted.append(
            [
                fit(_rebuilt(row[:order], model, errors[behind]), on[:known], order)
                for row, model, errors, on in zip(past, fitted, residuals, varies, strict=True)
            ]
        )
        shocks.append(residuals[:, ahead])
    paths = _simulated(
        past, np.concatenate(refitted, axis=1), np.concatenate(shocks, axis=1), varies[:, known:]
    )
    return paths.transpose(1, 0, 2)


def _residuals(past: Array, fitted: Array, pool: Array) -> Array:
    """Centred in each pool, and widened for the degrees of freedom that the fit used."""
    order = fitted.shape[1] - 1
    windows = sliding_window_view(past[:, :-1], order, axis=1)
    residuals = past[:, order:] - np.vecdot(windows, fitted[:, None, :-1])
    for number in np.unique(pool):
        residuals[:, pool == number] -= residuals[:, pool == number].mean(axis=1, keepdims=True)
    return residuals * np.sqrt(len(pool) / (len(pool) - order))


def _rebuilt(start: Array, coefficients: Array, shocks: Array) -> Array:
    from scipy.signal import lfilter, lfiltic

    poles = np.append(1, -coefficients[-2::-1])
    state = np.tile(lfiltic([1], poles, start[::-1]), (len(shocks), 1))
    rest = lfilter([1], poles, shocks + coefficients[-1], zi=state)[0]
    return np.hstack([np.tile(start, (len(shocks), 1)), rest])


def _simulated(past: Array, coefficients: Array, shocks: Array, varies: Array) -> Array:
    """[series, path, time ahead], each path with its own coefficients but from the real last values."""
    order = coefficients.shape[2] - 1
    last = np.broadcast_to(past[:, None, -order:], (*shocks.shape[:2], order))
    paths = np.concatenate([last, shocks + coefficients[..., -1:]], axis=2)
    for t in range(shocks.shape[2]):
        paths[..., order + t] += np.vecdot(paths[..., t : order + t], coefficients[..., :-1])
        paths[..., order + t] *= varies[:, t, None]
    return paths[..., order:]
