"""A driven component's paths of one length, as a formula that serves every drive of one period."""

from collections.abc import Iterator
from itertools import chain, islice

from logicirrev.dynamics.listing.component import Component
from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.cnf import definitions
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.network import State
from logicirrev.solvers.sat import SatSolver

MAX_UNROLLED_GATES = 2_000_000

Drive = tuple[State, ...]


class Paths:
    """They start in any state and end at phase 0 of the drive."""

    def __init__(self, component: Component, period: int, depth: int, effort: Effort) -> None:
        size, transition = len(component.genes), component.transition
        if depth * (len(transition.gates) + size) > MAX_UNROLLED_GATES:
            raise LimitError(f"a feedback loop of {size:,} genes takes too long to settle ({depth:,} steps)")
        self.depth, self._circuit = depth, Circuit()
        self._end = self._circuit.variables(size)
        drive = [self._circuit.variables(len(component.drivers)) for _ in range(period)]
        for time in range(-depth, 0):
            effort.check_time()
            self._end = transition.apply(self._circuit, self._end + drive[time % period])
        self._drivers = list(chain(*drive))
        clauses = definitions(self._circuit, self._circuit.cone(self._end))
        self._solver = SatSolver(clauses, effort, enumerates=True)

    def close(self) -> None:
        self._solver.close()

    def ends(self, drive: Drive, known: dict[State, None]) -> Iterator[State]:
        """States outside ``known`` where a path ends. The caller adds to ``known`` as it goes, or stops."""
        # Exclusions hold under this drive only, so each hangs on a switch that is then turned off.
        [switch] = self._circuit.variables(1)
        assumptions, excluded = [switch, *_literals(self._drivers, tuple(chain(*drive)))], 0
        while True:
            fresh = islice(reversed(known), len(known) - excluded)
            self._solver.add([-switch, *(-on for on in _literals(self._end, state))] for state in fresh)
            excluded = len(known)
            if not self._solver.is_satisfiable(assumptions):
                break
            yield tuple(self._solver.values(self._end))
        self._solver.add([[-switch]])


def _literals(literals: list[int], values: State) -> Iterator[int]:
    return (literal if on else -literal for literal, on in zip(literals, values, strict=True))
