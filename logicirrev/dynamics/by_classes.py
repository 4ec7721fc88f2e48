"""The attractors of a model with many inputs, listed for one example of each class of inputs.

Only the core is listed, with the size of its class as each state's tag. The kernel settles the other genes.
"""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.batch import Batch, pieces_of
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.listing.assembly import MAX_STATES, Lister, components_of, states_that_fit
from logicirrev.dynamics.listing.component import Cycles, TooManyError
from logicirrev.dynamics.listing.input_classes import MAX_INPUTS, Border, InputClasses, Partition
from logicirrev.dynamics.packed import Words, tagged, tags_of, to_lanes, words_for
from logicirrev.dynamics.scan_by_listing import Piece
from logicirrev.encodings.components import components_in_order, core_genes, descendants
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.pulse import Release

MIN_INPUTS = 14
"""With fewer, all attractors are listed more quickly than the classes are found."""
LEAST_SAVING = 2
_PULSES_PER_LISTED_STATE = 20
_PULSES_PER_LISTED_GENE = 2000
"""What a list costs, in pulses: for each of its states, and however short it is."""


class Portion(NamedTuple):
    partition: Partition
    genes: list[int]


class Plan(NamedTuple):
    portions: list[Portion]
    saving: float
    """How many times less work they are than all attractors would be."""


def has_many_inputs(transition: Transition) -> bool:
    return MIN_INPUTS <= len(transition.kept_genes) <= MAX_INPUTS


class ClassListing:
    """Raises TooManyError where the classes or their attractors are too many."""

    def __init__(self, transition: Transition, lister: Lister, effort: Effort) -> None:
        self._transition, self._core = transition, core_genes(transition)
        self._room = states_that_fit(words_for(len(self._core)) + 1)
        self._valuations = 1 << len(transition.kept_genes)
        of_core = transition.part(self._core, self._core)
        self._lister, self._components = lister, components_of(of_core, of_core.kept_genes)
        self._classes = InputClasses(transition, self._core, effort)
        self._coarsest = self._classes.partition(self._classes.border(self._classes.live_genes([])))
        self._steps_to_settle = _depth_below(transition, self._core)

    def can_save(self) -> bool:
        return LEAST_SAVING * self._coarsest.size <= self._valuations

    def periods(self, max_states: int, effort: Effort) -> dict[int, int]:
        """The number of attractors of each period."""
        cycles = self._cycles(self._coarsest, max_states, effort)
        return {period: sum(tags_of(states).tolist()) for period, states in cycles.items()}

    def plan(self, wanted: list[int], pulsed: list[int], states: int, release: Release) -> Plan | None:
        """None if listing all ``states`` is about as quick, or some portion looks too large to list."""
        reached, size, is_pulsed = descendants(self._transition), self._transition.inputs, set(pulsed)
        work, whole = 0.0, (_PULSES_PER_LISTED_STATE + len(pulsed)) * states
        # The nearest state is chosen by all genes that oscillate, even those that the pulse does not reach.
        also_seen = self._classes.unsteady_genes() if release == "nearest" else []
        portions: dict[Border, Portion] = {}
        telling_value: dict[int, Border] = {}
        border_of: dict[int, Border] = {}
        for gene in sorted(wanted, key=lambda gene: (gene not in is_pulsed, -reached[gene].bit_count())):
            if gene not in is_pulsed and gene in telling_value:
                portions[telling_value[gene]].genes.append(gene)
                continue
            if reached[gene] not in border_of:
                live = self._classes.live_genes(
                    also_seen + [g for g in range(size) if reached[gene] >> g & 1]
                )
                border_of[reached[gene]] = self._classes.border(live)
                telling_value |= dict.fromkeys(live, border_of[reached[gene]])
            if is_new := (border := border_of[reached[gene]]) not in portions:
                portions[border] = Portion(self._classes.partition(border), [])
                work += _PULSES_PER_LISTED_GENE * size
            portions[border].genes.append(gene)
            pulses_per_state = _PULSES_PER_LISTED_STATE * is_new + (gene in is_pulsed)
            listed = portions[border].partition.size * states / self._valuations
            work += pulses_per_state * listed
            if LEAST_SAVING * work > whole or listed > self._room:
                return None
        return Plan(list(portions.values()), whole / max(1, work))

    def pieces(self, plan: Plan, kernel: Kernel, effort: Effort, max_states: int) -> Iterator[Piece]:
        for partition, genes in plan.portions:
            for states, _ in pieces_of(self._cycles(partition, MAX_STATES, effort), max_states):
                yield Piece(states.shape[0] * states.shape[1], partial(self._batch, states, kernel), genes)

    def _cycles(self, partition: Partition, max_states: int, effort: Effort) -> Cycles:
        if partition.size > (max_states := min(max_states, self._room)):
            raise TooManyError(f"there are too many attractors to list: more than {max_states:,} kinds")
        examples, sizes = partition.classes()
        return self._lister.extend(
            self._components, {1: tagged(examples[:, None], sizes)}, effort, max_states
        )

    def _batch(self, states: Words, kernel: Kernel) -> Batch:
        attractors, period, words = states.shape
        of_core = to_lanes(states.reshape(-1, words)[:, :-1], len(self._core))
        lanes = np.zeros((kernel.genes, of_core.shape[1]), np.uint64)
        lanes[self._core] = of_core
        settled = kernel.advance(lanes, self._steps_to_settle, Hold.everywhere([], lanes))
        return Batch(settled, attractors, period, tags_of(states))


def _depth_below(transition: Transition, core: list[int]) -> int:
    """The steps after which the genes outside the core have forgotten their start."""
    depth = dict.fromkeys(core, 0)
    for gene in (genes[0] for genes in components_in_order(transition) if genes[0] not in depth):
        depth[gene] = 1 + max(map(depth.__getitem__, transition.regulators[gene]), default=0)
    return max(depth.values())
