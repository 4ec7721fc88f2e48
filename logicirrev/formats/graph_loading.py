"""Getting a signed graph: from a file, or the bundled example."""

from os import PathLike
from pathlib import Path

from logicirrev.formats import graph_regulondb, graph_table
from logicirrev.formats.graph_records import graph_from
from logicirrev.formats.table_rows import read_rows
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, Place, require_choice
from logicirrev.model.signed_graph import BOTH_SIGNS, SignedGraph

_FORMATS = (graph_regulondb, graph_table)
"""Modules with ``recognises(rows)`` and ``records(rows)``. The first that recognises a file reads it."""


def load_graph(path: str | PathLike[str], *, both_signs: str = "last") -> SignedGraph:
    """Read a source,target,sign table or RegulonDB's generegulation_tmp.txt.

    ``both_signs`` settles pairs that are listed with both: ``last``, ``drop``, ``activate`` or ``repress``.
    An ``InputWarning`` tells of those, and of rows that were left out.
    """
    require_choice("both_signs", both_signs, BOTH_SIGNS)
    source = str(path)
    rows = read_rows(read_text(Path(path)), source)
    if not rows:
        raise InputError("the file holds no edge; expected lines such as 'crp,melR,1'", Place(source))
    for reader in _FORMATS:
        if reader.recognises(rows):
            return graph_from(reader.records(rows), both_signs, source)
    raise InputError(
        "this is not a signed graph; expected the header 'source,target,sign', an edge such as "
        f"'crp,melR,1', or RegulonDB's generegulation_tmp.txt, and found {','.join(rows[0].cells)[:60]!r}",
        rows[0].place,
    )


def example_graph() -> SignedGraph:
    """A small bundled graph, made up for illustration."""
    package = Path(__file__).parent.parent
    folder = package if (package / "examples").is_dir() else package.parent
    return load_graph(folder / "examples" / "small_graph.csv")
