"""Each attractor's steady genes, and the part of them that holds under any order of updates."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, groupby, islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from logicirrev.dynamics.asynchronous.subspaces import Subspaces, oscillating
from logicirrev.dynamics.asynchronous.traps import Traps
from logicirrev.dynamics.attractors import Attractors, attractors
from logicirrev.dynamics.listing.component import TooManyError
from logicirrev.dynamics.packed import Words, from_lanes, pack, to_lanes, unpack
from logicirrev.encodings.compaction import compact_transition
from logicirrev.formats.phrases import whole
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError
from logicirrev.model.network import Network
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    import pandas as pd

_CHARACTERS_AT_ONCE = 1 << 22


@dataclass(frozen=True)
class TrapSpace:
    period: int
    survives: bool
    quick: bool
    steady: str
    """A character for each gene: its value, or ``*`` if it oscillates."""
    trap_space: str
    """The smallest one that holds the attractor, with ``*`` for a free gene."""


class _Chunk(NamedTuple):
    period: int
    values: Words
    swings: Words
    free: Words
    quick: Words


class TrapSpaces:
    """Iterating gives a TrapSpace for each attractor, in the order of ``attractors``."""

    def __init__(self, genes: tuple[str, ...], count: int, chunks: list[_Chunk]) -> None:
        self.genes, self.count, self._chunks = genes, count, chunks

    def __len__(self) -> int:
        """How many are listed: ``count``, unless there was a limit."""
        return sum(len(chunk.values) for chunk in self._chunks)

    def __iter__(self) -> Iterator[TrapSpace]:
        for period, values, swings, free, quick in self._chunks:
            passes = unpack(quick, len(values)).tolist()
            rows = zip(passes, self._patterns(values, swings), self._patterns(values, free), strict=True)
            yield from (TrapSpace(period, steady == trap, ok, steady, trap) for ok, steady, trap in rows)

    def __repr__(self) -> str:
        return f"<TrapSpaces of {len(self):,} of {whole(self.count, brief=True)} attractors>"

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        return pd.DataFrame(map(field_values, self), columns=field_names(TrapSpace)).rename_axis("attractor")

    def _patterns(self, values: Words, free: Words) -> list[str]:
        size = len(self.genes)
        digits = unpack(values, size).view(np.uint8) + np.uint8(ord("0"))
        text = np.where(unpack(free, size), np.uint8(ord("*")), digits).tobytes().decode("ascii")
        return [text[start : start + size] for start in range(0, len(text), size)]


def trap_spaces(
    model: Network,
    *,
    limit: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> TrapSpaces:
    """The smallest trap space around every attractor, or around only ``limit`` of them.

    Raises LimitError if time runs out, or if there is no ``limit`` and they do not fit in memory.
    """
    effort = Effort(timeout, progress=progress)
    try:
        found = attractors(model, limit=limit, timeout=timeout, progress=progress)
    except LimitError as error:
        if isinstance(cause := error.__context__, TooManyError):  # its advice to count is of no use here
            raise LimitError(f"{cause}; list some (--limit N)") from None
        raise
    traps, size = Traps(model, compact_transition(model), effort), len(model.genes)
    chunks, done = [], 0
    for cycles in _packed_again(found):
        effort.check_time()
        count, period, _ = cycles.shape
        values, swings = cycles[:, 0].copy(), oscillating(cycles)
        steady = Subspaces(to_lanes(values, size), to_lanes(swings, size))
        free = from_lanes(traps.free_in_smallest(steady), count)
        chunks.append(_Chunk(period, values, swings, free, traps.passing_quick_test(steady)))
        done += count
        effort.progress("finding trap spaces", done, len(found))
    return TrapSpaces(model.genes, found.count, chunks)


def _packed_again(found: Attractors) -> Iterator[Words]:
    size = len(found.genes)
    for period, cycles in groupby(found, len):
        while part := list(islice(cycles, max(1, _CHARACTERS_AT_ONCE // (period * size)))):
            digits = np.frombuffer("".join(chain.from_iterable(part)).encode("ascii"), np.uint8)
            yield pack(digits.reshape(-1, period, size) == ord("1"))
