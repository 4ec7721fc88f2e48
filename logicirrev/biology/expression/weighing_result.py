"""What ``weigh`` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from logicirrev.model.pulse import After, Release
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class WeighedGene:
    gene: str
    p_change: float
    """The chance that its activity changes under the knockout."""
    p_stay: float | None
    """That it is still changed after the release, given that it changed. None if it never does."""
    p_lasting: float
    """That both happen."""


@dataclass(frozen=True)
class Observation:
    """Whether each measured gene is on."""

    before: Mapping[str, bool]
    during: Mapping[str, bool]


@dataclass(frozen=True)
class Weighing:
    ko: tuple[str, ...]
    p: float
    """The chance that the knockout is irreversible."""
    genes: tuple[WeighedGene, ...]
    """By falling ``p_lasting``."""
    observations: Mapping[str, Observation]
    rule_sets: int
    """That the result is taken over."""
    starts: int
    without_start: tuple[str, ...]
    """The rule sets in which the knockout applies to no attractor state."""
    missing: Mapping[str, str]
    """The rule sets that ran into a limit, and which."""
    similarity: str
    pool: bool
    release: Release
    after: After

    @property
    def complete(self) -> bool:
        return not self.missing

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene. An undefined ``p_stay`` becomes NaN."""
        import pandas as pd

        frame = pd.DataFrame(map(field_values, self.genes), columns=field_names(WeighedGene))
        return frame.astype({"p_stay": float})
