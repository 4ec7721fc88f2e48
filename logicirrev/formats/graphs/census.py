"""A quick count of a graph's text, since reading half a million edges only to refuse them takes seconds.

Rows that are not plainly edges are left uncounted. Reading proper enforces the same limits on those.
"""

import csv
import re
from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from logicirrev.formats.graphs.records import Layout, require_within_limits
from logicirrev.formats.graphs.rows import layout_of
from logicirrev.formats.graphs.signs import is_sign
from logicirrev.formats.table_rows import read_rows, separator_of, table_lines
from logicirrev.model.errors import InputError, Place

MAX_LINES = 1_000_000
MAX_SEPARATORS = 10_000_000

_LINES_TO_SNIFF = 200
_CHARACTERS_TO_SNIFF = 2000


def require_small_graphml(text: str, source: str) -> None:
    text = re.sub(r"<!--.*?(?:-->|\Z)", "", text, flags=re.DOTALL)
    require_within_limits(Place(source), genes=text.count("<node "), edges=text.count("<edge "))


def require_small_table(text: str, source: str) -> None:
    place = Place(source)
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(f"the file has more than the limit of {MAX_LINES:,} lines", place)
    if sum(map(text.count, ",;\t ")) > MAX_SEPARATORS:
        cause = f"the file has more than the limit of {MAX_SEPARATORS:,} commas, semicolons, tabs and spaces"
        raise InputError(cause, place)
    lines = list(table_lines(text, source).values())
    head = "\n".join(line[:_CHARACTERS_TO_SNIFF] for line in lines[:_LINES_TO_SNIFF])
    for separator in (separator_of(lines), " "):
        if layout := _layout(head, source, separator):
            with suppress(csv.Error):
                _count(csv.reader(lines, delimiter=separator, skipinitialspace=True), layout, place)
            return


def _layout(head: str, source: str, separator: str) -> Layout | None:
    try:
        return layout_of(read_rows(head, source, separator))
    except InputError:
        return None  # the whole file may settle it, or else gets the message


def _count(rows: Iterable[list[str]], layout: Layout, place: Place) -> None:
    sources, targets, sign = layout
    spells_sign = cache(is_sign)
    cells: set[str] = set()
    edges = 0
    for row in rows:
        if len(row) > sign and spells_sign(row[sign]):
            ends = row[targets]
            edges += len(ends) - ends.count("")
            cells.update(row[sources], ends)
    require_within_limits(place, genes=len(set(map(str.strip, cells)) - {""}), edges=edges)
