"""Rebuilding long-winded rules from their truth tables.

Models converted from several levels spell out thousands of terms for a function of a few inputs.
Certificates never use this: their formulas follow the rules as written.
"""

from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.vectors import select
from logicirrev.model.algebra import either, truth_table_columns, truth_tables
from logicirrev.model.network import Network

GATES_PER_INPUT = 4
"""Rules with no more than this are left alone."""
_MAX_INPUTS = 20
_MAX_TABLE_BITS = 1 << 32


def compact_transition(network: Network) -> Transition:
    transition = Transition.of(network)
    sizes = zip(network.rules, transition.regulators, strict=True)
    wordy = [
        gene
        for gene, (rule, sources) in enumerate(sizes)
        if len(rule.terms) > 2 * GATES_PER_INPUT * len(sources) > 0
    ]
    if not wordy:
        return transition
    rules = list(transition.rules)
    for gene in wordy:
        rules[gene] = min(rules[gene], *_rebuilt(rules[gene]), key=lambda rule: len(rule.gates))
    circuit = Circuit()
    variables = circuit.variables(transition.inputs)
    arguments = ([variables[source] for source in sources] for sources in transition.regulators)
    outputs = [rule.apply(circuit, inputs)[0] for rule, inputs in zip(rules, arguments, strict=True)]
    return Transition.cut_from(circuit, variables, outputs)


def _rebuilt(rule: Transition) -> list[Transition]:
    """The same function, split on its inputs in each of two orders."""
    if rule.inputs > _MAX_INPUTS or len(rule.gates) << rule.inputs > _MAX_TABLE_BITS:
        return [rule]
    forms = []
    for way in (1, -1):
        circuit = Circuit()
        variables = circuit.variables(rule.inputs)
        [table] = rule.apply(truth_tables(rule.inputs), truth_table_columns(rule.inputs)[::way])
        output = _split(circuit, variables[::way], table, {})
        forms.append(Transition.cut_from(circuit, variables, [output]))
    return forms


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
