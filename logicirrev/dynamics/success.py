"""Which lanes' pulses succeed: they are irreversible, and end where a condition holds in every phase."""

from collections.abc import Sequence

import numpy as np

from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import Words
from logicirrev.dynamics.protocol import applying_lanes, outcomes
from logicirrev.model.expression import Expression
from logicirrev.model.pulse import Protocol


def succeeding_lanes(
    kernel: Kernel, genes: Sequence[str], origins: Words, hold: Hold, protocol: Protocol, then: Expression
) -> Words:
    """Of several releases, one that succeeds is enough."""
    succeeds = np.zeros(origins.shape[1], np.uint64)
    for outcome in outcomes(kernel, origins, hold, protocol):
        good = outcome.irreversible
        if good.any():
            state = first = kernel.first_recurring(outcome.R)
            pending = good
            while pending.any():
                good = good & applying_lanes(genes, state, {}, then)
                state = kernel.advance(state, 1, Hold.everywhere([], state))
                pending = pending & good & np.bitwise_or.reduce(state ^ first, axis=0)
        succeeds |= good
    return succeeds
