"""One synchronous update as a list of shared gates, which any algebra can replay.

Every engine but the plain simulator gets its dynamics from here.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from logicirrev.encodings.circuit import TRUE, Circuit
from logicirrev.model.algebra import Algebra
from logicirrev.model.network import Network

T = TypeVar("T")

FIRST_INPUT = 2


@dataclass(frozen=True)
class Transition:
    """Nodes are numbered as in a circuit: the constant, then the inputs, then the gates."""

    inputs: int
    gates: tuple[tuple[int, int], ...]
    outputs: tuple[int, ...]

    @classmethod
    def of(cls, network: Network) -> "Transition":
        circuit = Circuit()
        variable = dict(zip(network.genes, circuit.variables(len(network.genes)), strict=True))
        outputs = [rule.evaluate(circuit, variable.__getitem__) for rule in network.rules]
        return cls.cut_from(circuit, list(variable.values()), outputs)

    @classmethod
    def cut_from(cls, circuit: Circuit, inputs: Sequence[int], outputs: Sequence[int]) -> "Transition":
        """The gates between ``inputs`` and ``outputs``, numbered afresh."""
        number = {node: index for index, node in enumerate([TRUE, *inputs], start=TRUE)}

        def renumbered(literal: int) -> int:
            return number[literal] if literal > 0 else -number[-literal]

        gates = []
        for node in circuit.cone(outputs):
            if pair := circuit.operands[node]:
                gates.append((renumbered(pair[0]), renumbered(pair[1])))
                number[node] = len(number) + 1
        return cls(len(inputs), tuple(gates), tuple(map(renumbered, outputs)))

    def apply(self, algebra: Algebra[T], inputs: Sequence[T]) -> list[T]:
        both, negate = algebra.both, algebra.negate
        values = [algebra.true, algebra.true, *inputs]
        for a, b in self.gates:
            left = values[a] if a > 0 else negate(values[-a])
            values.append(both(left, values[b] if b > 0 else negate(values[-b])))
        return [values[out] if out > 0 else negate(values[-out]) for out in self.outputs]

    @cached_property
    def circuit(self) -> Circuit:
        """The same nodes as a circuit, for reading only."""
        circuit = Circuit()
        circuit.variables(self.inputs)
        circuit.operands += self.gates
        return circuit

    @cached_property
    def regulators(self) -> tuple[tuple[int, ...], ...]:
        """For each output, the inputs it still reads once ``x & !x`` and the like are folded away."""
        inputs = range(FIRST_INPUT, FIRST_INPUT + self.inputs)
        cones = (self.circuit.cone([output]) for output in self.outputs)
        return tuple(tuple(node - FIRST_INPUT for node in cone if node in inputs) for cone in cones)

    def part(self, genes: Sequence[int], reading: Sequence[int]) -> "Transition":
        """The rules of ``genes`` alone, over the inputs ``reading``, which must cover their regulators."""
        inputs = [gene + FIRST_INPUT for gene in reading]
        return self.cut_from(self.circuit, inputs, [self.outputs[gene] for gene in genes])

    @cached_property
    def rules(self) -> tuple["Transition", ...]:
        """Each gene's rule alone, over its regulators."""
        return tuple(self.part([gene], sources) for gene, sources in enumerate(self.regulators))

    @cached_property
    def kept_genes(self) -> frozenset[int]:
        """The model's inputs."""
        return frozenset(filter(self.keeps_value, range(len(self.outputs))))

    def keeps_value(self, gene: int) -> bool:
        return self.outputs[gene] == gene + FIRST_INPUT
