"""Unrolled transitions: a run of the network as gates over the literals of its first state.

A rule is built once for each distinct tuple of arguments. A held run therefore adds gates only
where it parts from the run without the pulse.
"""

from collections.abc import Iterable, Mapping

from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.vectors import Symbolic, equal
from logicirrev.model.algebra import any_of
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError

MAX_GATES = 3_000_000
MAX_GENE_STEPS = 20_000_000


class Unroller:
    def __init__(self, transition: Transition, effort: Effort, circuit: Circuit | None = None) -> None:
        self.transition, self.circuit, self._effort = transition, circuit or Circuit(), effort
        self._known: dict[tuple[int, ...], int] = {}
        self._gene_steps = 0

    def step(self, state: Symbolic, held: Mapping[int, int]) -> Symbolic:
        self.spend(len(state))
        return {gene: held.get(gene) or self._next_value(gene, state) for gene in state}

    def assume_step(self, state: Symbolic, following: Symbolic) -> None:
        """Take it as given that ``following`` comes after ``state``. The caller must assert that."""
        for gene, literal in following.items():
            self._known.setdefault(self._key(gene, state), literal)

    def spend(self, gene_steps: int) -> None:
        self._effort.check_time()
        self._gene_steps += gene_steps
        if self._gene_steps > MAX_GENE_STEPS or self.circuit.last_node > MAX_GATES:
            raise LimitError("the network's transients or periods are too long to unroll")

    def _next_value(self, gene: int, state: Symbolic) -> int:
        key = self._key(gene, state)
        literal = self._known.get(key)
        if literal is None:
            literal = self._known[key] = self.transition.rules[gene].apply(self.circuit, key[1:])[0]
        return literal

    def _key(self, gene: int, state: Symbolic) -> tuple[int, ...]:
        return (gene, *map(state.__getitem__, self.transition.regulators[gene]))


class Run:
    """``run[t]`` is the state after t steps, built when first asked for."""

    def __init__(self, unroller: Unroller, start: Symbolic, held: Mapping[int, int] | None = None) -> None:
        self._unroller, self._held = unroller, held or {}
        self._states = [start]

    def __getitem__(self, time: int) -> Symbolic:
        while len(self._states) <= time:
            self._states.append(self._unroller.step(self._states[-1], self._held))
        return self._states[time]

    def recurs_at(self, time: int, periods: Iterable[int]) -> int:
        """Whether the state at this time comes back after one of the periods."""
        circuit = self._unroller.circuit
        return any_of(circuit, (equal(circuit, self[time], self[time + period]) for period in periods))
