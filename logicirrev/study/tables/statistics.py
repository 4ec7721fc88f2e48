"""Whether an ensemble has converged, and whether two samples differ."""

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

MAX_SAMPLE = 10
MAX_PAIRS = 1000


def sample_differences(p: NDArray[np.float64], seed: int) -> Iterator[NDArray[np.float64]]:
    """For samples of 1, 2, ... rows of ``p``, the root mean square difference of the means of disjoint pairs.

    All pairs are taken if there are at most MAX_PAIRS, and else that many are drawn.
    """
    rule_sets, genes = p.shape
    p = p[:, (p != p[:1]).any(axis=0)]  # the other genes add nothing to the sum of squares
    # A drawn pair is the two ends of a shuffle, so one size's sums lead to the next.
    shuffles = np.random.default_rng(seed).random((MAX_PAIRS, rule_sets)).argsort(axis=1)
    drawn = np.zeros((MAX_PAIRS, p.shape[1]))
    for size in range(1, min(MAX_SAMPLE, rule_sets // 2) + 1):
        drawn += p[shuffles[:, size - 1]] - p[shuffles[:, -size]]
        differences = drawn
        if math.comb(rule_sets, size) * math.comb(rule_sets - size, size) <= 2 * MAX_PAIRS:
            sums = p[np.array(list(_disjoint_pairs(rule_sets, size)))].sum(axis=2)
            differences = sums[:, 0] - sums[:, 1]
        yield np.sqrt(np.square(differences).sum(axis=1) / genes) / size


def _disjoint_pairs(items: int, size: int) -> Iterator[tuple[tuple[int, ...], tuple[int, ...]]]:
    for first in combinations(range(items), size):
        rest = [item for item in range(first[0], items) if item not in first]
        for second in combinations(rest, size):
            yield first, second


def quantiles(values: NDArray[np.float64], shares: Sequence[float]) -> NDArray[np.float64]:
    """As ``np.quantile``, which takes ten times as long on the small samples that a study has hundreds of."""
    if np.isnan(values).any():
        return np.full(len(shares), np.nan)
    ranks = np.arange(len(values))
    return np.asarray(np.interp(np.multiply(shares, ranks[-1]), ranks, np.sort(values)))


def kruskal_wallis(first: Sequence[int], second: Sequence[int]) -> tuple[float, float]:
    """H, corrected for ties, and its p-value. If all values are equal, nothing tells the samples apart.

    SciPy takes longer to import than a small study takes to run, and cannot rank integers past 64 bits.
    """
    pooled = sorted([*first, *second])
    size = len(pooled)
    spread = size**3 - size - sum(ties**3 - ties for ties in Counter(pooled).values())
    if not spread:
        return 0.0, 1.0
    # Twice the distance of the first sample's rank sum from its expectation.
    excess = sum(bisect_left(pooled, value) + bisect_right(pooled, value) - size for value in first)
    h = 3 * excess**2 * size * (size - 1) / (len(first) * len(second) * spread)
    return h, math.erfc(math.sqrt(h / 2))  # the tail of chi-squared with one degree of freedom
