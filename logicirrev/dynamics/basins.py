"""How many states lead to each attractor: all of them where that is cheap, else a seeded sample."""

from collections.abc import Iterator, Sequence
from contextlib import closing

import numpy as np

from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.lookup import Lookup
from logicirrev.dynamics.packed import Indices, Words, from_lanes, to_lanes, words_for
from logicirrev.model.effort import Effort

MAX_EXACT_GENES = 20

Starts = Iterator[tuple[Words, int]]
"""Batches of lanes, each with the number of lanes in use."""

_SAMPLE_BATCH = 1 << 14


def every_start(kernel: Kernel, core: Sequence[int]) -> Starts:
    """Every value of the core genes. The others cannot change where a state ends."""
    total = 1 << len(core)
    for first in range(0, total, kernel.lanes_per_job):
        numbers = np.arange(first, min(first + kernel.lanes_per_job, total), dtype=np.uint64)
        lanes = np.zeros((kernel.genes, words_for(len(numbers))), np.uint64)
        lanes[list(core)] = to_lanes(numbers[:, None], len(core))
        yield lanes, len(numbers)


def random_starts(genes: Sequence[str], samples: int, seed: int) -> Starts:
    """Genes draw in order of name, so that their order in the file does not matter."""
    generator = np.random.PCG64(seed)
    by_name = sorted(range(len(genes)), key=genes.__getitem__)
    for first in range(0, samples, _SAMPLE_BATCH):
        count = min(_SAMPLE_BATCH, samples - first)
        lanes = np.empty((len(genes), words_for(count)), np.uint64)
        lanes[by_name] = generator.random_raw(lanes.shape)
        yield lanes, count


def arrivals(kernel: Kernel, lookup: Lookup, starts: Starts, total: int, effort: Effort) -> Indices:
    """How many of the starts end in each attractor."""

    def ends(batch: tuple[Words, int]) -> Indices:
        return lookup.attractor_of(from_lanes(kernel.first_recurring(batch[0]), batch[1]))

    counts = np.zeros(len(lookup.periods), np.intp)
    done = 0
    with closing(kernel.map(ends, starts)) as results:
        for attractors in results:
            np.add.at(counts, attractors, 1)
            done += len(attractors)
            effort.progress("measuring basins", done, total)
    return counts
