"""A table of edges under a header, whose own columns may say which gene makes each regulator."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from logicirrev.formats.csv_output import Cell
from logicirrev.formats.graphs import headings as names
from logicirrev.formats.graphs.headings import column_of, headings_of
from logicirrev.formats.graphs.records import Layout, Record, record_from, visible
from logicirrev.formats.graphs.signs import sign_of
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import Row, guarded
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.model.signed_graph import SignedGraph

COLUMNS = ("source", "target", "sign")

_ROWS_TO_SEARCH = 20
_NO_VALUE = ("", "-", "na", "n/a", "nan", "none", "null")


def recognises(rows: Sequence[Row]) -> bool:
    return _header_index(rows) is not None


def layout(rows: Sequence[Row]) -> Layout:
    header, *body = rows[_header_index(rows) :]
    found = Layout.of(*_columns(header, body))
    is_renamed = column_of(header, names.SOURCE_GENES + names.SOURCE_LOCUS) is not None
    return found._replace(sources=slice(0)) if is_renamed else found


def records(rows: Sequence[Row]) -> Iterator[Record]:
    header, *below = rows[_header_index(rows) :]
    body = [row for row in below if row.cells != header.cells]  # it is repeated where files were joined
    columns = _columns(header, body)
    genes_column = column_of(header, names.SOURCE_GENES)
    by_locus = _genes_by_locus(header, body, columns[1])
    locus_column = column_of(header, names.SOURCE_LOCUS)
    complexes = {}
    for row in body:
        if len(row.cells) > len(header.cells):
            raise InputError("the row has more cells than the header", row.place)
        record = record_from(row, columns)
        genes = []
        if genes_column != columns[0]:
            genes = [gene for part in re.split("[;,]", _value(row, genes_column)) if (gene := part.strip())]
        if not genes and (gene := by_locus.get(_value(row, locus_column))):
            genes = [gene]
        if not genes or not record.sign:
            yield record
            continue
        if len(genes) > 1:
            complexes[record.source] = "+".join(genes)
        yield from (record._replace(source=visible(gene, row.place)) for gene in genes)
    if complexes:
        examples = some_of([f"{name} = {genes}" for name, genes in sorted(complexes.items())], 4)
        note(f"each gene of a complex got its edges: {examples}", Place(header.place.source))


def edge_rows(graph: SignedGraph) -> Iterator[Sequence[Cell]]:
    """Rows under ``COLUMNS`` for ``write_csv``, which read back as the same edges."""
    return ((guarded(source), guarded(target), sign) for source, target, sign in graph.edges)


def _header_index(rows: Sequence[Row]) -> int | None:
    """Rows above the header are a title, so none of them may be an edge."""
    without_sign = None
    for index, row in enumerate(rows[:_ROWS_TO_SEARCH]):
        cells = set(headings_of(row))
        has_ends = cells & {*names.SOURCE, *names.SOURCE_GENES} and cells & {*names.TARGET}
        if has_ends and cells & {*names.SIGN}:
            return index
        if len(row.cells) > 2 and any(map(sign_of, row.cells[1:3])):
            break
        if has_ends:  # it may be a title, with the header still to come
            without_sign = index
    return without_sign


def _columns(header: Row, body: Sequence[Row]) -> tuple[int, ...]:
    ends = [column_of(header, names.SOURCE + names.SOURCE_GENES), column_of(header, names.TARGET)]
    sign = column_of(header, names.SIGN)
    if sign is None and len(header.cells) == len(COLUMNS):
        sign = next(column for column in range(len(COLUMNS)) if column not in ends)
        if not any(sign_of(row.cell(sign)) == -1 for row in body):  # a column of ones could be anything
            sign = None
    if sign is None:
        cause = "this is not a signed graph: no column is called 'sign', 'effect', 'mode' or the like"
        raise InputError(cause, header.place)
    return tuple(column for column in (*ends, sign) if column is not None)


def _genes_by_locus(header: Row, body: Sequence[Row], target: int) -> dict[str, str]:
    """A locus under several names is left out: choosing one would cut the others' circuits unseen."""
    if (column := column_of(header, names.TARGET_LOCUS)) is None:
        return {}
    genes = defaultdict(set)
    for row in body:
        genes[_value(row, column)].add(row.cell(target))
    return {locus: found.pop() for locus, found in genes.items() if locus and len(found) == 1}


def _value(row: Row, column: int | None) -> str:
    return "" if column is None or row.cell(column).casefold() in _NO_VALUE else row.cell(column)
