"""Attractor states as the solutions of F^T(x) = x.

Only genes on a feedback loop get a variable. Every other gene of an attractor state follows
from those, so solutions and states correspond one to one.
"""

from typing import NamedTuple

from logicirrev.encodings.circuit import TRUE, Circuit
from logicirrev.encodings.components import components_in_order, has_feedback
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.unrolling import Unroller
from logicirrev.encodings.vectors import Symbolic, differ
from logicirrev.model.algebra import all_of


class Orbit(NamedTuple):
    phases: list[Symbolic]
    closes: int
    """Whether the last phase leads back to the first."""
    variables: list[int]


class OrbitPlan:
    """What all orbits of one network share."""

    def __init__(self, transition: Transition) -> None:
        self._steady = _with_constants_spread(transition)
        self._components = components_in_order(self._steady)

    def orbit(self, unroller: Unroller, period: int) -> Orbit:
        """The attractor states whose period divides ``period``."""
        circuit, steady = unroller.circuit, self._steady
        unroller.spend(period * steady.inputs)
        phases: list[dict[int, int]] = [{} for _ in range(period)]
        variables, closing = [], []

        def next_value(gene: int, state: Symbolic) -> int:
            return steady.rules[gene].apply(circuit, [state[source] for source in steady.regulators[gene]])[0]

        for genes in self._components:
            has_loop = has_feedback(steady, genes)
            if has_loop:
                variables += circuit.variables(len(genes))
                phases[0].update(zip(genes, variables[-len(genes) :], strict=True))
            for time in range(int(has_loop), period):
                phases[time].update({gene: next_value(gene, phases[time - 1]) for gene in genes})
                unroller.spend(0)
            if has_loop:
                closing += [-differ(circuit, phases[0][gene], next_value(gene, phases[-1])) for gene in genes]
        for time in range(period):
            unroller.assume_step(phases[time - 1], phases[time])
        return Orbit(list(phases), all_of(circuit, closing), variables)


def _with_constants_spread(transition: Transition) -> Transition:
    """The same update on attractor states, where a gene with a constant rule has that value."""
    circuit = Circuit()
    variables = circuit.variables(transition.inputs)
    values, outputs = list(variables), list(variables)
    readers: list[list[int]] = [[] for _ in variables]
    for gene, sources in enumerate(transition.regulators):
        for source in sources:
            readers[source].append(gene)
    pending = dict.fromkeys(range(transition.inputs))
    while pending:
        gene, _ = pending.popitem()
        arguments = [values[source] for source in transition.regulators[gene]]
        [outputs[gene]] = transition.rules[gene].apply(circuit, arguments)
        if abs(outputs[gene]) == TRUE and values[gene] != outputs[gene]:
            values[gene] = outputs[gene]
            pending.update(dict.fromkeys(readers[gene]))
    return Transition.cut_from(circuit, variables, outputs)
