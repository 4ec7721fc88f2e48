"""Expression levels in TPM, from one count table or several."""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

import numpy as np
from numpy.typing import NDArray

from logicirrev.formats.counts.table import CountTable, read_counts
from logicirrev.formats.text import read_text
from logicirrev.model.errors import InputError, InputWarning, Place
from logicirrev.model.names import some_of

if TYPE_CHECKING:
    import pandas as pd

Counts: TypeAlias = "str | os.PathLike[str] | pd.DataFrame | Sequence[str | os.PathLike[str] | pd.DataFrame]"
Floats = NDArray[np.float64]


class Levels:
    """``tpm`` has a row for each of ``genes`` and a column for each of ``samples``.

    It is NaN where a table lacks the gene, and throughout a sample that has no reads.
    """

    def __init__(self, counts: Counts, genes: Sequence[str], pseudocount: float = 0) -> None:
        tables = [_table(item) for item in (counts if isinstance(counts, list | tuple) else [counts])]
        if not tables:
            raise InputError("give at least one count table")
        self.genes = tuple(genes)
        self.samples = tuple(sample for table in tables for sample in table.samples)
        self.source_of: dict[str, str] = {}
        for table in tables:
            if twice := [sample for sample in table.samples if sample in self.source_of]:
                cause = f"the sample {twice[0]!r} is also in {self.source_of[twice[0]]}; rename one of them"
                raise InputError(cause, Place(table.source))
            self.source_of |= dict.fromkeys(table.samples, table.source)
        self.empty = {
            sample
            for table in tables
            for sample, column in zip(table.samples, table.counts.T, strict=True)
            if not column.any()
        }
        # Samples must be on one scale, so lengths are used in all tables or in none.
        if lacking := [table.source for table in tables if table.lengths is None]:
            warn(f"{some_of(lacking)}: no 'length' column, so levels are counts per million rather than TPM")
        self.tpm: Floats = np.hstack(
            [_per_million(table, pseudocount, not lacking)[_rows(table, self.genes)] for table in tables]
        )
        if np.isnan(self.tpm).all():
            raise InputError(
                f"the counts have reads for none of the genes {some_of(self.genes, 3)}; "
                f"their genes have names such as {some_of(sorted(tables[0].rows_named), 3)}"
            )

    def check_knockout(self, gene: str, condition: str, before: list[int], during: list[int]) -> None:
        """Swapped samples would give a plausible and wrong result."""
        row = self.tpm[self.genes.index(gene)]
        if row[during].mean() >= row[before].mean():
            warn(f"condition {condition}: {gene} is no lower than in the wild type; are the samples swapped?")


def warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=4)


def _table(item: object) -> CountTable:
    if isinstance(item, str | os.PathLike):
        return read_counts(read_text(Path(item)), str(item))
    if hasattr(item, "to_csv"):
        return read_counts(item.to_csv(), "<data frame>")
    raise InputError(f"expected the path of a count table or a data frame, not {type(item).__name__}")


def _per_million(table: CountTable, pseudocount: float, by_length: bool) -> Floats:
    """With a last row of NaN, for the genes that are absent."""
    rates = table.counts + pseudocount
    if by_length and table.lengths is not None:
        rates = rates / table.lengths[:, None]
    # Sorted, so that the order of the rows cannot show in the last digit.
    totals = np.where(table.counts.any(axis=0), np.sort(rates, axis=0).sum(axis=0), np.nan)
    return np.vstack([1e6 * (rates / totals), np.full(len(table.samples), np.nan)])


def _rows(table: CountTable, genes: Sequence[str]) -> list[int]:
    """A name in another case will do, unless it is that of another gene."""
    wanted = set(genes)
    by_folded: dict[str, set[int]] = {}
    for name, named in table.rows_named.items():
        if name not in wanted:
            by_folded.setdefault(name.casefold(), set()).update(named)
    rows = []
    for gene in genes:
        found = table.rows_named.get(gene) or sorted(by_folded.get(gene.casefold(), [-1]))
        if len(found) > 1:
            cause = f"{gene!r} is also on line {table.places[found[0]].line}; keep one row, or add them up"
            raise InputError(cause, table.places[found[1]])
        rows.append(found[0])
    return rows
