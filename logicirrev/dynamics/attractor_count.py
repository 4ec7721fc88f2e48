"""How many attractors a network has, even where they cannot be listed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from logicirrev.dynamics.counting.census import census
from logicirrev.dynamics.listing.assembly import periods_of
from logicirrev.dynamics.method import listed_if_chosen
from logicirrev.encodings.compaction import compact_transition
from logicirrev.model.effort import DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Method

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class AttractorCount:
    """Exact integers, in all and by period. ``method`` says how they were found."""

    count: int
    periods: Mapping[int, int]
    method: Literal["list", "count"]

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(list(self.periods.items()), columns=["period", "attractors"])


def count_attractors(
    model: Network,
    *,
    method: Method = "auto",
    memory: int = DEFAULT_MEGABYTES,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> AttractorCount:
    """``memory`` is in megabytes for each counting process. Raises LimitError if it, or time, runs out."""
    require_network(model)
    effort, budget = Effort(timeout, workers, progress), Budget(math.inf, memory)
    if cycles := listed_if_chosen(method, compact_transition(model), 0, effort):
        periods = periods_of(cycles)
        return AttractorCount(sum(periods.values()), periods, "list")
    with census(model, Protocol(), effort, budget) as counted:
        return AttractorCount(sum(counted.periods.values()), counted.periods, "count")
