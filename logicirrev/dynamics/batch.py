"""Whole attractors of one period as lanes, and exact weighted sums over them."""

from functools import cached_property

import numpy as np

from logicirrev.dynamics.packed import Indices, Words, pack, to_lanes, unpack


class Batch:
    """Lane ``a * period + t`` is phase t of attractor a. ``weights`` of None weighs each as 1."""

    def __init__(self, states: Words, weights: Indices | None, genes: int) -> None:
        self.attractors, self.period, words = states.shape
        self.weights = weights
        self.packed = states.reshape(-1, words)
        self.lanes = to_lanes(self.packed, genes)
        self.in_use = pack(np.ones(len(self.packed), np.bool_))

    @cached_property
    def oscillating(self) -> Words:
        """Packed: the genes that change within some attractor."""
        states = self.packed.reshape(self.attractors, self.period, -1)
        changes = (states[:, 1:] ^ states[:, :1]).reshape(-1, states.shape[2])
        return np.array([np.bitwise_or.reduce(column) for column in changes.T])

    def phases(self, rows: Words) -> Indices:
        """For each row and attractor, the number of its phases that are set in the row."""
        counts: Indices = (
            unpack(rows, len(self.packed)).reshape(*rows.shape[:-1], -1, self.period).sum(axis=-1)
        )
        return counts

    def weigh(self, rows: Words) -> Indices:
        """For each row, the sum of its set lanes' attractor weights. Divide by the period for shares."""
        if self.weights is None:
            counts: Indices = np.bitwise_count(rows & self.in_use).sum(axis=-1, dtype=np.intp)
            return counts
        return self.phases(rows) @ self.weights
