"""Choosing the reader for rows of edges."""

import re
from collections.abc import Iterator, Sequence

from logicirrev.formats.graphs import bare, regulondb, table
from logicirrev.formats.graphs.bare_columns import refuse_signs_elsewhere
from logicirrev.formats.graphs.records import Entry, Layout
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError, Place

_FORMATS = (regulondb, table, bare)
"""Modules with ``recognises``, ``layout`` and ``records``. The first that recognises the rows reads them."""

_FOOTER = re.compile(r"(grand )?totals?\b|(source|note|generated|exported|downloaded)s?\b.*\s", re.IGNORECASE)


def are_edges(rows: Sequence[Row]) -> bool:
    return any(reader.recognises(rows) for reader in _FORMATS)


def layout_of(rows: Sequence[Row]) -> Layout | None:
    return next((reader.layout(rows) for reader in _FORMATS if reader.recognises(rows)), None)


def row_entries(rows: Sequence[Row], source: str) -> Iterator[Entry]:
    rows = _without_margins(rows)
    if not rows:
        raise InputError("it holds no edge; expected rows such as 'crp,melR,1'", Place(source))
    for reader in _FORMATS:
        if reader.recognises(rows):
            entries: Iterator[Entry] = reader.records(rows)
            return entries
    refuse_signs_elsewhere(rows[:200])
    raise InputError(
        "this is not a signed graph; expected the header 'source,target,sign', or an edge such as "
        f"'crp,melR,1' or 'crp activates melR', and found {','.join(rows[0].cells)[:60]!r}",
        rows[0].place,
    )


def _without_margins(rows: Sequence[Row]) -> list[Row]:
    """Without remarks under the last edge. Other stray rows may be damaged edges."""
    kept = list(rows)
    while kept and _FOOTER.match(kept[-1].cells[0]) and not kept[-1].cell(1):
        footer = kept.pop()
        note(f"{footer.cells[0][:40]!r} was taken as a remark, not an edge", footer.place)
    return kept
