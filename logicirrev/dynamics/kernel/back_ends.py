"""The two ways to run a job: on Python integers, with no compiler to wait for, and as machine code.

A job comes with numpy arrays in its fields, and leaves its results in them.
"""

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple, get_type_hints

import numpy as np
from numpy.typing import NDArray

from logicirrev.dynamics.kernel.machine import Lines, Numbers, Room, Table
from logicirrev.dynamics.kernel.machine_code import entry_point
from logicirrev.dynamics.kernel.routines import Run, run
from logicirrev.dynamics.kernel.sweep import Sweep, sweep
from logicirrev.dynamics.packed import integers_of, words_of

ROW_WORDS = 16
"""1,024 lanes a block: enough to hide the cost of reading the program, few enough to stay in cache."""

Fuel = NDArray[np.int64]
"""What is left, and what one round of a routine costs."""

# Once glibc has freed a block this large, it stops handing each job's arrays back to the system.
np.empty(30 << 20, np.uint8)


class Sizes(NamedTuple):
    """The rows that a job needs: in a table of states, for held genes, for counters and for output."""

    rows: int
    held: int
    counters: int
    out: int

    @property
    def tables(self) -> list[int]:
        return [*[self.rows] * 6, 2 * self.held, self.counters, self.out]


def nanoseconds_per_round(lines: int, words: int) -> int:
    """A rough cost of a round of any routine on integers. It only decides when machine code takes over."""
    return (lines + 10) * (400 + 25 * words)


def on_integers(job: Run | Sweep, sizes: Sizes, fuel: Fuel) -> None:
    """All lanes share one wide block, since Python's cost lies in the number of operations."""
    words, as_lists = job.states.shape[1], _as_lists(job)
    fuel[1] = nanoseconds_per_round(job.lines if isinstance(job, Run) else job.program.lines, words)
    room = _room([[0] * rows for rows in sizes.tables], [0] * sizes.held, fuel)
    if isinstance(job, Run):
        run(as_lists, room, (1 << 64 * words) - 1)
        job.result[:] = words_of(as_lists.result, words)
    else:
        sweep(as_lists, room, (1 << 64 * words) - 1)
        job.irreversible[:], job.sums.flat = words_of(as_lists.irreversible, words), as_lists.sums


def on_vectors(job: Run | Sweep, sizes: Sizes, fuel: Fuel) -> None:
    """The machine code runs without the GIL."""
    memory = np.empty(ROW_WORDS * (sum(sizes.tables) + 1), np.uint64)
    aligned = memory.ctypes.data + -memory.ctypes.data % (8 * ROW_WORDS)
    tables = [aligned + 8 * ROW_WORDS * first for first in accumulate(sizes.tables[:-1], initial=0)]
    room = _room(tables, np.empty(sizes.held, np.int64), fuel)
    job_words, room_words = (np.fromiter(_flattened(part), np.int64) for part in (job, room))
    entry_point(type(job))(job_words.ctypes.data, room_words.ctypes.data)


def _room(tables: list[Any], held: Any, fuel: Fuel) -> Room:
    x, origin, first, second, third, fourth, pins, counters, out = tables
    return Room(x, origin, (first, second, third, fourth), held, pins, counters, out, fuel)


def _as_lists(job: Any) -> Any:
    convert: dict[Any, Callable[[Any], Any]] = {
        int: int,
        Table: integers_of,
        Lines: np.ndarray.tolist,
        Numbers: lambda a: a.ravel().tolist(),
    }
    kinds = get_type_hints(type(job), include_extras=True).values()
    return type(job)(*(convert.get(kind, _as_lists)(value) for kind, value in zip(kinds, job, strict=True)))


def _flattened(value: Any) -> Iterator[int]:
    for item in value:
        if isinstance(item, tuple):
            yield from _flattened(item)
        elif not isinstance(item, np.ndarray):
            yield item
        elif item.flags.c_contiguous:
            yield item.ctypes.data
        else:
            raise RuntimeError("the kernel was given a scattered array; this is a bug in logicirrev")
