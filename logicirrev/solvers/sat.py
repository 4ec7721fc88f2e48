"""CaDiCaL: incremental solving that can be stopped, and proofs."""

from collections.abc import Iterable, Sequence
from contextlib import closing
from itertools import takewhile

import pysolvers
from pysat.solvers import Cadical195

from logicirrev.model.effort import Effort

# CaDiCaL takes no interrupt, so it works in slices, with a look at the clock after each.
_CONFLICTS_PER_SLICE = 1000
_FOR_ENUMERATING = {"stabilizeonly": 1, "phase": 0}
"""Rare restarts, and gates tried as false first: this halves the time to list the cycles of hard loops."""


class SatSolver:
    def __init__(
        self,
        clauses: Iterable[Sequence[int]],
        effort: Effort,
        with_proof: bool = False,
        enumerates: bool = False,
    ) -> None:
        self._solver = Cadical195(with_proof=with_proof)
        if enumerates:
            self._solver.configure(_FOR_ENUMERATING)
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
            # The 0 keeps PySAT's own Ctrl-C handler out: it jumps out of the solver, and stays installed.
            if status := pysolvers.cadical195_solve_lim(self._solver.cadical, assumptions, 0):
                self._solver.status = status > 0
                return bool(status > 0)

    def values(self, literals: Iterable[int]) -> list[bool]:
        """Their values in the last solution. A variable that is in no clause counts as false."""
        model = self._solver.get_model()
        known = len(model)
        return [
            (abs(literal) <= known and model[abs(literal) - 1] > 0) == (literal > 0) for literal in literals
        ]

    def proof(self) -> bytes:
        """DRAT text that ends with the empty clause, which CaDiCaL may leave out or write early."""
        steps = takewhile(lambda step: step != "0", self._solver.get_proof())
        return "".join(f"{step}\n" for step in [*steps, "0"]).encode()


def refutation(clauses: Iterable[Sequence[int]], effort: Effort) -> bytes:
    with closing(SatSolver(clauses, effort, with_proof=True)) as solver:
        if solver.is_satisfiable():
            raise RuntimeError(
                "a formula that was refuted before has a solution; this is a bug in logicirrev"
            )
        return solver.proof()
