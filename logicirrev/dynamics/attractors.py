"""All attractors of a network."""

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from logicirrev.dynamics.attractor_count import periods_and_method
from logicirrev.dynamics.listing.assembly import first_cycles, list_cycles, periods_of
from logicirrev.dynamics.listing.component import Cycles, TooManyError
from logicirrev.dynamics.packed import Words, as_strings, order_by_name, unpack
from logicirrev.encodings.compaction import compact_transition
from logicirrev.formats.phrases import whole
from logicirrev.model.effort import DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.errors import LimitError, require_whole_number
from logicirrev.model.network import Network, require_network

if TYPE_CHECKING:
    import pandas as pd

_CHARACTERS_AT_ONCE = 1 << 22


class Attractors:
    """Iterating gives each attractor as its states in order of time, shortest period first.

    A state is a string of 0 and 1, a character for each of ``genes``.
    """

    def __init__(self, genes: tuple[str, ...], cycles: Cycles, periods: Mapping[int, int]) -> None:
        self.genes = genes
        self.count = sum(periods.values())
        self.periods = periods
        """How many attractors the network has of each period."""
        self._cycles = cycles

    def __len__(self) -> int:
        """How many are listed: ``count``, unless there was a limit."""
        return sum(map(len, self._cycles.values()))

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        for period, states in self._cycles.items():
            batch = max(1, _CHARACTERS_AT_ONCE // (period * len(self.genes)))
            for first in range(0, len(states), batch):
                strings = as_strings(states[first : first + batch], len(self.genes))
                yield from zip(*[iter(strings)] * period, strict=True)

    def __repr__(self) -> str:
        return f"Attractors(count={whole(self.count, brief=True)}, listed={len(self):,})"

    def to_frame(self) -> "pd.DataFrame":
        """A row for each state, indexed by attractor, period and phase; a column of 0 and 1 for each gene."""
        import pandas as pd

        labels = [np.zeros((3, 0), np.intp)]
        values = [np.zeros((0, len(self.genes)), np.bool_)]
        numbered = 0
        for period, states in self._cycles.items():
            attractor, phase = np.divmod(np.arange(len(states) * period), period)
            labels.append(np.array([attractor + numbered, np.full_like(phase, period), phase]))
            values.append(unpack(states, len(self.genes)).reshape(len(phase), -1))
            numbered += len(states)
        index = pd.MultiIndex.from_arrays(list(np.hstack(labels)), names=["attractor", "period", "phase"])
        return pd.DataFrame(np.vstack(values).view(np.int8), index=index, columns=list(self.genes))


def attractors(
    model: Network,
    *,
    limit: int | None = None,
    memory: int = DEFAULT_MEGABYTES,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Attractors:
    """List every attractor, or only ``limit`` of them; the counts are exact either way.

    ``memory`` is in megabytes for each process, if they must be counted. Raises LimitError if time runs
    out, or if there is no ``limit`` and they do not fit in memory.
    """
    require_network(model)
    if limit is not None:
        require_whole_number("limit", limit, 0)
    transition, effort = compact_transition(model), Effort(timeout, workers, progress)
    budget = Budget(math.inf, memory)
    try:
        cycles = list_cycles(transition, effort)
        periods = periods_of(cycles)
    except TooManyError as error:
        if limit is None:
            raise LimitError(f"{error}; count them (--count), or list some (--limit N)") from None
        # With one worker, so that which attractors are kept does not depend on how work was shared.
        cycles = list_cycles(transition, Effort(effort.timeout_left, 1, progress), keep=max(1, limit))
        periods = periods_and_method(model, transition, "auto", effort, budget)[0]
    in_order = {period: _in_order(states, model.genes) for period, states in cycles.items()}
    return Attractors(model.genes, in_order if limit is None else first_cycles(in_order, limit), periods)


def _in_order(states: Words, genes: tuple[str, ...]) -> Words:
    """Each cycle from its least state on, and the cycles by that state."""
    count, period, words = states.shape
    rank = np.empty(count * period, np.intp)
    rank[order_by_name(states.reshape(-1, words), genes)] = np.arange(len(rank))
    by_cycle = rank.reshape(count, period)
    order = np.argsort(by_cycle.min(axis=1))
    phases = (by_cycle.argmin(axis=1)[order, None] + np.arange(period)) % period
    ordered: Words = states[order[:, None], phases]
    return ordered
