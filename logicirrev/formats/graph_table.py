"""The plain table of edges: source, target and sign, by the header's names or else in that order."""

from collections.abc import Iterator, Sequence

from logicirrev.formats.csv_output import Cell
from logicirrev.formats.graph_records import Record, record_from, sign_of
from logicirrev.formats.table_rows import Row, guarded, heading
from logicirrev.model.errors import InputError
from logicirrev.model.signed_graph import SignedGraph

COLUMNS = ("source", "target", "sign")

_HEADINGS = (
    ("source", "regulator", "from", "tf", "sourcegene", "regulatorgene"),
    ("target", "regulated", "to", "targetgene", "regulatedgene", "gene"),
    ("sign", "effect", "polarity", "mode", "regulation", "interaction", "function", "type", "weight"),
)
_IN_ORDER = (0, 1, 2)
_ROWS_TO_SEARCH = 20


def recognises(rows: Sequence[Row]) -> bool:
    return _header_index(rows) is not None or _is_edge(rows[0])


def records(rows: Sequence[Row]) -> Iterator[Record]:
    if (index := _header_index(rows)) is None:
        yield from (record_from(row, _IN_ORDER) for row in rows)
        return
    header, columns = rows[index], _columns(rows[index])
    for row in rows[index + 1 :]:
        if len(row.cells) > len(header.cells):
            raise InputError("the row has more cells than the header", row.place)
        if row.cells != header.cells:  # it may be repeated, where files were joined
            yield record_from(row, columns)


def edge_rows(graph: SignedGraph) -> Iterator[Sequence[Cell]]:
    """Rows under ``COLUMNS`` for ``write_csv``, which read back as the same edges."""
    return ((guarded(source), guarded(target), sign) for source, target, sign in graph.edges)


def _header_index(rows: Sequence[Row]) -> int | None:
    """Rows above the header are a title, so none of them may be an edge."""
    for index, row in enumerate(rows[:_ROWS_TO_SEARCH]):
        if _columns(row):
            return index
        if _is_edge(row):
            break
    return None


def _columns(row: Row) -> tuple[int, ...]:
    """Where a header has the source, the target and the sign; empty if the row is no header."""
    cells = [heading(cell) for cell in row.cells]
    found = [[cells.index(name) for name in names if name in cells] for names in _HEADINGS]
    if not all(found):
        return ()
    for first, *_ in found:
        if cells.count(cells[first]) > 1:
            raise InputError(f"two columns are called {row.cells[first]!r}", row.place)
    return tuple(columns[0] for columns in found)


def _is_edge(row: Row) -> bool:
    return len(row.cells) >= len(COLUMNS) and sign_of(row.cells[2]) is not None
