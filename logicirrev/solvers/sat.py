"""An incremental SAT solver that can be stopped."""

from collections.abc import Iterable, Sequence

import pysolvers
from pysat.solvers import Solver

from logicirrev.model.effort import Effort

# CaDiCaL takes no interrupt, so it works in slices, with a look at the clock after each.
_CONFLICTS_PER_SLICE = 2000


class SatSolver:
    def __init__(self, clauses: Iterable[Sequence[int]], effort: Effort) -> None:
        self._solver = Solver(name="cadical195")
        self._effort = effort
        self.add(clauses)

    def close(self) -> None:
        self._solver.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        self._solver.append_formula(clauses)

    def is_satisfiable(self, assumptions: Sequence[int] = ()) -> bool:
        """Raises LimitError when time runs out, so that unknown cannot be taken for no."""
        while True:
            self._effort.check_time()
            self._solver.conf_budget(_CONFLICTS_PER_SLICE)
            try:
                answer = self._solver.solve_limited(assumptions)
            except pysolvers.error as error:
                if "interrupt" in str(error):  # PySAT catches Ctrl-C itself
                    raise KeyboardInterrupt from None
                raise
            if answer is not None:
                return bool(answer)

    def values(self, literals: Iterable[int]) -> list[bool]:
        """Their values in the last solution. A variable that is in no clause counts as false."""
        model = self._solver.get_model()
        known = len(model)
        return [
            (abs(literal) <= known and model[abs(literal) - 1] > 0) == (literal > 0) for literal in literals
        ]
