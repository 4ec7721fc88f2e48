"""What the time course of a pulse returns."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from logicirrev.model.pulse import After
from logicirrev.model.question import Verdict
from logicirrev.model.trace import Trace

if TYPE_CHECKING:
    import pandas as pd

Ending = Literal["steady", "timed", "oscillating", "unstable", "moving"]


@dataclass(frozen=True)
class Stage:
    """``before``, ``held`` or ``after``. Time 0 is the start of the pulse."""

    name: str
    begin: float
    end: float
    ending: Ending
    levels: tuple[float, ...]
    """At its end."""


@dataclass(frozen=True, eq=False)
class TimeCourse:
    """``verdict`` says whether the change lasted. It is unknown unless every stage settled."""

    genes: tuple[str, ...]
    ko: tuple[str, ...]
    oe: tuple[str, ...]
    given: str | None
    after: After
    verdict: Verdict
    reason: str
    response_genes: tuple[str, ...] | None
    """Those whose level changed markedly; None if the verdict is unknown."""
    drifted_genes: tuple[str, ...]
    """Steady in the Boolean start, but on the other side of their threshold when the pulse began."""
    boolean: Trace
    """The same pulse from the same start in the Boolean model."""
    stages: tuple[Stage, Stage, Stage]
    times: NDArray[np.float64] = field(repr=False)
    levels: NDArray[np.float64] = field(repr=False)
    """A row for each of ``times``, and a column for each of ``genes``."""

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def to_frame(self) -> "pd.DataFrame":
        """A column for each gene, indexed by time."""
        import pandas as pd

        return pd.DataFrame(self.levels, index=pd.Index(self.times, name="time"), columns=list(self.genes))
