"""What every graph reader yields, and how those records become a graph with one sign for each pair."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from logicirrev.formats.graphs.names import genes_of_proteins, joined_note, twins_note
from logicirrev.formats.graphs.signs import is_mechanism, sign_of
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of
from logicirrev.model.signed_graph import SignedGraph

MAX_GENES = 50_000
MAX_EDGES = 500_000

_OUTCOMES = {
    "last": "the last row's sign was taken",
    "drop": "left out",
    "activate": "taken as activating",
    "repress": "taken as repressing",
}

Pair = tuple[str, str]


class Record(NamedTuple):
    source: str
    target: str
    sign: int
    """1, -1, or 0 for dual and unknown."""
    spelling: str
    row: Row


class Layout(NamedTuple):
    """Which cells of a row hold what."""

    sources: slice
    targets: slice
    sign: int

    @classmethod
    def of(cls, source: int, target: int, sign: int) -> "Layout":
        return cls(slice(source, source + 1), slice(target, target + 1), sign)


Entry = Record | str
"""An edge, or the name of a gene that is listed without one."""


def record_from(row: Row, columns: Sequence[int] = (0, 1, 2)) -> Record:
    """``columns`` are those of the source, the target and the sign."""
    source, target, spelling = map(row.cell, columns)
    for role, name in (("source", source), ("target", target)):
        if not name:
            raise InputError(f"the row has no {role}; expected a source, a target and a sign", row.place)
        visible(name, row.place)
    if (sign := sign_of(spelling)) is None:
        cause = f"{spelling[:40]!r} is not a sign; expected 1, -1, +, -, activator, repressor or unknown"
        raise InputError(cause, row.place)
    return Record(source, target, sign, spelling, row)


def visible(name: str, place: Place) -> str:
    if not name.isprintable():
        raise InputError(f"the name {name[:40]!r} holds an invisible character", place)
    return name


def require_within_limits(place: Place, *, genes: int = 0, edges: int = 0) -> None:
    if genes > MAX_GENES:
        raise InputError(f"the graph has more than the limit of {MAX_GENES:,} genes", place)
    if edges > MAX_EDGES:
        raise InputError(f"the graph has more than the limit of {MAX_EDGES:,} edges", place)


def graph_from(entries: Iterable[Entry], source: str, both_signs: str, join_names: bool) -> SignedGraph:
    place = Place(source)
    listed, lone = _collected(entries, place)
    records = [record for record in listed if record.sign]
    notes = [_unsigned_note([record.row for record in listed if not record.sign]), _mechanism_note(records)]
    if join_names:
        regulators, targets = Counter(record.source for record in records), _ends(listed)[1]
        genes = genes_of_proteins(regulators, targets)
        records, _ = _collected(_renamed(records, genes), place)
        notes.append(joined_note(genes, regulators, targets))
    signs: dict[Pair, list[int]] = {}
    for record in records:
        if record.sign not in (seen := signs.setdefault((record.source, record.target), [])):
            seen.append(record.sign)
    settled = {pair: _settled(seen, both_signs) for pair, seen in signs.items()}
    graph = SignedGraph(((*pair, sign) for pair, sign in settled.items() if sign), lone)
    notes += _both_signs_note(signs, both_signs), twins_note(*_ends(records), may_join=not join_names)
    if not graph.edges:
        cause = "; ".join(filter(None, ["there is no activating or repressing edge", *notes]))
        raise InputError(cause, place)
    for text in filter(None, notes):
        note(text, place)
    return graph


def _collected(entries: Iterable[Entry], place: Place) -> tuple[list[Record], set[str]]:
    """The edges, and the genes that have none. Reading stops as soon as a limit is passed."""
    records, names = [], set()
    for entry in entries:
        if isinstance(entry, str):
            names.add(entry)
        else:
            records.append(entry)
            names.update(entry[:2])
        require_within_limits(place, genes=len(names), edges=len(records))
    return records, names.difference(*_ends(records))


def _ends(records: Sequence[Record]) -> tuple[set[str], set[str]]:
    return {record.source for record in records}, {record.target for record in records}


def _renamed(records: Iterable[Record], genes: Mapping[str, Sequence[str]]) -> Iterator[Record]:
    for record in records:
        yield from (record._replace(source=gene) for gene in genes.get(record.source, [record.source]))


def _settled(seen: Sequence[int], both_signs: str) -> int:
    if len(seen) == 1 or both_signs == "last":
        return seen[-1]
    return {"drop": 0, "activate": 1, "repress": -1}[both_signs]


def _unsigned_note(rows: Sequence[Row]) -> str | None:
    if not rows:
        return None
    distinct = len({row.cells for row in rows})
    repeats = f" ({len(rows):,} with repeats)" if len(rows) > distinct else ""
    first = f", the first on line {rows[0].place.line}" if rows[0].place.line else ""
    return f"left out {distinct:,} row{'s' * (distinct > 1)}{repeats} of dual or unknown sign{first}"


def _mechanism_note(records: Iterable[Record]) -> str | None:
    uses = Counter((record.spelling.casefold(), record.sign) for record in records)
    read = [f"{word} {sign:+} ({rows:,})" for (word, sign), rows in uses.most_common() if is_mechanism(word)]
    return f"some rows name a mechanism, and got its usual sign: {some_of(read, 12)}" if read else None


def _both_signs_note(signs: Mapping[Pair, Sequence[int]], both_signs: str) -> str | None:
    pairs = [" -> ".join(pair) for pair, seen in signs.items() if len(seen) > 1]
    if not pairs:
        return None
    subject = "1 pair is" if len(pairs) == 1 else f"{len(pairs):,} pairs are"
    return (
        f"{subject} listed with both signs ({some_of(pairs, 2)}): {_OUTCOMES[both_signs]}; see --both-signs"
    )
