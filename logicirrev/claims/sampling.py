"""Looking for a witness among random starts, for networks whose horizon is hard to prove.

What it finds is replayed like any other witness. Finding nothing proves nothing.
"""

from contextlib import closing

import numpy as np

from logicirrev.dynamics.basins import random_starts
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.job import Hold
from logicirrev.dynamics.packed import Words, from_lanes, to_lanes, unpack
from logicirrev.dynamics.protocol import applying_lanes, outcomes
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.network import State
from logicirrev.model.replay import Task, replay

_STARTS = 1024
_MAX_REPLAYS = 16


def sampled_witness(task: Task, transition: Transition, effort: Effort) -> State | None:
    network, question = task.network, task.question
    kernel = Kernel(transition, _STARTS, effort)

    def candidates(batch: tuple[Words, int]) -> list[State]:
        on_cycles = kernel.first_recurring(batch[0])
        found: list[State] = []
        for held in (pulse.held_values(network) for pulse in question.pulses):
            applies = unpack(applying_lanes(network.genes, on_cycles, held, task.given), _STARTS)
            starts = np.unique(from_lanes(on_cycles, _STARTS)[applies], axis=0)
            if len(starts):
                origins = to_lanes(starts, kernel.genes)
                hold = Hold.everywhere(list(held), origins)
                changed = np.bitwise_or.reduce(
                    [o.irreversible for o in outcomes(kernel, origins, hold, question.protocol)]
                )
                promising = starts[unpack(changed, len(starts)) != question.always]
                found += map(tuple, unpack(promising[:_MAX_REPLAYS], kernel.genes).tolist())
        return found

    with closing(kernel.map(candidates, random_starts(network.genes, _STARTS, seed=0))) as batches:
        for start in (start for batch in batches for start in batch):
            replayed = replay(task, start, effort)
            if replayed and replayed.succeeds != question.always:
                return start
    return None
