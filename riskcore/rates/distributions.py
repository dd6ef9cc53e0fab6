"""The few distributions that counts need, straight from `scipy.special`, which loads quickly."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import special

Floats = NDArray[np.float64]


def poisson_interval(counts: NDArray[np.int64], confidence: float = 0.95) -> tuple[Floats, Floats]:
    """Exact limits for the Poisson mean behind each count, after Garwood (1936)."""
    codes, distinct = pd.factorize(counts)
    tail = (1 - confidence) / 2
    low = np.where(distinct > 0, special.gammaincinv(np.maximum(distinct, 1), tail), 0)
    return low[codes], special.gammaincinv(distinct + 1, 1 - tail)[codes]


def poisson_deviance(counts: Floats, means: Floats) -> Floats:
    """Twice the log likelihood that each Poisson mean loses against a perfect fit to its count."""
    return 2 * (special.xlogy(counts, counts / means) - counts + means)


def gamma_quantile(share: float, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """The value with `share` of a gamma distribution below it. Its variance is mean² / shape."""
    return special.gammaincinv(shape, share) * np.divide(mean, shape)


def count_log_chance(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """The log probability of a negative binomial count: Poisson, with a gamma-distributed mean."""
    count, mean, shape = np.asarray(count), np.asarray(mean), np.asarray(shape)
    ways = special.gammaln(count + shape) - special.gammaln(shape) - special.gammaln(count + 1)
    return ways - shape * np.log1p(mean / shape) + special.xlogy(count, mean / (mean + shape))


def count_chance_up_to(count: ArrayLike, mean: ArrayLike, shape: ArrayLike) -> Floats:
    """The probability of a negative binomial count of at most `count`."""
    count, shape = np.asarray(count), np.asarray(shape)
    return np.where(count < 0, 0, special.betainc(shape, np.maximum(count, 0) + 1, shape / (shape + mean)))


def count_quantile(share: float, mean: ArrayLike, shape: ArrayLike) -> NDArray[np.int64]:
    """The least negative binomial count with at least `share` of the probability at or below it."""
    mean, shape = np.asarray(mean, dtype=float), np.asarray(shape, dtype=float)
    # Cantelli's inequality bounds the answer; bisection finds it.
    above = np.ceil(mean + np.sqrt((mean + mean**2 / shape) * share / (1 - share)))
    below = np.full_like(above, -1)
    while (above - below > 1).any():
        middle = np.ceil((above + below) / 2)
        enough = count_chance_up_to(middle, mean, shape) >= share
        above, below = np.where(enough, middle, above), np.where(enough, below, middle)
    return above.astype(np.int64)


def posterior_weights(log_likelihoods: ArrayLike) -> Floats:
    """How much to believe each of several candidates that were equally likely beforehand."""
    return special.softmax(log_likelihoods)
