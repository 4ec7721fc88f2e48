"""Graphs that are already in memory: NetworkX graphs and pandas frames."""

from collections.abc import Iterator
from typing import Any

import networkx as nx
import pandas as pd

from logicirrev.formats.graphs.attributes import Arc, arc_records
from logicirrev.formats.graphs.records import Entry, require_within_limits, visible
from logicirrev.formats.graphs.rows import row_entries
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError, Place


def object_entries(value: object, source: str) -> Iterator[Entry]:
    if isinstance(value, pd.DataFrame):
        return row_entries(_frame_rows(value, source), source)
    if isinstance(value, nx.Graph):
        return _networkx_entries(value, source)
    raise InputError(f"expected a path, a NetworkX graph or a pandas frame, not {type(value).__name__}")


def _frame_rows(frame: pd.DataFrame, source: str) -> list[Row]:
    """Lines are numbered as in the frame's CSV, where the header is the first."""
    require_within_limits(Place(source), edges=len(frame))
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    has_header = any(isinstance(name, str) for name in frame.columns)
    lines = [frame.columns if has_header else (), *frame.itertuples(index=False, name=None)]
    rows = []
    for number, values in enumerate(lines, start=1):
        cells = [_text(value) for value in values]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(tuple(cells), Place(source, number)))
    return rows


def _networkx_entries(graph: Any, source: str) -> Iterator[Entry]:
    place = Place(source)
    if not graph.is_directed():
        raise InputError("the graph is undirected, so it does not say which gene is the regulator", place)
    require_within_limits(place, genes=len(graph), edges=graph.number_of_edges())
    genes = {node: visible(_text(node), place) for node in graph}
    if len(set(genes.values()) - {""}) < len(genes):
        raise InputError("each node needs a name of its own when it is written as text", place)
    yield from genes.values()
    arcs = [
        Arc(
            genes[tail],
            genes[head],
            {str(name): _text(value) for name, value in data.items()},
            Place(f"{source}, edge {genes[tail]} -> {genes[head]}"),
        )
        for tail, head, data in graph.edges(data=True)
    ]
    yield from arc_records(arcs, source)


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value.strip()
    if pd.api.types.is_scalar(value) and pd.isna(value):
        return ""
    # One empty cell turns a column of gene numbers into floats.
    return str(value).removesuffix(".0")
