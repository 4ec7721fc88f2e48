"""The calls to the kernel, in the form that both of its back ends take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.dynamics.kernel.program import Program
from logicirrev.dynamics.packed import ALL_LANES, Flags, Indices, Words

ROW_WORDS = 16
"""1,024 lanes a block: enough to hide the cost of reading the program, few enough to stay in cache."""

Fuel = NDArray[np.int64]
"""What is left, and what one round of a routine costs."""


class Hold(NamedTuple):
    """Genes that keep their value, each in the lanes of its row of ``lanes``."""

    genes: Indices
    lanes: Words

    @classmethod
    def everywhere(cls, genes: list[int], states: Words) -> "Hold":
        return cls(np.array(genes, np.intp), np.full((len(genes), states.shape[1]), ALL_LANES))


class Job(NamedTuple):
    routine: int
    program: Program
    states: Words
    origins: Words
    """What NEAREST, ESCAPES and CHANGES compare with."""
    hold: Hold
    steps: int
    flips: bool
    """Whether the held genes are flipped first. ESCAPES and CHANGES then let them go."""


class Sweep(NamedTuple):
    """Each of some genes, flipped alone in each of some attractor states."""

    program: Program
    states: Words
    in_use: Words
    flipped: Indices
    is_active: Flags
    """By flipped gene and gene: all that can ever differ from their value at the start."""
    release: int
    steps: int
    restores: bool
    with_changes: bool

    def no_changes(self) -> NDArray[np.int64]:
        kinds = len(PULSE_CLASSES) + 2 * self.program.genes
        return np.zeros((len(self.flipped), 2, kinds if self.with_changes else 0), np.int64)


class Swept(NamedTuple):
    irreversible: Words
    """A row for each flipped gene."""
    changes: NDArray[np.int64]
    """Numbers of lanes, by flipped gene, direction (knockout, overexpression) and row of ``compare``."""
