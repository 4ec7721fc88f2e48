"""A table of a study, and how its numbers are written."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from io import StringIO
from typing import NamedTuple, TextIO

import numpy as np
from numpy.typing import ArrayLike

from logicirrev.formats.csv_output import Cell, write_csv
from logicirrev.formats.phrases import in_full


class Table(NamedTuple):
    columns: Sequence[str]
    rows: Iterable[Sequence[Cell]]


def cells_of(numbers: ArrayLike) -> list[list[float | None]]:
    """Twelve digits, which hides the noise of summing: equal means then tie. NaN becomes an empty cell."""
    distinct, places = np.unique(np.asarray(numbers, float), return_inverse=True)
    cells = [None if math.isnan(x) else float(f"{x:.12g}") + 0.0 for x in distinct.tolist()]
    rows: list[list[float | None]] = np.array(cells, object)[places.reshape(np.shape(numbers))].tolist()
    return rows


def write_table(file: TextIO, table: Table) -> None:
    """As ``write_csv`` would, but several times as fast, since most cells repeat an earlier one."""
    text = lru_cache(maxsize=1 << 16, typed=True)(_text)
    write_csv(file, table.columns, ())
    file.writelines(",".join(map(text, row)) + "\n" for row in table.rows)


def _text(cell: Cell) -> str:
    if not cell or not isinstance(cell, str):
        return "" if cell is None else in_full(cell)
    write_csv(line := StringIO(), [cell], ())
    return line.getvalue().removesuffix("\n")
