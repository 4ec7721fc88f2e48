"""Exact model counting on a circuit: Ganak for the hard parts, and no part counted twice.

A goal is a conjunction, whose terms fall into groups that share no variable. Their counts multiply.
Ganak cannot be interrupted, so use this only inside a worker of ``solvers.workers``.
"""

from collections.abc import Sequence
from contextlib import closing

from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.encodings.cnf import to_cnf
from logicirrev.encodings.transition import Transition
from logicirrev.model.algebra import all_of, truth_table_columns, truth_tables
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.solvers.sat import SatSolver

MAX_TABLE_VARIABLES = 16
"""Up to this many, evaluating every assignment at once is quicker than starting Ganak."""


class Counter:
    def __init__(self, circuit: Circuit, variables: Sequence[int]) -> None:
        self._circuit, self._variables = circuit, variables
        self._support = {TRUE: 0} | {node: 1 << bit for bit, node in enumerate(variables)}
        self._counted: dict[frozenset[int], int] = {}

    def count(self, goal: int) -> int:
        """The number of assignments to the variables that make ``goal`` true."""
        if goal == FALSE:
            return 0
        total, unconstrained = 1, len(self._variables)
        for support, terms in self._independent_parts(goal):
            if terms not in self._counted:
                variables = [node for bit, node in enumerate(self._variables) if support >> bit & 1]
                self._counted[terms] = self._count_part(
                    all_of(self._circuit, sorted(terms, key=abs)), variables
                )
            total *= self._counted[terms]
            unconstrained -= support.bit_count()
            if not total:
                break
        return total << unconstrained

    def _independent_parts(self, goal: int) -> list[tuple[int, frozenset[int]]]:
        """Each part's variables as a bit mask, and its terms; small parts first."""
        for node in self._circuit.cone([goal], self._support):
            if pair := self._circuit.operands[node]:
                self._support[node] = self._support[abs(pair[0])] | self._support[abs(pair[1])]
        parts: dict[int, list[int]] = {}
        for term in self._terms(goal):
            support, terms = self._support[abs(term)], [term]
            for other in [other for other in parts if other & support]:
                support |= other
                terms += parts.pop(other)
            parts[support] = terms
        return sorted(
            ((mask, frozenset(terms)) for mask, terms in parts.items()), key=lambda part: part[0].bit_count()
        )

    def _terms(self, goal: int) -> list[int]:
        terms, seen, stack = [], {TRUE}, [goal]
        while stack:
            if (literal := stack.pop()) not in seen:
                seen.add(literal)
                if literal > 0 and (pair := self._circuit.operands[literal]):
                    stack += pair
                else:
                    terms.append(literal)
        return terms

    def _count_part(self, goal: int, variables: list[int]) -> int:
        if len(variables) <= MAX_TABLE_VARIABLES:
            table = Transition.cut_from(self._circuit, variables, [goal])
            [rows] = table.apply(truth_tables(len(variables)), truth_table_columns(len(variables)))
            return rows.bit_count()
        cnf = to_cnf(self._circuit, goal, variables)
        with closing(SatSolver(cnf.clauses, Effort())) as solver:
            if not solver.is_satisfiable():  # Ganak is not reliable on a contradiction
                return 0
        try:
            import pyganak
        except ImportError:
            raise LimitError("counting needs the package pyganak, which is not installed") from None
        counter = pyganak.Counter()
        counter.new_vars(len(cnf.variable_of))
        counter.add_clauses(cnf.clauses)
        return int(counter.count())
