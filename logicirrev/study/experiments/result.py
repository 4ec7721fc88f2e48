"""A ranked table of candidate experiments."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from logicirrev.model.pulse import After, Release
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Experiment:
    perturb: str
    pulse: str
    """``ko`` or ``oe``."""
    given: str
    """The state to start in, as ``pulse`` and ``query`` take it."""
    measure: str
    change: str
    """``up`` or ``down``: the lasting change in the measured gene's activity."""
    p: float
    """The chance of that change, from such a start."""
    p_start: float
    """The chance that an attractor state is such a start."""
    p_any: float
    """The chance of that change, from any start that the pulse applies to."""


@dataclass(frozen=True)
class Experiments:
    gene: str | None
    experiments: tuple[Experiment, ...] = field(repr=False)
    """Those that perturb the gene or measure it: by falling p, then by falling p_start."""
    periods: Mapping[int, int]
    """The number of attractors of each period, in all the rule sets together."""
    pulse_classes: Mapping[str, float]
    """The chance of each class of irreversible pulse, when the flipped gene is picked uniformly too."""
    release: Release
    after: After
    rule_sets: int
    missing: tuple[str, ...]
    """Rule sets that are left out, since their attractors were not listed."""
    states_searched: bool
    """False for a study of a folder, which keeps no rules: ``given`` then names only the perturbed gene."""

    @property
    def complete(self) -> bool:
        return not self.missing

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(map(field_values, self.experiments), columns=field_names(Experiment))


def ranked(rows: Iterable[Experiment]) -> tuple[Experiment, ...]:
    tidy = (
        replace(row, p=rounded(row.p), p_start=rounded(row.p_start), p_any=rounded(row.p_any)) for row in rows
    )
    return tuple(sorted(tidy, key=lambda row: (-row.p, -row.p_start, field_values(row))))


def rounded(chance: float) -> float:
    """To fewer digits than summing disturbs, so that equal chances tie."""
    return min(1.0, float(f"{chance:.10g}"))
