"""Looking for a witness among random starts.

Finding nothing proves nothing.
"""

from contextlib import closing

import numpy as np

from logicirrev.dynamics.basins import random_starts
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import Words, from_lanes, to_lanes, unpack
from logicirrev.dynamics.protocol import applying_lanes
from logicirrev.dynamics.success import succeeding_lanes
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.network import State
from logicirrev.model.question import protocol_of, pulses_of
from logicirrev.model.replay import Task

_STARTS = 1024


def sampled_witness(
    task: Task, transition: Transition, effort: Effort, earlier_tries: int = 0
) -> State | None:
    """After many ``earlier_tries``, it pays to load the compiled kernel."""
    network, question = task.network, task.question
    kernel = Kernel(transition, _STARTS * (1 + earlier_tries) ** 2, effort)

    def candidates(batch: tuple[Words, int]) -> list[State]:
        on_cycles = kernel.first_recurring(batch[0])
        found: list[State] = []
        for held in (pulse.held_values(network) for pulse in pulses_of(question)):
            applies = unpack(applying_lanes(network.genes, on_cycles, held, task.given), _STARTS)
            starts = np.unique(from_lanes(on_cycles, _STARTS)[applies], axis=0)
            if len(starts):
                origins = to_lanes(starts, kernel.genes)
                hold = Hold.everywhere(list(held), origins)
                succeeds = succeeding_lanes(
                    kernel, network.genes, origins, hold, protocol_of(question), task.then
                )
                promising = starts[unpack(succeeds, len(starts)) != question.always]
                found += map(tuple, unpack(promising[:1], kernel.genes).tolist())
        return found

    with closing(kernel.map(candidates, random_starts(network.genes, _STARTS, seed=0))) as batches:
        return next((start for batch in batches for start in batch), None)
