"""Each of some genes flipped alone, in each state of a batch."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from logicirrev.dynamics.batch import Batch
from logicirrev.dynamics.effects import Changes, weighed_changes
from logicirrev.dynamics.kernel.engine import Kernel
from logicirrev.dynamics.kernel.hold import Hold
from logicirrev.dynamics.packed import Indices, Words
from logicirrev.dynamics.protocol import outcomes
from logicirrev.model.pulse import Protocol


class Moment(NamedTuple):
    """One moment of release, for the lanes that have this many ``releases`` in all."""

    releases: int
    irreversible: Words
    """A row for each flipped gene."""
    changes: Changes | None


def swept(
    kernel: Kernel, batch: Batch, genes: Indices, protocol: Protocol, with_changes: bool
) -> Iterator[Moment]:
    """The quick way. It takes any release but ``all``, and sums changes without weights."""
    irreversible, sums = kernel.sweep(batch, genes, protocol, with_changes)
    copies, rows = np.nonzero(sums[:, 0] | sums[:, 1])
    changes = Changes(rows, genes[copies], sums[copies, :, rows].T, batch.period)
    yield Moment(1, irreversible, changes if with_changes else None)


def side_by_side(
    kernel: Kernel, batch: Batch, genes: Indices, protocol: Protocol, with_changes: bool
) -> Iterator[Moment]:
    """The general way: a copy of the batch for each gene, which is held in its own copy only."""
    origins, hold = np.tile(batch.lanes, len(genes)), Hold.each_in_own_copy(genes, len(batch.in_use))
    for outcome in outcomes(kernel, origins, hold, protocol, with_changes, batch.period):
        for releases, lanes in outcome.lanes_by_releases.items():
            changes = (
                weighed_changes(batch, genes, outcome.changes, lanes, releases) if with_changes else None
            )
            yield Moment(releases, (outcome.irreversible & lanes).reshape(len(genes), -1), changes)
