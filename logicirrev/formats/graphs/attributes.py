"""Edges that carry their sign in an attribute, as those of GraphML and NetworkX do."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from logicirrev.formats.graphs.headings import SIGN
from logicirrev.formats.graphs.records import Record, record_from
from logicirrev.formats.table_rows import Row, heading
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of


class Arc(NamedTuple):
    source: str
    target: str
    attributes: Mapping[str, str]
    place: Place


def arc_records(arcs: Sequence[Arc], source: str) -> Iterator[Record]:
    """One attribute serves all edges: a weight must not stand in where a sign was left out."""
    present = sorted({name for arc in arcs for name, value in arc.attributes.items() if value})
    by_heading = {heading(name) for name in present}
    chosen = next((name for name in (*SIGN, "label") if name in by_heading), None)
    if arcs and chosen is None:
        found = f"; they have {some_of([repr(name[:40]) for name in present])}" if present else ""
        cause = f"the edges have no attribute called 'sign', 'effect', 'interaction' or the like{found}"
        raise InputError(cause, Place(source))
    for arc in arcs:
        signs = {value for name, value in arc.attributes.items() if value and heading(name) == chosen}
        if len(signs) > 1:
            raise InputError(f"the edge has two attributes called {chosen!r}", arc.place)
        yield record_from(Row((arc.source, arc.target, *signs), arc.place))
