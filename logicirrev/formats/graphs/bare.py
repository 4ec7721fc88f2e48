"""Edges without a header: ``source target sign``, or SIF's ``source sign target target ...``."""

import re
from collections.abc import Iterator, Sequence

from logicirrev.formats.graphs import headings as names
from logicirrev.formats.graphs.records import Entry, record_from, visible
from logicirrev.formats.graphs.signs import sign_of
from logicirrev.formats.models.inputs import note
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError

_ROWS_TO_SEARCH = 200
_NUMBER = re.compile(r"[-+]?[\d.]+(e[-+]?\d+)?", re.IGNORECASE)
_SIF, _TABLE = 1, 2
"""The column of the sign."""


def recognises(rows: Sequence[Row]) -> bool:
    wide = [row for row in rows if len(row.cells) > 2][:_ROWS_TO_SEARCH]
    signed = max(_signed_rows(wide, _SIF), _signed_rows(wide, _TABLE))
    return signed > 0 and 3 * signed >= len(wide)


def records(rows: Sequence[Row]) -> Iterator[Entry]:
    column = _sign_column(rows)
    start = next(index for index, row in enumerate(rows) if _has_sign(row, column))
    genes = {cell for row in rows[start:] for cell in (row.cell(0), row.cell(3 - column))}
    edges = [row for row in rows[:start] if not _skipped_as_title(row, column, genes)] + list(rows[start:])
    return _sif_entries(edges) if column == _SIF else map(record_from, edges)


def _has_sign(row: Row, column: int) -> bool:
    """``effect`` and ``regulation`` are more often headings than signs that are not known."""
    cell = row.cell(column).casefold()
    return len(row.cells) > 2 and cell not in ("", *names.SIGN) and sign_of(cell) is not None


def _signed_rows(rows: Sequence[Row], column: int) -> int:
    return sum(_has_sign(row, column) for row in rows)


def _sign_column(rows: Sequence[Row]) -> int:
    both = [row for row in rows if _has_sign(row, _SIF) and _has_sign(row, _TABLE)]
    as_sif, as_table = _signed_rows(rows, _SIF), _signed_rows(rows, _TABLE)
    if as_sif == as_table == len(both):
        raise InputError(
            "the second and third columns could both be signs; if these are edges, start with a header such "
            "as 'source,target,sign'. An adjacency matrix is not read",
            both[0].place,
        )
    return _SIF if as_sif > as_table else _TABLE


def _skipped_as_title(row: Row, column: int, genes: set[str]) -> bool:
    """A row that names a gene is a faulty edge, and one that puts the target first is no mere title."""
    first, *others = names.headings_of(row)
    if first in names.TARGET and others and not set(others) & {*names.TARGET}:
        cause = "cannot tell the source from the target; call the columns 'source', 'target' and 'sign'"
        raise InputError(cause, row.place)
    is_lone_node = column == _SIF and len(row.cells) == 1 and not re.search(r"[\s=]", row.cells[0])
    if is_lone_node or genes & {row.cell(0), row.cell(3 - column)} - {""}:
        return False
    note(f"{' '.join(row.cells)[:40]!r} was taken as a title", row.place)
    return True


def _sif_entries(rows: Sequence[Row]) -> Iterator[Entry]:
    widths = [len(row.cells) for row in rows if len(row.cells) > 1]
    if len(widths) > 1 and min(widths) == max(widths) > 3:
        cause = "read as SIF, where all cells after the sign are targets; if they are not, add a header"
        note(cause, rows[0].place)
    for row in rows:
        cells = row.cells
        if len(cells) == 1 and _has_sign(spaced := Row(tuple(cells[0].split()), row.place), _SIF):
            cells = spaced.cells  # typed with spaces into a file with tabs
        if len(cells) == 1:
            yield visible(cells[0], row.place)
            continue
        source, sign, *targets = cells
        for target in [target for target in targets if target] or [""]:
            if _NUMBER.fullmatch(target) and not _NUMBER.fullmatch(targets[0]):
                cause = f"SIF has only targets after the sign, and {target[:40]!r} is a number"
                raise InputError(f"{cause}; add a header that names the columns", row.place)
            yield record_from(Row((source, target, sign), row.place))
