"""Plain-text tables and phrases."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from logicirrev.formats.csv_output import Cell


def table(columns: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    """Text to the left and numbers to the right."""
    rows = list(rows)
    is_text = [any(isinstance(row[index], str) for row in rows) for index in range(len(columns))]
    lines = [columns, *([shown(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        cells = zip(line, widths, is_text, strict=True)
        yield "  ".join(
            cell.ljust(width) if left else cell.rjust(width) for cell, width, left in cells
        ).rstrip()


def shown(cell: Cell) -> str:
    """Rounding never makes the possible look impossible, or certain."""
    if not isinstance(cell, float):
        return "-" if cell is None else str(cell)
    if 0 < cell < 0.00005:
        return f"{cell:.0e}"
    return ">0.9999" if 0.99995 <= cell < 1 else f"{cell:.4f}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def attractor_summary(periods: Mapping[int, int]) -> str:
    if not periods:
        return "the attractors could not be found"
    parts = ", ".join(f"{number:,} of period {period}" for period, number in periods.items())
    return f"{counted(sum(periods.values()), 'attractor')} ({parts})"


def weighting_summary(weight: str, samples: int | None) -> str:
    accuracy = "exact" if samples is None else f"estimated from {samples:,} random starts"
    return f"weighted by {weight}, {accuracy}"
