"""Which genes are held, in which lanes."""

from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.packed import ALL_LANES, Indices, Words


class Hold(NamedTuple):
    """Genes that keep their value, each in the lanes of its row of ``lanes``."""

    genes: Indices
    lanes: Words

    @classmethod
    def everywhere(cls, genes: list[int], states: Words) -> "Hold":
        return cls(np.array(genes, np.intp), np.full((len(genes), states.shape[1]), ALL_LANES))

    @classmethod
    def each_in_own_copy(cls, genes: Indices, words: int) -> "Hold":
        """For states of so many words, laid side by side once for each gene."""
        return cls(genes, np.repeat(np.identity(len(genes), np.uint64) * ALL_LANES, words, axis=1))
