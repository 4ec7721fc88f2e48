"""Rebuilding long-winded rules from their truth tables.

Models converted from several levels spell out thousands of terms for a function of a few inputs.
Certificates never use this: their formulas follow the rules as written.
"""

from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.encodings.sifting import sifted
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.vectors import select
from logicirrev.model.algebra import either, truth_table_columns, truth_tables
from logicirrev.model.network import Network

GATES_PER_INPUT = 2
"""Rules with no more than this are left alone."""
_MAX_INPUTS = 20
_MAX_TABLE_BITS = 1 << 32


def compact_transition(network: Network) -> Transition:
    transition, rebuilt = Transition.of(network), {}
    for gene, (written, sources) in enumerate(zip(network.rules, transition.regulators, strict=True)):
        if len(written.terms) > 4 * GATES_PER_INPUT * len(sources) and 0 < len(sources) <= _MAX_INPUTS:
            rule = transition.part([gene], sources)
            if GATES_PER_INPUT * rule.inputs < len(rule.gates) <= _MAX_TABLE_BITS >> rule.inputs:
                rebuilt[gene] = min(rule, rebuilt_rule(rule), key=lambda form: len(form.gates))
    if not rebuilt:
        return transition
    circuit = Circuit()
    variables = circuit.variables(transition.inputs)
    outputs = [
        rebuilt.get(gene, transition.rules[gene]).apply(circuit, [variables[source] for source in sources])[0]
        for gene, sources in enumerate(transition.regulators)
    ]
    return Transition.cut_from(circuit, variables, outputs)


def rebuilt_rule(rule: Transition) -> Transition:
    """The same function, split on its inputs in an order that leaves few distinct parts."""
    [table] = rule.apply(truth_tables(rule.inputs), truth_table_columns(rule.inputs))
    order, table = sifted(table, rule.inputs)
    circuit = Circuit()
    variables = circuit.variables(rule.inputs)
    output = _split(circuit, [variables[position] for position in order], table, {})
    return Transition.cut_from(circuit, variables, [output])


def _split(circuit: Circuit, variables: list[int], table: int, built: dict[tuple[int, int], int]) -> int:
    """Shannon's expansion on the last variable, which is true in the table's lower half."""
    if not table or not variables:
        return TRUE if table else FALSE
    if (key := (len(variables), table)) not in built:
        *others, variable = variables
        half = 1 << len(others)
        if_on, if_off = table & ((1 << half) - 1), table >> half
        on, off = _split(circuit, others, if_on, built), _split(circuit, others, if_off, built)
        if on != off and not if_off & ~if_on:
            built[key] = either(circuit, off, circuit.both(variable, on))
        elif on != off and not if_on & ~if_off:
            built[key] = either(circuit, on, circuit.both(-variable, off))
        else:
            built[key] = select(circuit, variable, on, off)
    return built[key]
