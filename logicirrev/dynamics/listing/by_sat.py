"""The cycles of a large component, by SAT (after Dubrova and Teslenko, 2011).

Ask for a path of some depth that ends outside the known cycles, and follow it to a cycle. If
that one is known, the path was too short: go deeper. When no such path exists, every cycle is
known, since a state on a cycle ends paths of any depth.
"""

import math
from collections import defaultdict

import numpy as np

from logicirrev.dynamics.listing.component import Component, DrivenCycles, TooManyError
from logicirrev.dynamics.listing.paths import MAX_UNROLLED_GATES, Drive, Paths
from logicirrev.dynamics.packed import Flags
from logicirrev.model.algebra import BOOLEANS
from logicirrev.model.effort import Effort
from logicirrev.model.network import State

_MAX_VALUES = 1 << 28
_FIRST_DEPTH = 8


class CycleSearch:
    """Solves each distinct drive once, on one solver for all drives of the same period."""

    def __init__(self, component: Component, effort: Effort) -> None:
        self._component, self._effort = component, effort
        self._max_states = 0
        self._solved: dict[Drive, list[Flags]] = {}
        self._paths: dict[int, Paths] = {}

    def close(self) -> None:
        for paths in self._paths.values():
            paths.close()

    def cycles(self, drives: Flags, max_states: int) -> list[DrivenCycles]:
        """Raises TooManyError past ``max_states`` under one drive."""
        self._max_states = max_states
        period = drives.shape[1]
        if period * (len(self._component.drivers) + len(self._component.genes)) > MAX_UNROLLED_GATES:
            raise TooManyError(f"there are too many attractor states to list: a cycle has {period:,} or more")
        room = _MAX_VALUES // len(self._component.genes)
        by_length: dict[int, list[tuple[int, Flags]]] = defaultdict(list)
        for index, values in enumerate(drives):
            self._effort.progress(self._component.stage, index, len(drives))
            drive = _shortest_repeat(tuple(map(tuple, values.tolist())))
            if drive not in self._solved:
                self._solved[drive] = self._solve(drive)
            for cycle in self._solved[drive]:
                # Against a longer upstream period, a cycle can run at several offsets.
                length = math.lcm(len(cycle), period)
                for offset in range(0, math.gcd(len(cycle), period), len(drive)):
                    if (room := room - length) < 0:
                        raise TooManyError("there are too many attractor states to list in one feedback loop")
                    by_length[length].append((index, cycle[np.arange(offset, offset + length) % len(cycle)]))
        self._effort.progress(self._component.stage, len(drives), len(drives))
        return [DrivenCycles(*map(np.array, zip(*found, strict=True))) for found in by_length.values()]

    def _solve(self, drive: Drive) -> list[Flags]:
        cycles: list[Flags] = []
        known: dict[State, None] = {}
        paths = self._paths.get(len(drive)) or self._unroll(len(drive), _FIRST_DEPTH)
        while True:
            for end in paths.ends(drive, known):
                cycle, transient = self._follow(end, drive)
                if cycle[0] in known:
                    paths = self._unroll(len(drive), paths.depth + max(transient, paths.depth // 2))
                    break
                cycles.append(np.array(cycle))
                known.update(dict.fromkeys(cycle[:: len(drive)]))
                self._check_room(len(known))
            else:
                return cycles

    def _unroll(self, period: int, depth: int) -> Paths:
        deeper = Paths(self._component, period, depth, self._effort)
        if period in self._paths:
            self._paths[period].close()
        self._paths[period] = deeper
        return deeper

    def _follow(self, state: State, drive: Drive) -> tuple[list[State], int]:
        """The cycle that a state at phase 0 leads to, and the number of steps before it."""
        path: list[State] = []
        time_of: dict[State, int] = {}
        while state not in time_of:
            self._effort.check_time()
            if len(time_of) > self._max_states or len(path) * len(state) > 4 * MAX_UNROLLED_GATES:
                raise TooManyError(
                    f"a feedback loop of {len(state):,} genes has not settled after {len(path):,} steps, "
                    f"which is too long to list"
                )
            time_of[state] = len(path)
            for values in drive:
                path.append(state)
                state = tuple(self._component.transition.apply(BOOLEANS, state + values))
        return path[time_of[state] :], time_of[state]

    def _check_room(self, states: int) -> None:
        if states > self._max_states:
            raise TooManyError(
                f"there are too many attractor states to list: a feedback loop of "
                f"{len(self._component.genes):,} genes passes through more than {self._max_states:,} states"
            )


def _shortest_repeat(drive: Drive) -> Drive:
    divisors = (length for length in range(1, len(drive) + 1) if len(drive) % length == 0)
    return next(drive[:length] for length in divisors if drive[length:] == drive[:-length])
