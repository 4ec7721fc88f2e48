"""All attractors of a network."""

from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

import numpy as np

from logicirrev.dynamics.listing.assembly import Cycles, list_cycles
from logicirrev.dynamics.packed import Words, as_strings, order_by_name, unpack
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.network import Network, require_network

if TYPE_CHECKING:
    import pandas as pd

_CHARACTERS_AT_ONCE = 1 << 22


class Attractors:
    """Iterating gives each attractor as its states in order of time, shortest period first.

    A state is a string of 0 and 1, a character for each of ``genes``.
    """

    def __init__(self, genes: tuple[str, ...], cycles: Cycles) -> None:
        self.genes = genes
        self._cycles = cycles

    @property
    def count(self) -> int:
        return sum(self.periods.values())

    @property
    def periods(self) -> Mapping[int, int]:
        """How many attractors have each period."""
        return {period: len(states) for period, states in self._cycles.items()}

    def __len__(self) -> int:
        return self.count

    def __iter__(self) -> Iterator[tuple[str, ...]]:
        for period, states in self._cycles.items():
            states = self._in_order(states)
            batch = max(1, _CHARACTERS_AT_ONCE // (period * len(self.genes)))
            for first in range(0, len(states), batch):
                strings = as_strings(states[first : first + batch], len(self.genes))
                yield from zip(*[iter(strings)] * period, strict=True)

    def __repr__(self) -> str:
        return f"Attractors(count={self.count}, periods={self.periods})"

    def to_frame(self) -> "pd.DataFrame":
        """A row for each state, indexed by attractor, period and phase; a column of 0 and 1 for each gene."""
        import pandas as pd

        labels, values = [], []
        numbered = 0
        for period, states in self._cycles.items():
            attractor, phase = np.divmod(np.arange(len(states) * period), period)
            labels.append([attractor + numbered, np.full_like(phase, period), phase])
            values.append(unpack(self._in_order(states), len(self.genes)).reshape(len(phase), -1))
            numbered += len(states)
        index = pd.MultiIndex.from_arrays(list(np.hstack(labels)), names=["attractor", "period", "phase"])
        return pd.DataFrame(np.vstack(values).view(np.int8), index=index, columns=list(self.genes))

    def _in_order(self, states: Words) -> Words:
        """Each cycle from its least state on, and the cycles by that state."""
        count, period, words = states.shape
        rank = np.empty(count * period, np.intp)
        rank[order_by_name(states.reshape(-1, words), self.genes)] = np.arange(len(rank))
        by_cycle = rank.reshape(count, period)
        order = np.argsort(by_cycle.min(axis=1))
        phases = (by_cycle.argmin(axis=1)[order, None] + np.arange(period)) % period
        ordered: Words = states[order[:, None], phases]
        return ordered


def attractors(
    model: Network, *, timeout: float | None = None, progress: Progress | None = None
) -> Attractors:
    """List every attractor. Raises LimitError if they do not fit in memory, or time runs out."""
    require_network(model)
    return Attractors(model.genes, list_cycles(Transition.of(model), Effort(timeout, progress=progress)))
