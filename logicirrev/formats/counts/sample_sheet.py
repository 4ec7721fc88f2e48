"""The sample sheet: which samples are the wild type, the knockout and the evolved strains of a condition."""

from pathlib import Path
from typing import NamedTuple

from logicirrev.formats.table_rows import heading, read_rows
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, Place

ONLY_CONDITION = "default"

_ROLES = {
    **dict.fromkeys(("wildtype", "wt", "before", "control"), "wild_type"),
    **dict.fromkeys(("knockout", "ko", "during"), "knockout"),
    "evolved": "evolved",
}
_COLUMNS = ("sample", "role", "condition", "strain")
_ROWS_TO_SEARCH = 20


class Entry(NamedTuple):
    sample: str
    role: str
    condition: str
    strain: str
    """Entries of one strain are replicates."""
    place: Place | None = None


def role_named(name: str, place: Place | None = None) -> str:
    if (role := _ROLES.get(heading(str(name)))) is None:
        raise InputError(f"the role must be wild_type, knockout or evolved, not {name!r}", place)
    return role


def load_sample_sheet(path: Path) -> list[Entry]:
    rows = read_rows(read_text(path), str(path))
    for index, header in enumerate(rows[:_ROWS_TO_SEARCH]):
        headings = [heading(cell) for cell in header.cells]
        if {"sample", "role"} <= set(headings):
            body = [row for row in rows[index + 1 :] if row.cells != header.cells]
            break
    else:
        expected = "expected a header with 'sample' and 'role', and perhaps 'condition' and 'strain'"
        raise InputError(expected, rows[0].place if rows else Place(str(path)))
    if twice := [name for name in _COLUMNS if headings.count(name) > 1]:
        raise InputError(f"two columns are called {twice[0]!r}", header.place)
    if not body:
        raise InputError("the sheet names no sample", header.place)
    entries = []
    for row in body:
        if len(row.cells) > len(header.cells):
            raise InputError("the row has more cells than the header", row.place)
        cells = {name: row.cell(column) for column, name in enumerate(headings)}
        if empty := [name for name in ("sample", "role", "condition") if cells.get(name) == ""]:
            raise InputError(f"the row gives no {empty[0]}", row.place)
        role, condition = role_named(cells["role"], row.place), cells.get("condition", ONLY_CONDITION)
        strain = cells.get("strain") or cells["sample"]
        entries.append(Entry(cells["sample"], role, condition, strain, row.place))
    return entries
