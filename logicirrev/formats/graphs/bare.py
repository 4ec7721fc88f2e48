"""Edges without a header: ``source target sign``, or SIF's ``source sign target target ...``."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from logicirrev.formats.graphs import headings as names
from logicirrev.formats.graphs.bare_columns import (
    NUMBER,
    SIF,
    TABLE,
    has_sign,
    require_usual_order,
    sign_column,
    signed_rows,
)
from logicirrev.formats.graphs.records import Entry, Layout, record_from, visible
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError

_ROWS_TO_SEARCH = 200


def recognises(rows: Sequence[Row]) -> bool:
    wide = list(islice((row for row in rows if len(row.cells) > 2), _ROWS_TO_SEARCH))
    signed = max(signed_rows(wide, SIF), signed_rows(wide, TABLE))
    return signed > 0 and 3 * signed >= len(wide)


def layout(rows: Sequence[Row]) -> Layout:
    return Layout(slice(1), slice(2, None), SIF) if sign_column(rows) == SIF else Layout.of(0, 1, TABLE)


def records(rows: Sequence[Row]) -> Iterator[Entry]:
    column = sign_column(rows)
    require_usual_order(rows, column)
    start = next(index for index, row in enumerate(rows) if has_sign(row, column))
    genes = {cell for row in rows[start:] for cell in (row.cell(0), row.cell(3 - column))}
    edges = [row for row in rows[:start] if not _skipped_as_title(row, column, genes)] + list(rows[start:])
    return _sif_entries(edges) if column == SIF else map(record_from, edges)


def _skipped_as_title(row: Row, column: int, genes: set[str]) -> bool:
    """A row that names a gene is a faulty edge, and one that puts the target first is no mere title."""
    first, *others = names.headings_of(row)
    if first in names.TARGET and others and not set(others) & {*names.TARGET}:
        cause = "cannot tell the source from the target; call the columns 'source', 'target' and 'sign'"
        raise InputError(cause, row.place)
    is_lone_node = column == SIF and len(row.cells) == 1 and not re.search(r"[\s=]", row.cells[0])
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
        if len(cells) == 1 and has_sign(spaced := Row(tuple(cells[0].split()), row.place), SIF):
            cells = spaced.cells  # typed with spaces into a file with tabs
        if len(cells) == 1:
            yield visible(cells[0], row.place)
            continue
        source, sign, *targets = cells
        for target in [target for target in targets if target] or [""]:
            if NUMBER.fullmatch(target) and not NUMBER.fullmatch(targets[0]):
                cause = f"SIF has only targets after the sign, and {target[:40]!r} is a number"
                raise InputError(f"{cause}; add a header that names the columns", row.place)
            yield record_from(Row((source, target, sign), row.place))
