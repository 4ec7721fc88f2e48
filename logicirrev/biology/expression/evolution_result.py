"""What ``evolution`` returns."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Shift:
    condition: str
    gene: str
    fold_change: float
    shift: float
    predicted: str
    """``up``, ``down``, ``either`` (shortest paths of both signs) or ``none`` (no path)."""
    distance: int | None
    match: bool
    precision: float
    """The share of matches among this gene and those with larger shifts."""
    responds: bool | None
    """None if no response genes were given."""


@dataclass(frozen=True)
class Agreement:
    """One condition. The counts are of genes whose shift is above the threshold."""

    wild_type: tuple[str, ...]
    evolved: Mapping[str, tuple[str, ...]]
    """The columns of each strain."""
    above: int
    matches: int
    mean_precision: float | None
    p_value: float | None
    responders_above: int | None
    responders_matching: int | None
    left_out: Mapping[str, str]
    """For each gene that has no shift: why."""


@dataclass(frozen=True)
class Evolution:
    ko: str
    conditions: Mapping[str, Agreement]
    shifts: tuple[Shift, ...]
    """By condition, then by falling size."""
    response_p_value: float | None
    """Of the lead of matching response genes over other matching genes, in all conditions at once."""
    threshold: float
    pseudocount: float
    shuffles: int
    seed: int

    def to_frame(self) -> "pd.DataFrame":
        """A row for each condition and gene."""
        import pandas as pd

        frame = pd.DataFrame(map(field_values, self.shifts), columns=field_names(Shift))
        return frame.astype({"distance": "Int64"})
