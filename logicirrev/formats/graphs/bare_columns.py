"""Which column of a table without a header has the signs, and whether the genes are where they should be."""

import re
from collections.abc import Sequence
from itertools import combinations

from logicirrev.formats.graphs.signs import is_sign, sign_of
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError

SIF, TABLE = 1, 2
"""The column of the sign. The source is in the first, and the target in the remaining one of three."""

NUMBER = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?", re.IGNORECASE)

_COLUMNS_TO_SEARCH = 20
_ROWS_OF_A_TABLE = 10
"""Fewer lines of SIF may have equally many targets by chance."""
_ADVICE = "start with a header that calls the columns 'source', 'target' and 'sign'"


def has_sign(row: Row, column: int) -> bool:
    return len(row.cells) > max(2, column) and is_sign(row.cells[column])


def signed_rows(rows: Sequence[Row], column: int) -> int:
    return sum(has_sign(row, column) for row in rows)


def sign_column(rows: Sequence[Row]) -> int:
    both = [row for row in rows if has_sign(row, SIF) and has_sign(row, TABLE)]
    as_sif, as_table = signed_rows(rows, SIF), signed_rows(rows, TABLE)
    if as_sif == as_table == len(both):
        raise InputError(
            "the second and third columns could both be signs; if these are edges, start with a header such "
            "as 'source,target,sign'. An adjacency matrix is not read",
            both[0].place,
        )
    return SIF if as_sif > as_table else TABLE


def refuse_signs_elsewhere(rows: Sequence[Row]) -> None:
    """For rows that no reader takes: their signs do not tell which of the other columns is the source."""
    for column in range(_COLUMNS_TO_SEARCH):
        if 2 * sum(has_sign(row, column) and bool(sign_of(row.cell(column))) for row in rows) > len(rows):
            cause = f"the signs are in column {column + 1}, so it is not clear where the source is; {_ADVICE}"
            raise InputError(cause, rows[0].place)


def require_usual_order(rows: Sequence[Row], sign: int) -> None:
    """Further columns, such as references, may stand where the genes or the signs are expected."""
    rows = [row for row in rows if has_sign(row, sign)]
    widths = {len(row.cells) for row in rows}
    if sign == SIF and len(widths) > 1:
        return
    columns = [[row.cell(column) for row in rows] for column in range(min(max(widths), _COLUMNS_TO_SEARCH))]
    if doubt := _other_signs(columns, sign) or _other_genes(columns, sign):
        raise InputError(f"{doubt}; {_ADVICE}", rows[0].place)


def _other_signs(columns: Sequence[Sequence[str]], sign: int) -> str | None:
    """A column of ones, or of NA, passes for signs. The true one shows by repression that it lacks."""
    for other, cells in enumerate(columns):
        pairs = {(sign_of(cell), sign_of(taken)) for cell, taken in zip(cells, columns[sign], strict=True)}
        if all(map(is_sign, cells)) and pairs & {(-1, 0), (-1, 1)}:
            return f"columns {min(sign, other) + 1} and {max(sign, other) + 1} could both be the signs"
    return None


def _other_genes(columns: Sequence[Sequence[str]], sign: int) -> str | None:
    """Some regulators are targets too, so the columns of genes are those that share names."""
    names = [{cell.casefold() for cell in cells} - {""} for cells in columns]
    source, target = 0, 3 - sign
    later_targets = names[target + 1 :] if sign == SIF else []
    if len(columns) == 3 or not names[source].isdisjoint(names[target].union(*later_targets)):
        return None
    expected = f"where columns {source + 1} and {target + 1}, the usual place of the genes,"
    numbers = [column for column in (source, target) if all(map(NUMBER.fullmatch, names[column]))]
    if len(numbers) == 1 and names[numbers[0]]:
        return f"column {numbers[0] + 1} holds only numbers, {expected} should both hold names"
    if sign == SIF and len(columns[0]) < _ROWS_OF_A_TABLE:
        return None
    words = [{name for name in found if not (is_sign(name) or NUMBER.fullmatch(name))} for found in names]
    for one, other in combinations(range(len(words)), 2):
        if not words[one].isdisjoint(words[other]):
            return f"columns {one + 1} and {other + 1} share names, {expected} share none"
    return None
