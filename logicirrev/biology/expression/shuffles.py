"""Predicted signs, their precision, and how often shuffled signs do as well."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.packed import Flags
from logicirrev.model.effort import Effort
from logicirrev.model.signed_graph import SignedGraph

UP, DOWN = 1, 2
"""Bits, so that a prediction can be both or neither, and matches a shift when they share one."""

Signs = NDArray[np.uint8]

_CELLS_AT_ONCE = 1 << 20


def predictions(graph: SignedGraph, ko: str) -> dict[str, tuple[int, int]]:
    """For each gene that ``ko`` reaches: its distance, and minus the signs of its shortest paths."""
    targets: dict[str, list[tuple[str, int]]] = {gene: [] for gene in graph.genes}
    for source, target, sign in graph.edges:
        targets[source].append((target, sign))
    found: dict[str, tuple[int, int]] = {}
    level, distance = {ko: DOWN}, 0
    while level:
        found |= {gene: (distance, signs) for gene, signs in level.items()}
        following: dict[str, int] = {}
        for gene, signs in level.items():
            opposite = (UP if signs & DOWN else 0) | (DOWN if signs & UP else 0)
            for target, sign in targets[gene]:
                if target not in found:
                    following[target] = following.get(target, 0) | (signs if sign > 0 else opposite)
        level, distance = following, distance + 1
    return found


def precisions(matches: Flags) -> NDArray[np.float64]:
    """P(1), P(2) and so on, along the last axis."""
    shares: NDArray[np.float64] = matches.cumsum(axis=-1) / np.arange(1, matches.shape[-1] + 1)
    return shares


def as_good(
    predicted: Signs,
    observed: Signs,
    responds: Flags,
    shuffles: int,
    random: np.random.Generator,
    effort: Effort,
) -> tuple[Flags, Flags]:
    """For each shuffle, whether it equals or beats the mean precision, and the lead of response genes.

    ``predicted`` is for all genes by rank; ``observed`` and ``responds`` are for those above the threshold.
    """
    votes = np.where(responds, 1, -1)
    matches = (predicted[: len(observed)] & observed) != 0
    # Equal sums of different fractions may differ in their last digits.
    precision, lead = precisions(matches).sum() - 1e-9, matches @ votes
    by_precision, by_lead = [], []
    for signs in _shuffled(predicted, shuffles, random):
        effort.check_time()
        matches = (signs[:, : len(observed)] & observed) != 0
        by_precision.append(precisions(matches).sum(axis=1) >= precision)
        by_lead.append(matches @ votes >= lead)
    return np.concatenate(by_precision), np.concatenate(by_lead)


def p_value(is_as_good: Flags) -> float:
    return (1 + int(is_as_good.sum())) / (1 + len(is_as_good))


def _shuffled(signs: Signs, shuffles: int, random: np.random.Generator) -> Iterator[Signs]:
    at_once = max(1, _CELLS_AT_ONCE // len(signs))
    for done in range(0, shuffles, at_once):
        yield random.permuted(np.tile(np.sort(signs), (min(at_once, shuffles - done), 1)), axis=1)
