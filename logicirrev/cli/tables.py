"""Plain-text tables and phrases."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from logicirrev.formats.csv_output import Cell
from logicirrev.formats.phrases import counted, shown, whole

_FIRST_ROWS = 15


def table(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    """Text to the left and numbers to the right."""
    rows = list(rows)
    is_text = [any(isinstance(row[index], str | bool) for row in rows) for index in range(len(columns))]
    lines = [columns, *([shown(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = zip(line, widths, is_text, strict=True)
        yield "  ".join(
            cell.ljust(width) if left else cell.rjust(width) for cell, width, left in cells
        ).rstrip()


def first_rows(columns: Sequence[str], rows: Sequence[Sequence[Cell]], advice: str) -> Iterator[str]:
    """The top of a table that may be long. ``advice`` says where the rest is."""
    if rows:
        yield from table(columns, rows[:_FIRST_ROWS])
    if len(rows) > _FIRST_ROWS:
        yield f"and {len(rows) - _FIRST_ROWS:,} more; {advice}"


def attractor_summary(periods: Mapping[int, int]) -> str:
    if not periods:
        return "the attractors could not be found"
    parts = ", ".join(f"{whole(number)} of period {period}" for period, number in periods.items())
    return f"{counted(sum(periods.values()), 'attractor')} ({parts})"


def weighting_summary(weight: str, samples: int | None) -> str:
    accuracy = "exact" if samples is None else f"estimated from {samples:,} random starts"
    return f"weighted by {weight}, {accuracy}"
