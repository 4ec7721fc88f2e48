"""A network's listed attractors with their weights, served in batches for the kernel."""

from collections.abc import Iterator
from functools import cached_property

from logicirrev.dynamics import basins
from logicirrev.dynamics.batch import Batch, pieces_of
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.listing.component import Cycles
from logicirrev.dynamics.lookup import Lookup
from logicirrev.dynamics.packed import Words
from logicirrev.encodings.components import core_genes
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.weighting import Weighting


class Landscape:
    def __init__(
        self,
        genes: tuple[str, ...],
        transition: Transition,
        cycles: Cycles,
        weighting: Weighting,
        pulses_per_state: int,
        effort: Effort,
    ) -> None:
        self.genes, self.cycles = genes, cycles
        self.attractors = sum(len(states) for states in cycles.values())
        self.states = sum(period * len(states) for period, states in cycles.items())
        self.samples: int | None = None
        """The number of random starts behind the weights; None when they are exact."""
        self.is_weighted = weighting.weight == "basin"
        pulses = pulses_per_state * (self.states + 64 * len(cycles))
        if not self.is_weighted:
            self.kernel = Kernel(transition, pulses, effort)
            self.total_weight, self._weights = self.attractors, None
            return
        core = core_genes(transition)
        if len(core) > basins.MAX_EXACT_GENES:
            self.samples = weighting.samples
        self.total_weight = self.samples or 1 << len(core)
        self.kernel = Kernel(transition, pulses + self.total_weight, effort)
        if self.samples:
            starts = basins.random_starts(genes, self.samples, weighting.seed)
        else:
            starts = basins.every_start(self.kernel, core)
        self._weights = basins.arrivals(self.kernel, self.lookup, starts, self.total_weight, effort)

    @cached_property
    def lookup(self) -> Lookup:
        return Lookup(self.cycles)

    def batches(self, max_states: int) -> Iterator[Batch]:
        return (self.batch(*piece) for piece in pieces_of(self.cycles, max_states))

    def batch(self, states: Words, place: slice) -> Batch:
        return Batch.of(states, None if self._weights is None else self._weights[place], len(self.genes))
