"""How many attractors and pulses survive. Every field is a sum, so results of many models add up."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import astuple, dataclass
from typing import TYPE_CHECKING, TypeVar

from logicirrev.model.errors import InputError, require_choice
from logicirrev.model.pulse import After, Release

if TYPE_CHECKING:
    import pandas as pd

Key = TypeVar("Key")
Value = TypeVar("Value")

ATTRACTOR_COLUMNS = (
    *("attractors", "surviving", "quick", "steady_genes", "kept_genes"),
    *("share", "quick_share", "kept_share"),
)
PULSE_COLUMNS = ("irreversible", "surviving", "quick", "share", "quick_share")


@dataclass(frozen=True)
class AttractorSurvival:
    attractors: int
    surviving: int
    """Those whose steady genes form a trap space."""
    quick: int
    """Those in which no steady gene has two oscillating regulators. They all survive."""
    steady_genes: int
    """Summed over the attractors."""
    kept_genes: int
    """The steady genes that stay fixed in the smallest trap space around their attractor."""

    @property
    def share(self) -> float | None:
        return _share(self.surviving, self.attractors)

    @property
    def quick_share(self) -> float | None:
        return _share(self.quick, self.attractors)

    @property
    def kept_share(self) -> float | None:
        return _share(self.kept_genes, self.steady_genes)


@dataclass(frozen=True)
class PulseSurvival:
    """Each gene's flips from one attractor weigh 1 in all, split evenly over phases and releases."""

    irreversible: float
    surviving: float
    """Those whose two attractors survive, and have disjoint trap spaces."""
    quick: float
    """The same, with both attractors judged by the quick test."""

    @property
    def share(self) -> float | None:
        return _share(self.surviving, self.irreversible)

    @property
    def quick_share(self) -> float | None:
        return _share(self.quick, self.irreversible)


@dataclass(frozen=True)
class Survival:
    periods: Mapping[int, AttractorSurvival]
    genes: Mapping[str, PulseSurvival]
    """By flipped gene, most irreversible first."""
    pulse_classes: Mapping[str, PulseSurvival]
    """By the kinds of attractor that a pulse joins."""
    release: Release
    after: After

    @property
    def attractors(self) -> AttractorSurvival:
        return _all_attractors(self.periods.values())

    @property
    def cycles(self) -> AttractorSurvival:
        """The attractors that are not fixed points."""
        return _all_attractors(row for period, row in self.periods.items() if period > 1)

    @property
    def pulses(self) -> PulseSurvival:
        return _all_pulses(self.pulse_classes.values())

    @classmethod
    def pool(cls, results: Iterable["Survival"]) -> "Survival":
        """The sums over several models, in which each attractor of each model counts once."""
        results = list(results) if isinstance(results, Iterable) else [results]
        if others := [result for result in results if not isinstance(result, Survival)]:
            raise InputError(f"expected results of asynchronous, not {type(others[0]).__name__}")
        if len({(result.release, result.after) for result in results}) != 1:
            raise InputError("pooling needs at least one result, and the same release and after in all")
        periods = _grouped(result.periods for result in results)
        genes = _grouped(result.genes for result in results)
        classes = _grouped(result.pulse_classes for result in results)
        return cls(
            {period: _all_attractors(periods[period]) for period in sorted(periods)},
            ranked({gene: _all_pulses(rows) for gene, rows in genes.items()}),
            {name: _all_pulses(rows) for name, rows in classes.items()},
            results[0].release,
            results[0].after,
        )

    def to_frame(self, by: str = "gene") -> "pd.DataFrame":
        """Pulses by ``gene`` or ``class``, or attractors by ``period``."""
        import pandas as pd

        require_choice("by", by, ("gene", "class", "period"))
        columns = ATTRACTOR_COLUMNS if by == "period" else PULSE_COLUMNS
        rows = self.periods if by == "period" else self.genes if by == "gene" else self.pulse_classes
        cells = [[getattr(row, column) for column in columns] for row in rows.values()]
        frame = pd.DataFrame(cells, index=pd.Index(list(rows), name=by), columns=list(columns))
        return frame.astype({column: float for column in columns if column.endswith("share")})


def ranked(genes: Mapping[str, PulseSurvival]) -> dict[str, PulseSurvival]:
    return dict(sorted(genes.items(), key=lambda item: (-item[1].irreversible, item[0])))


def _share(part: float, whole: float) -> float | None:
    return part / whole if whole else None


def _all_attractors(rows: Iterable[AttractorSurvival]) -> AttractorSurvival:
    return AttractorSurvival(*map(sum, zip((0,) * 5, *map(astuple, rows), strict=True)))


def _all_pulses(rows: Iterable[PulseSurvival]) -> PulseSurvival:
    return PulseSurvival(*map(math.fsum, zip(*map(astuple, rows), strict=True)))


def _grouped(tables: Iterable[Mapping[Key, Value]]) -> dict[Key, list[Value]]:
    groups = defaultdict(list)
    for table in tables:
        for key, row in table.items():
            groups[key].append(row)
    return groups
