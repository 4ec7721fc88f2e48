"""What a scan returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from logicirrev.model.names import find_gene
from logicirrev.model.pulse import After, Release
from logicirrev.model.weighting import Weight

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class GeneResult:
    """The chance ``p`` that flipping this gene for a while changes the attractor.

    ``q`` is the chance that the gene is on. ``p_ko`` and ``p_oe`` are p given that it is on and off,
    or None if it never is. ``p_se`` is the standard error of a sampled p, else None.
    """

    gene: str
    p: float
    q: float
    p_ko: float | None
    p_oe: float | None
    p_se: float | None


@dataclass(frozen=True)
class ScanResult:
    """``genes`` is sorted by falling p, then by name; ``result["crp"]`` gives one of them."""

    genes: tuple[GeneResult, ...]
    attractors: int
    periods: Mapping[int, int]
    release: Release
    after: After
    weight: Weight
    samples: int | None
    """The number of random starts behind basin weights; None when the result is exact."""

    def __getitem__(self, gene: str) -> GeneResult:
        by_name = {result.gene: result for result in self.genes}
        return by_name[find_gene(gene, by_name)]

    def __iter__(self) -> Iterator[GeneResult]:
        return iter(self.genes)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene. None becomes NaN; ``p_se`` is there only for a sample."""
        import pandas as pd

        numbers = ["p", "q", "p_ko", "p_oe"] + (["p_se"] if self.samples else [])
        frame = pd.DataFrame(list(map(vars, self.genes)), columns=["gene", *numbers])
        return frame.astype(dict.fromkeys(numbers, float))
