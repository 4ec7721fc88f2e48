"""One call to the kernel, in the form that both of its back ends take."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.kernel.program import Program
from logicirrev.dynamics.packed import ALL_LANES, Indices, Words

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
