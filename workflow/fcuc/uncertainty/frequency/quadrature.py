"""A few weighted points that stand for a mixture of normal distributions."""

import numpy as np
from numpy.polynomial.hermite_e import hermegauss
from scipy.special import ndtr

from fcuc.case.types import Array


def gauss_rule(weight: Array, mean: Array, std: Array, count: int) -> tuple[Array, Array]:
    """The points and probabilities that share the mixture's first 2·count − 1 moments (Golub-Welsch)."""
    # Hermite points carry those moments exactly, and spare the ill-conditioned matrix of the moments.
    nodes, masses = hermegauss(count + 1)
    centre = weight @ mean
    x = ((mean - centre)[:, None] + std[:, None] * nodes).ravel()
    basis = np.sqrt(np.outer(weight, masses / masses.sum())).reshape(-1, 1)
    for _ in range(count - 1):
        basis = np.linalg.qr(np.column_stack([basis, x * basis[:, -1]]))[0]
    points, vectors = np.linalg.eigh(basis.T @ (x[:, None] * basis))
    return centre + points, vectors[0] ** 2


def quantiles(weight: Array, mean: Array, std: Array, share: Array) -> Array:
    """The values below which these shares of the mixture lie."""
    low, high = np.full(len(share), (mean - 9 * std).min()), np.full(len(share), (mean + 9 * std).max())
    for _ in range(60):
        edge = (low + high) / 2
        above = ndtr((edge[:, None] - mean) / std) @ weight > share
        low, high = np.where(above, low, edge), np.where(above, edge, high)
    return edge


def equal_bins(weight: Array, mean: Array, std: Array, count: int) -> tuple[Array, Array]:
    """The mixture's mean within each of `count` equally likely ranges."""
    edge, centre = quantiles(weight, mean, std, np.arange(1, count) / count), weight @ mean
    z = (np.concatenate([[-np.inf], edge, [np.inf]])[:, None] - mean) / std
    below = ((mean - centre) * ndtr(z) - std * np.exp(-(z**2) / 2) / np.sqrt(2 * np.pi)) @ weight
    return centre + count * np.diff(below), np.full(count, 1 / count)
