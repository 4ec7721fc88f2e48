"""The numbers of a count table. Where a separator could mean two things, the cell is refused."""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError

MAX_COUNT = 1e18

_PLAIN = re.compile(r"\+?(\d++\.?\d*+|\.\d++)([eE][-+]?\d++)?", re.ASCII)
_NUMBER_LIKE = re.compile(r"[-+]?\.?\d[\d.,'\s]*+([eE][-+]?\d++)?")
_GROUPED = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def is_number(cell: str) -> bool:
    """In any spelling, so that a column of badly written counts is not taken for one of words."""
    return _NUMBER_LIKE.fullmatch(cell) is not None


def has_decimal_commas(rows: Sequence[Row], columns: Sequence[int]) -> bool:
    """Whether no number has a dot, and one has a comma that cannot separate thousands, as in 12,5."""
    is_shown = False
    for row in rows:
        for cell in map(row.cell, columns):
            if "." in cell:
                return False
            if not is_shown and "," in cell:
                pointed = cell.replace(",", ".")
                is_shown = bool(_PLAIN.fullmatch(pointed)) and not _GROUPED.fullmatch(pointed)
    return is_shown


def numbers_in(
    header: Row, rows: Sequence[Row], columns: Sequence[int], decimal_commas: bool
) -> NDArray[np.float64]:
    numbers = np.array([[_number(header, row, column, decimal_commas) for column in columns] for row in rows])
    _refuse_dots_between_thousands(rows, columns)
    return numbers


def _number(header: Row, row: Row, column: int, decimal_commas: bool) -> float:
    cell = row.cell(column)
    pointed = cell.replace(",", ".") if decimal_commas else cell
    if _PLAIN.fullmatch(pointed) and (number := float(pointed)) <= MAX_COUNT:
        return number
    if _PLAIN.fullmatch(pointed):
        advice = f"the limit is {MAX_COUNT:g}"
    elif cell.startswith("-") and is_number(cell):
        advice = "give counts, not logarithms"
    elif is_number(cell):
        advice = "write it with a decimal point, and nothing between the thousands"
    else:
        advice = "expected a number, 0 or more"
    found = repr(cell[:40]) if cell else "nothing"
    raise InputError(f"found {found} under {header.cells[column]!r}; {advice}", row.place)


def _refuse_dots_between_thousands(rows: Sequence[Row], columns: Sequence[int]) -> None:
    """The mark of that is whole numbers up to 999, and 1.234 for all the rest."""
    first, has_whole = None, False
    for row in rows:
        for cell in map(row.cell, columns):
            if _GROUPED.fullmatch(cell):
                first = first or (cell, row.place)
            elif cell.isdecimal() and len(cell) <= 3:
                has_whole = has_whole or cell != "0"
            else:
                return
    if first and has_whole:
        cause = f"the dot in {first[0]!r} seems to separate thousands; save the table without such separators"
        raise InputError(cause, first[1])
