"""Rows of a table as people and spreadsheets save it, for every reader of tables."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from logicirrev.formats.text import split_lines
from logicirrev.model.errors import InputError, Place

_SEPARATORS = ("\t", ";", ",")
_LINES_TO_SNIFF = 50
# The apostrophe with which a cell is kept from being taken for a formula, or for a comment.
_GUARD = re.compile(r"'(?='*[-=+@#])")


class Row(NamedTuple):
    cells: tuple[str, ...]
    """Trimmed, and without the empty ones at the end."""
    place: Place

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def read_rows(text: str, source: str, separator: str | None = None) -> list[Row]:
    """A row for each line that is neither empty nor a ``#`` comment. A cell cannot span lines."""
    lines = table_lines(text, source)
    separator = separator or separator_of(lines.values())
    places = (Place(source, number) for number in lines)
    rows = (Row(_cells(line, separator, at), at) for line, at in zip(lines.values(), places, strict=True))
    return [row for row in rows if row.cells]


def table_lines(text: str, source: str) -> dict[int, str]:
    """By line number, without empty lines, comments and Markdown fences."""
    numbered = enumerate(split_lines(text, source), start=1)
    return {
        number: line
        for number, line in numbered
        if (bare := line.lstrip()) and not bare.startswith(("#", "```"))
    }


def heading(cell: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", cell.casefold())


def guarded(cell: str) -> str:
    """Text to give to ``write_csv`` so that ``read_rows`` returns ``cell``."""
    return f"'{cell}" if cell.startswith("#") or _GUARD.match(cell) else cell


def separator_of(lines: Iterable[str]) -> str:
    """The one that most lines have outside quotes. Names hold commas more often than tabs."""
    bare = [re.sub(r'"[^"]*"', "cell", line).strip() for line in islice(lines, _LINES_TO_SNIFF)]
    best = max(_SEPARATORS, key=lambda separator: sum(separator in line for line in bare))
    return best if any(best in line for line in bare) else " "


def _cells(line: str, separator: str, place: Place) -> tuple[str, ...]:
    cells = list(_split(line, separator, place))
    if "'" in line:
        cells = [cell[1:] if _GUARD.match(cell) else cell for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return tuple(cells)


def _split(line: str, separator: str, place: Place) -> Iterator[str]:
    if '"' not in line:
        return map(str.strip, line.split(None if separator == " " else separator))
    try:
        cells = next(csv.reader([line + "\n"], delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise InputError(f"cannot be split into cells: {error}", place) from None
    if cells[-1].endswith("\n"):
        raise InputError("a quote is opened and not closed on this line", place)
    return map(str.strip, cells)
