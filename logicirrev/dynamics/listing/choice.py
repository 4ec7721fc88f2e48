"""Choosing between the transition table and the SAT solver for a component."""

from collections.abc import Iterable
from contextlib import suppress

from logicirrev.dynamics.listing.by_sat import CycleSearch
from logicirrev.dynamics.listing.by_table import cycles_by_table
from logicirrev.dynamics.listing.component import Component, DrivenCycles, TooManyError
from logicirrev.dynamics.packed import Flags
from logicirrev.model.effort import Effort

SMALL_COMPONENT = 11
"""Up to this many genes, the table is quicker."""
MAX_TABLE_ROWS = 1 << 24
_TABLE_ROWS_PER_SOLUTION = 1024
_MAX_EXCLUDED_VALUES = 1 << 22


class ComponentSolver:
    def __init__(self, component: Component, effort: Effort) -> None:
        self._component, self._effort = component, effort
        self._search = CycleSearch(component, effort)

    def close(self) -> None:
        self._search.close()

    def cycles(self, drives: Flags) -> Iterable[DrivenCycles]:
        size = len(self._component.genes)
        rows = drives.shape[1] << size
        if rows > MAX_TABLE_ROWS:
            return self._search.cycles(drives, max_states=_MAX_EXCLUDED_VALUES // size)
        if size > SMALL_COMPONENT:
            # The solver pays for each state on a cycle, the table for every state.
            with suppress(TooManyError):
                return self._search.cycles(drives, max_states=32 + rows // _TABLE_ROWS_PER_SOLUTION)
        return cycles_by_table(self._component, drives, self._effort)
