"""Tables of read counts: a row for each gene, a column for each sample, and perhaps the genes' lengths."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from logicirrev.formats.counts.cells import has_decimal_commas, is_number, numbers_in
from logicirrev.formats.notes import note
from logicirrev.formats.table_rows import Row, heading, read_rows
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of

_NAME = re.compile(r"(external|ensembl|entrez)?(gene)?(id|name|symbol|s)?|locus(tag)?|(feature|target)(id)?")
_LENGTH = re.compile(r"(gene|transcript)?len(gth)?(bp|nt|kb)?")
_ANNOTATION = re.compile(
    r"chr(om(osome)?)?|start|end|stop|strand|description|product|(gene)?(bio)?type|eff(ective)?length"
)
_TOTAL = re.compile(r"(?i:(grand )?totals?:?)|Sum|__\w+")
"""Rows that are no gene: a spreadsheet's sum, and HTSeq's __no_feature and the like."""
_ROWS_TO_SEARCH = 20


@dataclass(frozen=True)
class CountTable:
    source: str
    samples: tuple[str, ...]
    counts: NDArray[np.float64]
    """A row for each gene, a column for each sample."""
    lengths: NDArray[np.float64] | None
    rows_named: Mapping[str, Sequence[int]]
    """A gene may have an id and a symbol. A name on several rows is a fault only once it is asked for."""
    places: tuple[Place, ...]


def read_counts(text: str, source: str) -> CountTable:
    header, rows = _header_and_body(read_rows(text, source), source)
    headings = [heading(cell) for cell in header.cells]
    naming = [column for column, name in enumerate(headings) if name and _NAME.fullmatch(name)] or [0]
    lengths = [column for column, name in enumerate(headings) if _LENGTH.fullmatch(name)]
    if len(lengths) > 1:
        raise InputError("two columns give the genes' lengths", header.place)
    rows = [row for row in rows if not _TOTAL.fullmatch(row.cell(naming[0]))]
    columns = _sample_columns(header, rows, {*naming, *lengths})
    rows_named: dict[str, list[int]] = {}
    for index, row in enumerate(rows):
        if not (names := {row.cell(column) for column in naming} - {""}):
            raise InputError("the row names no gene", row.place)
        for name in names:
            rows_named.setdefault(name, []).append(index)
    decimal_commas = has_decimal_commas(rows, columns + lengths)
    return CountTable(
        source,
        tuple(header.cells[column] for column in columns),
        numbers_in(header, rows, columns, decimal_commas),
        _lengths(header, rows, lengths[0], decimal_commas) if lengths else None,
        rows_named,
        tuple(row.place for row in rows),
    )


def _header_and_body(rows: Sequence[Row], source: str) -> tuple[Row, list[Row]]:
    """Rows above the header are a title, and so narrower than the table."""
    if len(rows) < 2:
        raise InputError("expected a header such as 'gene,length,WT_1,WT_2', then genes", Place(source))
    [(width, _)] = Counter(len(row.cells) for row in rows[1:][::-1]).most_common(1)
    wide = (index for index, row in enumerate(rows[:_ROWS_TO_SEARCH]) if len(row.cells) >= max(2, width - 1))
    start = next(wide, 0)
    header = rows[start]
    body = [row for row in rows[start + 1 :] if row.cells != header.cells]
    if all(map(is_number, header.cells[1:])) and not _NAME.fullmatch(heading(header.cells[0])):
        raise InputError("expected a header that names the samples, such as 'gene,WT_1,WT_2'", header.place)
    if len(header.cells) == width - 1:  # R's write.table gives the row names no heading
        header = Row(("", *header.cells), header.place)
    for row in body:
        if len(row.cells) > len(header.cells):
            raise InputError("the row has more cells than the header", row.place)
    return header, body


def _sample_columns(header: Row, rows: Sequence[Row], taken: set[int]) -> list[int]:
    columns, wordy = [], []
    for column, name in enumerate(header.cells):
        if column in taken or _ANNOTATION.fullmatch(heading(name)) or (column == 0 and not name):
            continue
        if not any(is_number(row.cell(column)) for row in rows):
            wordy += [name] if name else []
        elif not name:
            raise InputError(f"column {column + 1} has no name", header.place)
        else:
            columns.append(column)
    if not columns:
        raise InputError("no column holds counts; is this a table of genes by samples?", header.place)
    if wordy:
        note(f"left out these columns, which hold no number: {some_of(wordy)}", header.place)
    for name, times in Counter(header.cells[column] for column in columns).items():
        if times > 1:
            raise InputError(f"two columns are called {name!r}", header.place)
    return columns


def _lengths(header: Row, rows: Sequence[Row], column: int, decimal_commas: bool) -> NDArray[np.float64]:
    lengths = numbers_in(header, rows, [column], decimal_commas)[:, 0]
    if (too_short := np.flatnonzero(lengths < 1e-6)).size:
        raise InputError("a gene's length must be above 0", rows[too_short[0]].place)
    return lengths
