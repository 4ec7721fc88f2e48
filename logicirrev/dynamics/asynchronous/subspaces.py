"""Sets of states in which some genes are fixed and the rest are free, one set in each lane."""

from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import Indices, Words


class Subspaces(NamedTuple):
    """A row for each gene. Where a gene is free its value means nothing."""

    values: Words
    free: Words

    def at(self, words: Indices) -> "Subspaces":
        return Subspaces(self.values.take(words, axis=1), self.free.take(words, axis=1))

    def disjoint_from(self, other: "Subspaces") -> Words:
        """The lanes where some gene is fixed in both, at different values."""
        return in_any((self.values ^ other.values) & ~(self.free | other.free))


def in_any(rows: Words) -> Words:
    lanes: Words = np.bitwise_or.reduce(rows, axis=0)
    return lanes


def oscillating(cycles: Words) -> Words:
    """For packed states by attractor and phase, the genes that change on each attractor, packed too."""
    changing: Words = np.bitwise_or.reduce(cycles ^ cycles[:, :1], axis=1)
    return changing


def steady_genes_reached(kernel: Kernel, starts: Words, lanes: Words) -> Subspaces:
    """The steady genes of the attractors that ``lanes`` run into.

    Walking round a cycle treats 64 lanes in each operation; looking it up would treat one.
    """
    entry = kernel.first_recurring(starts)
    swings = np.zeros_like(entry)
    words = np.arange(entry.shape[1])
    state, mark, seen, pending = entry, entry, swings, lanes
    while len(words):
        state = kernel.advance(state, 1, Hold.everywhere([], state))
        differing = state ^ mark
        seen |= differing
        pending = pending & in_any(differing)
        # Long cycles are rare, so the words that are done are dropped once they are half of all.
        if 2 * np.count_nonzero(pending) <= len(words):
            if seen is not swings:
                swings[:, words] = seen
            left = np.flatnonzero(pending)
            words, pending = words[left], pending[left]
            state, mark, seen = (rows.take(left, axis=1) for rows in (state, mark, seen))
    return Subspaces(entry, swings)
