"""What the columns of a table of edges, or the attributes of an edge, may be called."""

import re
from collections.abc import Sequence

from logicirrev.formats.table_rows import Row, heading
from logicirrev.model.errors import InputError

# Each in order of preference.
SOURCE_GENES = ("regulatorgenename", "regulatorgene", "sourcegenesymbol", "sourcegene", "tfgene")
SOURCE = (
    *("source", "regulator", "from", "tf", "regulatorname", "tfname", "sourcename", "sourcenode"),
    *("transcriptionfactor", "src"),
)
TARGET = (
    *("targetgenesymbol", "target", "regulated", "to", "targetgene", "regulatedgene", "regulatedgenename"),
    *("regulatedname", "targetname", "targetnode", "gene", "genename"),
)
SIGN = (
    *("sign", "effect", "polarity", "mode", "modeofregulation", "mor", "regulation", "interaction"),
    *("interactiontype", "relation", "relationship", "function", "type", "edgetype", "weight"),
)
SOURCE_LOCUS = ("regulatorlocustag", "regulatorlocus", "sourcelocustag")
TARGET_LOCUS = ("targetlocustag", "genelocustag", "locustag", "locus")

_COLUMNS_TO_SEARCH = 1000


def headings_of(row: Row) -> list[str]:
    """RegulonDB numbers its columns, as in ``6)function``."""
    return [heading(re.sub(r"^\W?\d+\W", "", cell)) for cell in row.cells[:_COLUMNS_TO_SEARCH]]


def column_of(header: Row, names: Sequence[str]) -> int | None:
    cells = headings_of(header)
    for name in names:
        if cells.count(name) > 1:
            raise InputError(f"two columns are called {header.cells[cells.index(name)]!r}", header.place)
        if name in cells:
            return cells.index(name)
    return None
