"""The question over all consistent rule sets, for many genes."""

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.claims.any_rules import decide
from logicirrev.claims.claim import Claim, save_each
from logicirrev.claims.random_rules import RandomRules
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import require_choice
from logicirrev.model.pulse import After, Genes, Release, find_genes
from logicirrev.model.question import SOLVERS, Question, SolverName, Verdict
from logicirrev.model.rule_space import RuleSpace
from logicirrev.model.signed_graph import SignedGraph

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class AnyRulesScan:
    """A claim for each gene, by name: first the yes, then the unknown, then the no."""

    claims: Mapping[str, Claim]

    def save(
        self, folder: str | PathLike[str], *, timeout: float | None = None, progress: Progress | None = None
    ) -> None:
        """Write a certificate for each decided gene, in a subfolder named after it."""
        decided = {gene: claim for gene, claim in self.claims.items() if claim.verdict is not Verdict.UNKNOWN}
        save_each(decided, Path(folder), Effort(timeout, progress=progress))

    def to_frame(self) -> "pd.DataFrame":
        import pandas as pd

        rows = [(gene, claim.verdict, claim.reason) for gene, claim in self.claims.items()]
        return pd.DataFrame(rows, columns=["gene", "verdict", "reason"])


def scan_any_rules(
    graph: SignedGraph,
    genes: Genes | None = None,
    *,
    given: str | None = None,
    then: str | None = None,
    release: Release = "first",
    after: After = "restore",
    autorepression: str = "silence",
    solver: SolverName = "cadical",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> AnyRulesScan:
    """``query_any_rules`` for a flip of each of ``genes`` (default: all). ``timeout`` is for all together."""
    require_choice("solver", solver, SOLVERS)
    random_rules, effort = RandomRules(RuleSpace(graph, autorepression)), Effort(timeout, progress=progress)
    names = graph.genes if genes is None else sorted(find_genes(random_rules.space.blank_network(), genes))
    claims: dict[str, Claim] = {}

    def ask(gene: str, genes_left: int) -> None:
        question = Question(gene=gene, given=given, then=then, release=release, after=after)
        share = Effort(max(1e-6, effort.seconds_left / genes_left) if timeout else None)
        claims[gene] = decide(random_rules, question, solver, share)

    # Under a time limit, no hard gene may use up what the easy ones need.
    for done, gene in enumerate(names):
        effort.progress("deciding genes", done, len(names))
        ask(gene, len(names) - done)
    undecided = [gene for gene in names if claims[gene].verdict is Verdict.UNKNOWN] if timeout else []
    for done, gene in enumerate(undecided):
        effort.progress("trying again with the time left", done, len(undecided))
        ask(gene, len(undecided) - done)
    order = (Verdict.YES, Verdict.UNKNOWN, Verdict.NO)
    return AnyRulesScan(dict(sorted(claims.items(), key=lambda item: order.index(item[1].verdict))))
