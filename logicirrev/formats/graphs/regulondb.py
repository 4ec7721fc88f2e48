"""RegulonDB's generegulation_tmp.txt: nine columns and no header, with the regulator named by its gene."""

import re
from collections.abc import Iterator, Sequence

from logicirrev.formats.graphs.records import Layout, Record, record_from
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError

_WIDTH = 9
_COLUMNS = (1, 7, 8)
_GENE_ID = re.compile(r"ECK\d+")


def recognises(rows: Sequence[Row]) -> bool:
    return any(map(_is_record, rows[:20]))


def layout(rows: Sequence[Row]) -> Layout:
    return Layout.of(*_COLUMNS)


def records(rows: Sequence[Row]) -> Iterator[Record]:
    # A title, or the names of the columns, may stand above the first identifier.
    start = next(index for index, row in enumerate(rows) if _GENE_ID.fullmatch(row.cell(0)))
    for row in rows[start:]:
        if len(row.cells) != _WIDTH:
            cause = f"expected the {_WIDTH} columns of RegulonDB's table, found {len(row.cells)}"
            raise InputError(cause, row.place)
        yield record_from(row, _COLUMNS)


def _is_record(row: Row) -> bool:
    return len(row.cells) == _WIDTH and all(_GENE_ID.fullmatch(row.cells[column]) for column in (0, 6))
