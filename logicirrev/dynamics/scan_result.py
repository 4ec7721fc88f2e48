"""What a scan returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Literal

from logicirrev.formats.phrases import repr_with_counts
from logicirrev.model.names import find_gene
from logicirrev.model.pulse import After, Release
from logicirrev.model.question import Verdict
from logicirrev.model.weighting import Weight, ratio

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class GeneResult:
    """The chance ``p`` that flipping this gene for a while changes the attractor.

    ``q`` is the chance that the gene is on. ``p_ko`` and ``p_oe`` are p given that it is on and off,
    or None if it never is. ``p_se`` is the standard error of a sampled p, else None. ``verdict`` says
    whether any attractor state has an irreversible flip. If a count passed its budget,
    ``not_computed`` says why, and the numbers that needed it are None.
    """

    gene: str
    p: float | None
    q: float | None
    p_ko: float | None
    p_oe: float | None
    p_se: float | None
    verdict: Verdict
    not_computed: str | None = None


def gene_result(
    gene: str,
    verdict: Verdict,
    total: int,
    is_on: Fraction | int,
    ko: Fraction | int,
    oe: Fraction | int,
    p_se: float | None = None,
) -> GeneResult:
    """From the total weight, and that of the starts with the gene on, and of irreversible flips each way."""
    p, q = ratio(ko + oe, total), ratio(is_on, total)
    return GeneResult(gene, p, q, ratio(ko, is_on), ratio(oe, total - is_on), p_se, verdict)


@dataclass(frozen=True)
class ScanResult:
    """``genes`` is sorted by falling p, then verdict and name; ``result["crp"]`` gives one of them."""

    genes: tuple[GeneResult, ...]
    attractors: int | None
    """None if they could not be found; the method is then ``partial``."""
    periods: Mapping[int, int]
    method: Literal["list", "count", "partial"]
    complete: bool
    """False if some gene is marked ``not_computed``."""
    release: Release
    after: After
    weight: Weight
    samples: int | None
    """The number of random starts behind basin weights; None when the result is exact."""
    seed: int | None
    """Of those random starts."""

    def __getitem__(self, gene: str) -> GeneResult:
        by_name = {result.gene: result for result in self.genes}
        return by_name[find_gene(gene, by_name)]

    def __contains__(self, gene: object) -> bool:
        return any(gene in (result, result.gene) for result in self.genes)

    def __iter__(self) -> Iterator[GeneResult]:
        return iter(self.genes)

    def __len__(self) -> int:
        return len(self.genes)

    def __repr__(self) -> str:
        return repr_with_counts(self)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene, with the columns of the CSV output. None becomes NaN."""
        import pandas as pd

        frame = pd.DataFrame(list(map(vars, self.genes)), columns=columns_of(self))
        return frame.astype(
            {column: float for column in ("p", "q", "p_ko", "p_oe", "p_se") if column in frame}
        )


def columns_of(result: ScanResult) -> list[str]:
    """A sample, or a gap, brings the columns that say so."""
    columns = ["gene", "p", "q", "p_ko", "p_oe"]
    if result.samples:
        return [*columns, "p_se", "verdict"]
    return columns if result.complete else [*columns, "verdict", "not_computed"]
