"""A table of a study, and how its numbers are written."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from logicirrev.formats.csv_output import Cell
from logicirrev.study.ensemble import Floats


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def cells_of(numbers: Floats) -> list[list[float | None]]:
    """Twelve digits, which hides the noise of summing: equal means then tie. NaN becomes an empty cell."""
    return [[x and (float(f"{x:.12g}") if x == x else None) for x in row] for row in numbers.tolist()]
