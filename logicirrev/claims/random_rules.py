"""Trying a question on random consistent rule sets.

Each rule nests its regulators in a random order, so that any one of them can come to dominate.
"""

from collections.abc import Iterator
from random import Random

from logicirrev.claims.sampling import sampled_witness
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort
from logicirrev.model.expression import FALSE, Expression
from logicirrev.model.network import Network, State
from logicirrev.model.replay import Task
from logicirrev.model.rule_space import RuleSpace
from logicirrev.rules.families import nested_rule

_KEPT_RULE_SETS = 200


class RandomRules:
    """The same sequence for every question, so that its start can be built once."""

    def __init__(self, space: RuleSpace) -> None:
        self.space = space
        self._kept: dict[int, tuple[Network, Transition]] = {}
        self._tries = 0

    def witnesses(self, task: Task, rule_sets: int, effort: Effort) -> Iterator[tuple[Task, State] | None]:
        """For each rule set, the question about it with a witness, or None if none was seen."""
        for index in range(rule_sets):
            effort.check_time()
            network, transition = self._kept.get(index) or self._draw(index)
            self._tries += 1
            tried = task._replace(network=network)
            start = sampled_witness(tried, transition, effort, earlier_tries=self._tries)
            yield (tried, start) if start else None

    def _draw(self, index: int) -> tuple[Network, Transition]:
        stream, rules = Random(index), []
        r, s = stream.random(), stream.random()
        for gene in self.space.graph.genes:
            literals = self.space.literals(gene) + [(FALSE,)] * self.space.is_silenced(gene)
            literals.sort(key=lambda _: stream.random())
            rules.append(Expression(nested_rule(literals, r, s, stream)))
        network = Network(self.space.graph.genes, tuple(rules))
        drawn = network, Transition.of(network)
        if index < _KEPT_RULE_SETS:
            self._kept[index] = drawn
        return drawn
