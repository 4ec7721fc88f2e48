"""One pulse from one start, point by point."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Trace:
    """States are strings of 0 and 1, a character for each of ``genes``."""

    genes: tuple[str, ...]
    O: str  # noqa: E741
    P: str
    Q: str
    R: str
    S: str
    irreversible: bool
    period_before: int
    period_after: int
    activity_before: tuple[float, ...]
    activity_after: tuple[float, ...]

    @property
    def response_genes(self) -> tuple[str, ...]:
        """The genes whose share of phases on differs between the two attractors."""
        activities = zip(self.genes, self.activity_before, self.activity_after, strict=True)
        return tuple(gene for gene, before, after in activities if before != after)


TRACE_COLUMNS = ("gene", *"OPQRS", "activity_before", "activity_after")


def trace_rows(trace: Trace) -> list[tuple[str | int | float, ...]]:
    """A row of TRACE_COLUMNS for each gene."""
    points = [map(int, state) for state in (trace.O, trace.P, trace.Q, trace.R, trace.S)]
    return list(zip(trace.genes, *points, trace.activity_before, trace.activity_after, strict=True))
