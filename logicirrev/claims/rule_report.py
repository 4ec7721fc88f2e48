"""Every rule's minimal form, bias and depth, worked out in a process that is allowed to die."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, replace
from statistics import fmean
from typing import TYPE_CHECKING

from logicirrev.formats.syntax.writer import rule_text
from logicirrev.model.effort import Budget, Effort, Progress
from logicirrev.model.errors import LimitError
from logicirrev.model.expression import Expression
from logicirrev.model.names import find_gene
from logicirrev.model.network import Network, require_network
from logicirrev.rules.analysis import Analysis, analyse
from logicirrev.rules.covers import require_pyeda
from logicirrev.solvers.workers import Workers

if TYPE_CHECKING:
    import pandas as pd

COLUMNS = ("gene", "minimal", "bias", "depth", "proved_minimal", "not_computed")
SECONDS_PER_RULE = 30


@dataclass(frozen=True)
class RuleResult:
    gene: str
    minimal: str | None
    """Equal to the rule, in .bnet syntax. None, like the numbers, if a limit came first."""
    bias: float | None
    depth: float | None
    """The mean of ``input_depths``. None for a constant."""
    input_depths: Mapping[str, int] | None
    """For the inputs that matter."""
    proved_minimal: bool
    not_computed: str | None
    """The limit that cut the work on this rule short, if one did."""


@dataclass(frozen=True)
class RuleReport:
    rules: tuple[RuleResult, ...]

    @property
    def complete(self) -> bool:
        return not any(rule.not_computed for rule in self.rules)

    def __iter__(self) -> Iterator[RuleResult]:
        return iter(self.rules)

    def __getitem__(self, gene: str) -> RuleResult:
        by_gene = {rule.gene: rule for rule in self.rules}
        return by_gene[find_gene(gene, by_gene)]

    def to_frame(self) -> "pd.DataFrame":
        """A row for each gene, with the columns of the CSV output."""
        import pandas as pd

        frame = pd.DataFrame(list(map(vars, self.rules)), columns=list(COLUMNS))
        return frame.astype({"bias": float, "depth": float})


def describe_rules(
    model: Network, *, timeout: float | None = None, progress: Progress | None = None
) -> RuleReport:
    """Without ``timeout``, each rule gets 30 s to be split and 30 s to be minimised. Needs PyEDA."""
    require_network(model)
    effort = Effort(timeout, 1, progress)
    require_pyeda()
    # Short rules first, so that one hard rule does not use up the time of all the others.
    rules = sorted(dict.fromkeys(model.rules), key=lambda rule: len(rule.terms))
    with closing(Workers(_allow_deep_rules, effort, Budget(timeout or SECONDS_PER_RULE))) as workers:
        found = dict(zip(rules, workers.map("splitting rules", _split, rules), strict=True))
        # A second pass, so that a failure of Espresso loses neither bias nor depth.
        drafts = {
            rule: draft
            for rule, draft in found.items()
            if isinstance(draft, Analysis) and draft.wants_espresso
        }
        for rule, better in zip(drafts, workers.map("minimising", _minimise, [*drafts]), strict=True):
            failed = isinstance(better, LimitError)
            found[rule] = replace(drafts[rule], limit=f"while minimising, {better}") if failed else better
    return RuleReport(
        tuple(_result(gene, found[rule]) for gene, rule in zip(model.genes, model.rules, strict=True))
    )


def _result(gene: str, found: Analysis | LimitError) -> RuleResult:
    if isinstance(found, LimitError):
        return RuleResult(gene, None, None, None, None, False, str(found))
    depth = fmean(found.depths.values()) if found.depths else None
    text = rule_text(found.minimal)
    return RuleResult(gene, text, found.bias, depth, found.depths, found.proved_minimal, found.limit)


def _allow_deep_rules() -> None:
    sys.setrecursionlimit(1_000_000)


def _split(_: None, rule: Expression) -> Analysis:
    return analyse(rule, with_espresso=False)


def _minimise(_: None, rule: Expression) -> Analysis:
    return analyse(rule, with_espresso=True)
