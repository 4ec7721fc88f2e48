"""What the simulation of one pulse returns."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from logicirrev.model.pulse import After, Release
from logicirrev.model.trace import TRACE_COLUMNS, Trace, trace_rows
from logicirrev.model.weighting import Weight

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Response:
    """The chance ``p`` that the pulse changes this gene's activity for good: ``p_up`` + ``p_down``."""

    gene: str
    p: float | None
    p_up: float | None
    p_down: float | None


@dataclass(frozen=True)
class PulseResult:
    """One pulse, from every attractor state that it applies to and that meets ``given``.

    Probabilities are conditional on such a start. With none, ``p`` and ``trace`` are None.
    """

    ko: tuple[str, ...]
    oe: tuple[str, ...]
    given: str | None
    starts: int
    irreversible_starts: int
    """Under ``release="all"``, those with at least one irreversible release."""
    p: float | None
    p_se: float | None
    responses: tuple[Response, ...]
    """The genes that respond from some start, by falling p."""
    trace: Trace | None
    """An example: an irreversible one, if there is any."""
    release: Release
    after: After
    weight: Weight
    samples: int | None

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene: its values along ``trace``, and its chances to respond."""
        import pandas as pd

        return pd.DataFrame(gene_rows(self), columns=GENE_COLUMNS)


GENE_COLUMNS = (*TRACE_COLUMNS, "p_response", "p_up", "p_down")


def gene_rows(result: PulseResult) -> list[tuple[str | int | float | None, ...]]:
    if not (trace := result.trace):
        return []
    chances = {response.gene: (response.p, response.p_up, response.p_down) for response in result.responses}
    no_response = (None if result.p is None else 0.0,) * 3
    return [(*row, *chances.get(str(row[0]), no_response)) for row in trace_rows(trace)]
