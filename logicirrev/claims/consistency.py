"""Does a model agree with a signed graph? Two SAT questions for each input of each rule.

They ask for a state where switching the input on raises the rule's value, and for one where it lowers it.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Literal

from logicirrev.encodings.circuit import FALSE, TRUE, Circuit
from logicirrev.graph.cores import core, core_genes, origon_of
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, LimitError, require_choice
from logicirrev.model.expression import Expression
from logicirrev.model.names import some_of
from logicirrev.model.network import Network, require_network
from logicirrev.model.question import Verdict
from logicirrev.model.sampling_choices import AUTOREPRESSIONS
from logicirrev.model.signed_graph import SignedGraph, require_graph
from logicirrev.model.simulator import holds
from logicirrev.solvers.goals import GoalSolver

if TYPE_CHECKING:
    import pandas as pd

Kind = Literal["not_in_graph", "not_a_regulator", "wrong_sign", "not_silenced", "idle"]
Values = Mapping[str, bool]


@dataclass(frozen=True)
class Violation:
    gene: str
    kind: Kind
    input: str | None = None
    state: Values | None = None
    """The rule's inputs, with ``input`` off. Switching it on changes the rule's value."""
    value: bool | None = None
    """The rule's value in ``state``."""


@dataclass(frozen=True)
class Consistency:
    verdict: Verdict
    violations: tuple[Violation, ...]
    excused: tuple[tuple[str, str], ...]
    """Pairs of a gene and a regulator that is idle behind the gene's silenced autorepression."""
    not_in_model: tuple[str, ...]
    """Genes of the graph that the model lacks. Their edges were not checked."""
    undecided: tuple[str, ...]
    """Genes for which time ran out."""

    def __bool__(self) -> bool:
        return bool(self.verdict)

    def to_frame(self) -> "pd.DataFrame":
        """A row for each violation."""
        import pandas as pd

        return pd.DataFrame(list(map(vars, self.violations)), columns=[f.name for f in fields(Violation)])


def check_consistency(
    model: Network, graph: SignedGraph, *, autorepression: str = "silence", timeout: float | None = None
) -> Consistency:
    """Compares the rules with the edges among the model's genes. A gene with none activates itself."""
    require_network(model)
    require_graph(graph)
    require_choice("autorepression", autorepression, AUTOREPRESSIONS)
    effort, rules = Effort(timeout), dict(zip(model.genes, model.rules, strict=True))
    graph = _spelled_as(model, graph)
    if rules.keys().isdisjoint(graph.genes):
        raise InputError(
            f"the model ({some_of(model.genes, 3)}) and the graph ({some_of(graph.genes, 3)}) share no gene"
        )
    violations, excused, undecided = [], [], []
    for gene, rule in sorted(rules.items()):
        if gene not in graph.regulators:
            violations.append(Violation(gene, "not_in_graph"))
            continue
        signs = {name: sign for name, sign in graph.regulators[gene].items() if name in rules} or {gene: 1}
        silenced = autorepression == "silence" and signs.get(gene) == -1
        try:
            found = list(_violations(gene, rule, signs, silenced, effort))
        except LimitError:
            undecided.append(gene)
            continue
        # A consistent rule with one literal at 0 can be any monotone function of the others, except 1.
        idle = [item for item in found if item.kind == "idle"]
        is_constant = len(found) == len(idle) == len(signs)
        if silenced and not (is_constant and holds(rule, dict.fromkeys(rule.names, False))):
            excused += [(gene, item.input) for item in idle if item.input and item.input != gene]
            found = [item for item in found if item.kind != "idle"]
        violations += found
    verdict = Verdict.NO if violations else Verdict.UNKNOWN if undecided else Verdict.YES
    absent = tuple(gene for gene in graph.genes if gene not in rules)
    return Consistency(verdict, tuple(violations), tuple(excused), absent, tuple(undecided))


def part_for(model: Network, graph: SignedGraph, origon: str | None) -> SignedGraph:
    """The core of the graph or of an origon. It keeps its leaves if the model has some of them."""
    part = _spelled_as(model, graph if origon is None else origon_of(graph, origon))
    genes = core_genes(part)
    return core(part) if genes and genes >= {*model.genes} & {*part.genes} else part


def _spelled_as(model: Network, graph: SignedGraph) -> SignedGraph:
    """A model for BoolNet must write insD-7 as insD_7. Such a name is matched where it leaves no doubt."""
    plain = {gene: re.sub(r"[^A-Za-z0-9_]", "_", gene) for gene in graph.genes}
    uses, known = Counter(plain.values()), set(model.genes)
    name = {
        gene: new if gene not in known and new in known and uses[new] == 1 else gene
        for gene, new in plain.items()
    }
    return SignedGraph(
        ((name[source], name[target], sign) for source, target, sign in graph.edges), name.values()
    )


def _violations(
    gene: str, rule: Expression, signs: Mapping[str, int], silenced: bool, effort: Effort
) -> Iterator[Violation]:
    circuit, names = Circuit(), sorted(rule.names)
    variables = dict(zip(names, circuit.variables(len(names)), strict=True))
    with closing(GoalSolver(circuit, "cadical", effort)) as solver:

        def change(name: str, direction: int) -> tuple[Values, bool] | None:
            """A state where switching this input on moves the rule up (1) or down (-1), and its value."""
            if name not in variables:
                return None
            off, on = (rule.evaluate(circuit, (variables | {name: end}).__getitem__) for end in (FALSE, TRUE))
            values = solver.example(circuit.both(-direction * off, direction * on), [*variables.values()])
            if values is None:
                return None
            state, before = dict(zip(names, values, strict=True)) | {name: False}, direction < 0
            if (holds(rule, state), holds(rule, state | {name: True})) != (before, not before):
                raise RuntimeError("a solver's state does not replay; this is a bug in logicirrev")
            return state, before

        for name in sorted({*names, *signs}):
            if name not in signs:
                if shown := change(name, 1) or change(name, -1):
                    yield Violation(gene, "not_a_regulator", name, *shown)
            elif shown := change(name, -signs[name]):
                yield Violation(gene, "wrong_sign", name, *shown)
            elif not (shown := change(name, signs[name])):
                yield Violation(gene, "idle", name)
            elif silenced and name == gene:
                yield Violation(gene, "not_silenced", name, *shown)
