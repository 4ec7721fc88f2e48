"""From a state on a cycle to its attractor. Attractors are numbered through the periods in order."""

import numpy as np

from logicirrev.dynamics.listing.component import Cycles
from logicirrev.dynamics.packed import Indices, Words, unpack


class Lookup:
    def __init__(self, cycles: Cycles) -> None:
        self._groups = list(cycles.values())
        counts = [len(states) for states in self._groups]
        self._first_numbers = np.cumsum([0, *counts])
        self.periods: Indices = np.repeat(list(cycles), counts)
        states = np.concatenate([group.reshape(-1, group.shape[2]) for group in self._groups])
        # Only these states are ever looked up, so a hash that tells them apart is exact.
        self._salt = 0
        while True:
            hashes = self._hashes(states)
            order = np.argsort(hashes)
            self._sorted_hashes = hashes[order]
            if (self._sorted_hashes[1:] != self._sorted_hashes[:-1]).all():
                break
            self._salt += 1
        self._numbers = np.repeat(np.arange(len(self.periods)), self.periods)[order]

    def attractor_of(self, packed: Words) -> Indices:
        hashes = self._hashes(packed)
        positions = np.searchsorted(self._sorted_hashes, hashes)
        if not np.array_equal(self._sorted_hashes.take(positions, mode="clip"), hashes):
            raise RuntimeError(
                "a simulation ended outside the listed attractors; this is a bug in logicirrev"
            )
        return self._numbers[positions]

    def phases_on(self, attractors: Indices, genes: int) -> Indices:
        """For each of these attractors and each gene, in how many phases the gene is on."""
        counts = np.empty((len(attractors), genes), np.intp)
        for first, states in zip(self._first_numbers, self._groups, strict=False):
            here = (attractors >= first) & (attractors < first + len(states))
            distinct, which = np.unique(attractors[here], return_inverse=True)
            counts[here] = unpack(states[distinct - first], genes).sum(axis=1)[which]
        return counts

    def _hashes(self, packed: Words) -> Words:
        hashes = np.full(len(packed), self._salt, np.uint64)
        for column in packed.T:
            hashes = (hashes ^ column) * np.uint64(0x9E3779B97F4A7C15)
            hashes ^= hashes >> np.uint64(29)
        return hashes
