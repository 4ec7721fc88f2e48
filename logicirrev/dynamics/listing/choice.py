"""Solving a component under many drives: each kind of drive once, by table or by SAT."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from logicirrev.dynamics.listing.by_sat import CycleSearch
from logicirrev.dynamics.listing.by_table import cycles_by_table
from logicirrev.dynamics.listing.cofactors import Cofactors
from logicirrev.dynamics.listing.component import Component, DrivenCycles, TooManyError
from logicirrev.dynamics.listing.many_drives import search_many
from logicirrev.dynamics.listing.percolation import Extend, broken_up
from logicirrev.dynamics.packed import Flags, Indices, Words, distinct_rows
from logicirrev.model.effort import Effort

SMALL_COMPONENT = 11
"""Up to this many genes, the table is quicker."""
MAX_TABLE_ROWS = 1 << 24
FEW_DRIVES = 16
"""So few are solved more quickly than they are sorted into kinds."""
_FEW_ROWS_PER_DRIVE = 1 << 10
_TABLE_ROWS_PER_SOLUTION = 1024
_MAX_EXCLUDED_VALUES = 1 << 22

_Search = Callable[[Flags, int], list[DrivenCycles]]


class ComponentSolver:
    """Drives are of one kind if, phase by phase, they leave the component's genes with the same rules."""

    def __init__(self, component: Component, extend: Extend, is_reused: bool) -> None:
        self._component, self._extend, self._is_reused = component, extend, is_reused
        self._search: CycleSearch | None = None
        self._cofactors = Cofactors(component.transition)
        self._solved: dict[int, tuple[Words, list[DrivenCycles]]] = {}
        """By period: the signature of each kind of drive so far, and the cycles under those kinds."""

    def close(self) -> None:
        """Frees the SAT solver. What was solved is kept."""
        if self._search:
            self._search.close()
        self._search = None

    def cycles(self, drives: Flags, effort: Effort) -> tuple[Indices, Iterable[DrivenCycles]]:
        """The kind of each drive, and the cycles by kind."""
        (count, period, _), size = drives.shape, len(self._component.genes)
        is_cheap = count << size <= FEW_DRIVES * _FEW_ROWS_PER_DRIVE
        if is_cheap or (count <= FEW_DRIVES and not self._is_reused):
            return np.arange(count), self._solve(drives, partial(self._search_few, effort=effort), effort)
        known = dict(enumerate(np.moveaxis(drives, 2, 0), start=size))
        signatures = self._cofactors.signatures(range(size), known, (count, period)).reshape(count, -1)
        old, cycles = self._solved.get(period, (signatures[:0], []))
        examples, groups = distinct_rows(np.concatenate([old, signatures]))
        kind_of_group = np.full(len(examples), -1)
        kind_of_group[groups[: len(old)]] = np.arange(len(old))
        if len(fresh := examples[kind_of_group < 0] - len(old)):
            kind_of_group[kind_of_group < 0] = len(old) + np.arange(len(fresh))
            solved = self._solve_kinds(drives[fresh], effort)
            cycles = _by_length(cycles + [found._replace(drive=found.drive + len(old)) for found in solved])
            self._solved[period] = np.concatenate([old, signatures[fresh]]), cycles
        return kind_of_group[groups[len(old) :]], cycles

    def _solve_kinds(self, drives: Flags, effort: Effort) -> Iterator[DrivenCycles]:
        is_left = np.ones(len(drives), np.bool_)
        if len(self._component.genes) > SMALL_COMPONENT and len(drives) > FEW_DRIVES:
            for members, cycles in broken_up(self._component, drives, self._extend, effort):
                is_left[members] = False
                yield from cycles
        if len(left := np.flatnonzero(is_left)):
            search = partial(search_many, self._component) if len(left) > FEW_DRIVES else self._search_few
            for found in self._solve(drives[left], partial(search, effort=effort), effort):
                yield DrivenCycles(left[found.drive], found.values)

    def _solve(self, drives: Flags, search: _Search, effort: Effort) -> Iterable[DrivenCycles]:
        size = len(self._component.genes)
        rows = drives.shape[1] << size
        if rows > MAX_TABLE_ROWS:
            return search(drives, _MAX_EXCLUDED_VALUES // size)
        if size > SMALL_COMPONENT:
            # The solver pays for each state on a cycle, the table for every state.
            with suppress(TooManyError):
                return search(drives, 32 + rows // _TABLE_ROWS_PER_SOLUTION)
        return cycles_by_table(self._component, drives, effort)

    def _search_few(self, drives: Flags, max_states: int, effort: Effort) -> list[DrivenCycles]:
        self._search = self._search or CycleSearch(self._component, effort)
        return self._search.cycles(drives, max_states)


def _by_length(cycles: list[DrivenCycles]) -> list[DrivenCycles]:
    merged = []
    for length in sorted({found.values.shape[1] for found in cycles}):
        alike = (found for found in cycles if found.values.shape[1] == length)
        drive, values = map(np.concatenate, zip(*alike, strict=True))
        order = np.argsort(drive, kind="stable")
        merged.append(DrivenCycles(drive[order], values[order]))
    return merged
