"""Every consistent rule set at once, as one network with an extra input for each row of each truth table.

Inputs never change, so the attractors of that network are those of all the rule sets together, and
a question about it is an ordinary question. Consistency becomes a condition on the start.
"""

from collections.abc import Iterable, Mapping
from itertools import chain

from logicirrev.model.errors import LimitError
from logicirrev.model.expression import AND, FALSE, NOT, OR, TRUE, Expression, Operator, Term
from logicirrev.model.network import Network
from logicirrev.model.replay import Task
from logicirrev.model.rule_space import RuleSpace

MAX_TABLE_ROWS = 2048

Terms = tuple[Term, ...]


class UnknownRules:
    """Row s of a gene's table is its next value when just the literals in the bit set s are true."""

    def __init__(self, space: RuleSpace) -> None:
        self._space, genes = space, space.graph.genes
        if sum(1 << len(space.signs(gene)) for gene in genes) > MAX_TABLE_ROWS:
            raise LimitError(f"the rules' truth tables have more than {MAX_TABLE_ROWS:,} rows in all")
        # Longer than any gene's name, so that the two cannot clash.
        prefix = "row".ljust(max(map(len, genes)), "_")
        self._tables: dict[str, list[Term]] = {}
        for index, gene in enumerate(genes):
            table: list[Term] = [f"{prefix}{index}_{row}" for row in range(1 << len(space.signs(gene)))]
            table[0] = FALSE
            if not space.is_silenced(gene):
                table[-1] = TRUE
            self._tables[gene] = table

    def task(self, task: Task) -> Task:
        """The same question, about the network of all rule sets."""
        rows = [row for table in self._tables.values() for row in table if isinstance(row, str)]
        rules = [self._rule(gene, enumerate(table)) for gene, table in self._tables.items()]
        network = Network((*self._tables, *rows), (*rules, *(Expression((row,)) for row in rows)))
        conditions = [task.given.terms, *chain.from_iterable(map(self._consistency, self._tables))]
        return task._replace(network=network, given=Expression(_joined(AND, conditions, TRUE)))

    def rules_in(self, state: Mapping[str, bool]) -> Network:
        """The rule set that a state of that network chooses, each rule as its least true rows."""
        rules = []
        for gene, table in self._tables.items():
            true = {
                row
                for row, value in enumerate(table)
                if (state[value] if isinstance(value, str) else value == TRUE)
            }
            least = [row for row in sorted(true) if not any(row ^ bit in true for bit in _bits(row))]
            rules.append(self._rule(gene, ((row, TRUE) for row in least)))
        return Network(tuple(self._tables), tuple(rules))

    def _rule(self, gene: str, rows: Iterable[tuple[int, Term]]) -> Expression:
        """On if some true row asks for no more literals than are true: monotone, whatever the rows."""
        literals, products = self._space.literals(gene), []
        for row, value in rows:
            if value != FALSE:
                factors = [literals[bit.bit_length() - 1] for bit in _bits(row)]
                products.append(_joined(AND, factors if value == TRUE else [(value,), *factors], TRUE))
        return Expression(_joined(OR, products, FALSE))

    def _consistency(self, gene: str) -> Iterable[Terms]:
        table = self._tables[gene]
        for bit in _bits(len(table) - 1):
            pairs = [(table[row ^ bit], table[row]) for row in range(len(table)) if row & bit]
            yield from ((low, NOT, high, OR) for low, high in pairs)
            if not self._space.is_silenced(gene):
                yield _joined(OR, [(low, NOT, high, AND) for low, high in pairs], FALSE)


def _bits(row: int) -> list[int]:
    return [1 << place for place in range(row.bit_length()) if row >> place & 1]


def _joined(operator: Operator, parts: list[Terms], empty: Operator) -> Terms:
    return (*parts[0], *chain.from_iterable((*part, operator) for part in parts[1:])) if parts else (empty,)
