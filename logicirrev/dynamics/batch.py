"""Whole attractors of one period as lanes, and exact weighted sums over them."""

from collections.abc import Iterator, Mapping
from functools import cached_property

import numpy as np

from logicirrev.dynamics.packed import Flags, Indices, Words, from_lanes, pack, to_lanes, unpack


class Batch:
    """Lane ``a * period + t`` is phase t of attractor a. ``weights`` of None weighs each as 1."""

    def __init__(self, lanes: Words, attractors: int, period: int, weights: Indices | None) -> None:
        self.lanes, self.attractors, self.period, self.weights = lanes, attractors, period, weights
        self.states = attractors * period
        self.weight = attractors if weights is None else int(weights.sum())
        self.in_use = pack(np.ones(self.states, np.bool_))

    @classmethod
    def of(cls, states: Words, weights: Indices | None, genes: int) -> "Batch":
        """From packed states by attractor and phase."""
        attractors, period, words = states.shape
        batch = cls(to_lanes(states.reshape(-1, words), genes), attractors, period, weights)
        batch.packed = states.reshape(-1, words)
        return batch

    @cached_property
    def packed(self) -> Words:
        return from_lanes(self.lanes, self.states)

    @cached_property
    def oscillating(self) -> Flags:
        """For each gene, whether it changes within some attractor."""
        if self.period == 1:
            return np.zeros(len(self.lanes), np.bool_)
        changes = self.lanes ^ (self.lanes >> np.uint64(1))
        changes[:, :-1] ^= self.lanes[:, 1:] << np.uint64(63)
        has_next_phase = pack(np.tile(np.arange(self.period) < self.period - 1, self.attractors))
        oscillating: Flags = np.bitwise_or.reduce(changes & has_next_phase, axis=1) != 0
        return oscillating

    def phases(self, rows: Words) -> Indices:
        """For each row and attractor, the number of its phases that are set in the row."""
        counts: Indices = unpack(rows, self.states).reshape(*rows.shape[:-1], -1, self.period).sum(axis=-1)
        return counts

    def weigh(self, rows: Words) -> Indices:
        """For each row, the sum of its set lanes' attractor weights. Divide by the period for shares."""
        if self.weights is None:
            sums: Indices = np.bitwise_count(rows & self.in_use).sum(axis=-1, dtype=np.intp)
        else:
            sums = np.einsum("...i,i", unpack(rows, self.states), self.weights.repeat(self.period))
        return sums


def pieces_of(cycles: Mapping[int, Words], max_states: int) -> Iterator[tuple[Words, slice]]:
    """Runs of whole attractors, each with its place among those of all periods."""
    numbered = 0
    for period, states in cycles.items():
        size = max(1, max_states // period)
        for first in range(0, len(states), size):
            piece = states[first : first + size]
            yield piece, slice(numbered, numbered + len(piece))
            numbered += len(piece)
