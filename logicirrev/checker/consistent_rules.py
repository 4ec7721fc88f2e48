"""Checking with no solver that a rule set is consistent with a graph."""

from collections import Counter

from logicirrev.encodings.circuit import TRUE
from logicirrev.encodings.transition import FIRST_INPUT, Transition
from logicirrev.model.algebra import BOOLEANS, truth_table_columns, truth_tables
from logicirrev.model.effort import Effort
from logicirrev.model.errors import CertificateError, LimitError
from logicirrev.model.network import Network
from logicirrev.model.rule_space import RuleSpace

MAX_TABLE_INPUTS = 16


def require_consistent(network: Network, space: RuleSpace, effort: Effort) -> None:
    if network.genes != space.graph.genes:
        raise CertificateError("its rules are not for the genes of its graph")
    whole = Transition.of(network)
    for gene, rule, sources in zip(network.genes, whole.rules, whole.regulators, strict=True):
        effort.check_time()
        signs, read = space.signs(gene), [network.genes[source] for source in sources]
        may_be_idle = space.is_silenced(gene)
        if not set(read) <= signs.keys() or (len(read) < len(signs) and not may_be_idle):
            raise CertificateError(f"the rule of {gene} does not read just its regulators")
        if not _is_consistent(rule, [signs[name] for name in read], may_be_idle):
            raise CertificateError(f"the rule of {gene} is not consistent with the graph")


def _is_consistent(rule: Transition, signs: list[int], may_be_idle: bool) -> bool:
    if rule.apply(BOOLEANS, [sign < 0 for sign in signs])[0]:  # on, with every literal false
        return False
    if _is_signed_tree(rule, signs):
        return True
    if len(signs) > MAX_TABLE_INPUTS:
        raise LimitError(
            f"a rule of more than {MAX_TABLE_INPUTS} regulators is checked only if it reads each once"
        )
    columns = truth_table_columns(len(signs))
    algebra = truth_tables(len(signs))
    literals = [
        column if sign > 0 else algebra.negate(column) for column, sign in zip(columns, signs, strict=True)
    ]
    [table] = rule.apply(algebra, literals)
    for place, column in enumerate(columns):
        # A column is true in the lower row of each pair that differs only in its literal.
        when_true, when_false = table & column, table >> (1 << place) & column
        if when_false & ~when_true or (when_false == when_true and not may_be_idle):
            return False
    return True


def _is_signed_tree(rule: Transition, signs: list[int]) -> bool:
    """A formula that reads each regulator once, with its sign, is monotone in each, and each matters."""
    uses = Counter(abs(literal) for pair in rule.gates for literal in pair)
    if any(count > 1 for count in uses.values()):
        return False
    stack = list(rule.outputs)
    while stack:
        literal = stack.pop()
        sign = 1 if literal > 0 else -1
        if pair := rule.circuit.operands[abs(literal)]:
            stack += (sign * operand for operand in pair)
        elif abs(literal) != TRUE and signs[abs(literal) - FIRST_INPUT] != sign:
            return False
    return True
