"""Can this literal of a circuit be true? One interface to CaDiCaL and Z3."""

from collections.abc import Sequence

from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.encodings.cnf import definitions
from logicirrev.model.effort import Effort
from logicirrev.model.question import SolverName
from logicirrev.solvers.sat import SatSolver


class GoalSolver:
    """The circuit may grow between calls. CaDiCaL keeps what it has learned; Z3 starts afresh."""

    def __init__(self, circuit: Circuit, name: SolverName, effort: Effort) -> None:
        self._circuit, self._name, self._effort = circuit, name, effort
        self._sat = SatSolver([], effort)
        self._defined: set[int] = set()

    def close(self) -> None:
        self._sat.close()

    def example(self, goal: int, wanted: Sequence[int] = ()) -> list[bool] | None:
        """The values of ``wanted`` in a solution, or None if there is none. Raises LimitError if unknown."""
        self._effort.check_time()
        if goal == FALSE:
            return None
        nodes = self._circuit.cone(wanted, known={TRUE})
        variables = [node for node in nodes if not self._circuit.operands[node]]
        if self._name == "z3":
            from logicirrev.solvers.smt import z3_example

            found = z3_example(self._circuit, goal, variables, self._effort)
        else:
            found = self._cadical_example(goal, variables)
        if found is None:
            return None
        value = {TRUE: True, **dict(zip(variables, found, strict=True))}
        for node in nodes:
            if pair := self._circuit.operands[node]:
                value[node] = all(value[abs(operand)] == (operand > 0) for operand in pair)
        return [value[abs(literal)] == (literal > 0) for literal in wanted]

    def _cadical_example(self, goal: int, variables: list[int]) -> list[bool] | None:
        nodes = self._circuit.cone([goal], self._defined)
        self._defined.update(nodes)
        self._sat.add(definitions(self._circuit, nodes))
        return self._sat.values(variables) if self._sat.is_satisfiable([goal]) else None
