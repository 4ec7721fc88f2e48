"""Getting a signed graph: from a file, from an object, or the bundled example."""

import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.formats.examples import examples_folder
from logicirrev.formats.graphs import table
from logicirrev.formats.graphs.census import require_small_graphml, require_small_table
from logicirrev.formats.graphs.graphml import graphml_entries
from logicirrev.formats.graphs.records import Entry, graph_from, record_from
from logicirrev.formats.graphs.rows import are_edges, row_entries
from logicirrev.formats.models.aeon import aeon_regulations, looks_like_aeon
from logicirrev.formats.models.booleannet import looks_like_booleannet
from logicirrev.formats.models.cnet import looks_like_cnet
from logicirrev.formats.notes import note
from logicirrev.formats.sniffing import first_lines, has_rule_header
from logicirrev.formats.table_rows import Row, read_rows
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, Place, require_choice
from logicirrev.model.signed_graph import BOTH_SIGNS, SignedGraph

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd

_XML = re.compile(r"[\s\ufeff]*+<(?:\?xml|!--|!DOCTYPE|(?:\w++:)?(?:graphml|sbml)\b)")
_BNET_RULE = re.compile(r"[^,]++,(?=[^,]*+$).*?(?:[&!]|(?<!-)\||\b(?:and|or|not)\b)")
_AEON_RULE = re.compile(r"^[ \t]*+\$", re.MULTILINE)


def load_graph(
    source: "str | PathLike[str] | pd.DataFrame | nx.DiGraph",
    *,
    both_signs: str = "last",
    join_names: bool = False,
) -> SignedGraph:
    """Read a table of edges, SIF, GraphML or .aeon, whatever the file is called; or a frame or a DiGraph.

    ``both_signs`` settles pairs that are listed with both: ``last``, ``drop``, ``activate`` or ``repress``.
    ``join_names`` takes regulators such as CRP and FlhDC for the targets crp, flhD and flhC.
    An ``InputWarning`` tells of those, and of rows that were left out.
    """
    require_choice("both_signs", both_signs, BOTH_SIGNS)
    if isinstance(source, str | PathLike):
        name = str(source)
        entries = text_entries(read_text(Path(source)), name)
    else:
        from logicirrev.formats.graphs.objects import object_entries  # pandas is slow to load

        name = f"<{type(source).__name__}>"
        entries = object_entries(source, name)
    return graph_from(entries, name, both_signs, join_names)


def example_graph() -> SignedGraph:
    """A small bundled graph, made up for illustration."""
    return load_graph(examples_folder() / "small_graph.csv")


def text_entries(text: str, source: str) -> Iterable[Entry]:
    if _XML.match(text):
        if re.search(r"<(?:\w++:)?sbml[\s>]", text[:10_000]):
            raise _model_given(source)
        require_small_graphml(text, source)
        return graphml_entries(text, source)
    require_small_table(text, source)
    lines = first_lines(text)
    is_like_model = looks_like_cnet(lines) or looks_like_booleannet(lines) or has_rule_header(lines)
    if is_like_model and not table.recognises(read_rows(text, source)):
        raise _model_given(source)
    if looks_like_aeon(lines):
        try:
            return _aeon_entries(text, source)
        except InputError:
            # SIF may spell its signs with arrows too, and a name in a table may hold one.
            rows = read_rows(text, source)
            if not (table.recognises(rows) if _AEON_RULE.search(text) else are_edges(rows)):
                raise
    rows = read_rows(text, source)
    if are_edges(rows):
        return row_entries(rows, source)
    if any(map(_BNET_RULE.match, lines)):
        raise _model_given(source)
    # A comma in a title or a name does not make it the separator.
    return row_entries(spaced if are_edges(spaced := read_rows(text, source, " ")) else rows, source)


def _aeon_entries(text: str, source: str) -> list[Entry]:
    entries: list[Entry] = [
        record_from(Row((regulator, target, str(sign or 0)), Place(source, line)))
        for regulator, target, sign, line in aeon_regulations(text, source)
    ]
    if _AEON_RULE.search(text):
        note("this is a model with rules; they were ignored, and its regulations read", Place(source))
    return entries


def _model_given(source: str) -> InputError:
    return InputError(
        "this is a model with rules, not a signed graph; 'scan', and 'query' without --any-rules, take "
        "models, and 'convert --to aeon' writes a model's graph",
        Place(source),
    )
