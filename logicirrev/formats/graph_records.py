"""What every graph reader yields, and how those records become a graph with one sign for each pair."""

import re
import unicodedata
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from logicirrev.formats.table_rows import Row
from logicirrev.model.errors import InputError, InputWarning, Place
from logicirrev.model.names import some_of
from logicirrev.model.signed_graph import SignedGraph

MAX_GENES = 50_000

_SPELLINGS = {
    1: "+ -> → activate activates activation activator activating positive pos plus up induces induction "
    "promotes stimulates stimulation",
    -1: "- -| ⊣ repress represses repression repressor repressing inhibit inhibits inhibition inhibitor "
    "inhibiting negative neg minus down",
    0: "? +- -+ +/- -/+ ± dual both unknown na n/a nan none null",
}
_SIGNS = {"": 0} | {word: sign for sign, words in _SPELLINGS.items() for word in words.split()}
_NUMBER = re.compile(r"([-+]?[01])(?:[.,]0*)?(?:e[-+]?0+)?")
_DASHES = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}", "---")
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
    row: Row


def sign_of(cell: str) -> int | None:
    """None for text that spells no sign."""
    word = cell.casefold().translate(_DASHES)
    return int(number[1]) if (number := _NUMBER.fullmatch(word)) else _SIGNS.get(word)


def record_from(row: Row, columns: Sequence[int]) -> Record:
    """``columns`` are those of the source, the target and the sign."""
    source, target, spelling = map(row.cell, columns)
    for role, name in (("source", source), ("target", target)):
        if not name:
            raise InputError(f"the row has no {role}; expected a source, a target and a sign", row.place)
        if not name.isprintable():
            raise InputError(f"the name {name[:40]!r} holds an invisible character", row.place)
    if (sign := sign_of(spelling)) is None:
        cause = f"{spelling[:40]!r} is not a sign; expected 1, -1, +, -, activator, repressor or unknown"
        raise InputError(cause, row.place)
    return Record(source, target, sign, row)


def graph_from(records: Iterable[Record], both_signs: str, source: str) -> SignedGraph:
    signs: dict[Pair, list[int]] = {}
    unsigned = []
    for record in records:
        if not record.sign:
            unsigned.append(record.row)
        elif record.sign not in (seen := signs.setdefault((record.source, record.target), [])):
            seen.append(record.sign)
    settled = {pair: _settled(seen, both_signs) for pair, seen in signs.items()}
    graph = SignedGraph((*pair, sign) for pair, sign in settled.items() if sign)
    if len(graph.genes) > MAX_GENES:
        raise InputError(f"the graph has more than the limit of {MAX_GENES:,} genes", Place(source))
    notes = [_unsigned_note(unsigned), _both_signs_note(signs, both_signs), _case_note(graph)]
    if not graph.edges:
        cause = "; ".join(filter(None, ["the file gives no activating or repressing edge", *notes]))
        raise InputError(cause, Place(source))
    for note in filter(None, notes):
        warnings.warn(f"{source}: {note}", InputWarning, stacklevel=3)
    return graph


def _settled(seen: Sequence[int], both_signs: str) -> int:
    if len(seen) == 1 or both_signs == "last":
        return seen[-1]
    return {"drop": 0, "activate": 1, "repress": -1}[both_signs]


def _unsigned_note(rows: Sequence[Row]) -> str | None:
    if not rows:
        return None
    distinct = len({row.cells for row in rows})
    repeats = f" ({len(rows):,} with repeats)" if len(rows) > distinct else ""
    return (
        f"left out {distinct:,} row{'s' * (distinct > 1)}{repeats} of dual or unknown sign, "
        f"the first on line {rows[0].place.line}"
    )


def _both_signs_note(signs: Mapping[Pair, Sequence[int]], both_signs: str) -> str | None:
    pairs = [" -> ".join(pair) for pair, seen in signs.items() if len(seen) > 1]
    if not pairs:
        return None
    subject = "1 pair is" if len(pairs) == 1 else f"{len(pairs):,} pairs are"
    return (
        f"{subject} listed with both signs ({some_of(pairs, 2)}): {_OUTCOMES[both_signs]}; see --both-signs"
    )


def _case_note(graph: SignedGraph) -> str | None:
    first: dict[str, str] = {}
    twins = [
        f"{twin}/{gene}" for gene in graph.genes if (twin := first.setdefault(_folded(gene), gene)) != gene
    ]
    return (
        f"names that differ only in case or Unicode form were kept apart: {some_of(twins, 4)}"
        if twins
        else None
    )


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
