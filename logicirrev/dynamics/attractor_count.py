"""How many attractors a network has, even where they cannot be listed."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from logicirrev.dynamics.counting.census import census
from logicirrev.dynamics.method import counting_if_too_many, listed_periods
from logicirrev.encodings.compaction import compact_transition
from logicirrev.encodings.transition import Transition
from logicirrev.formats.phrases import repr_with_counts
from logicirrev.model.effort import DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.errors import require_choice
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import METHODS, Method

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class AttractorCount:
    """Exact integers, in all and by period. ``method`` says how they were found."""

    count: int
    periods: Mapping[int, int]
    method: Literal["list", "count"]

    def __repr__(self) -> str:
        return repr_with_counts(self)

    def to_frame(self) -> "pd.DataFrame":
        from logicirrev.formats.frames import frame_with_counts

        return frame_with_counts(("period", "attractors"), self.periods.items())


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
    require_choice("method", method, METHODS)
    periods, used = periods_and_method(model, compact_transition(model), method, effort, budget)
    return AttractorCount(sum(periods.values()), periods, used)


def periods_and_method(
    model: Network, transition: Transition, method: Method, effort: Effort, budget: Budget
) -> tuple[dict[int, int], Literal["list", "count"]]:
    if method != "count":
        with counting_if_too_many(method):
            return listed_periods(method, transition, effort), "list"
    with census(model, Protocol(), effort, budget) as counted:
        return counted.periods, "count"
