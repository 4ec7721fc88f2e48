"""Laying a sweep's states out in the blocks that the kernel works on, and reading its verdicts back."""

import numpy as np

from logicirrev.dynamics.kernel.job import Sweep
from logicirrev.dynamics.packed import Words


class Blocks:
    """As many copies of the states as fit in one block, or one copy over as many blocks as it needs."""

    def __init__(self, job: Sweep, block_words: int) -> None:
        self._flipped, self._words = len(job.flipped), len(job.in_use)
        self.copies = max(1, block_words // self._words)
        self.count = -(-self._words // block_words)
        copy, word = np.divmod(np.arange(self.count * block_words), self._words)
        self.states = self._by_block(job.states[:, word])
        self.lanes_of_copy = self._by_block((copy == np.arange(self.copies)[:, None]) * job.in_use[word])
        self.is_active = np.logical_or.reduceat(job.is_active, np.arange(0, self._flipped, self.copies))
        self.groups = len(self.is_active)

    def by_flipped_gene(self, rows: Words) -> Words:
        """From a row for each group and block."""
        used = rows.reshape(self.groups, -1)[:, : self.copies * self._words]
        return used.reshape(-1, self._words)[: self._flipped]

    def _by_block(self, rows: Words) -> Words:
        by_block = rows.reshape(len(rows), self.count, -1).transpose(1, 0, 2)
        return np.ascontiguousarray(by_block).reshape(self.count * len(rows), -1)
