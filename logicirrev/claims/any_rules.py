"""Is a pulse irreversible under any rule set at all that is consistent with a signed graph?

A theorem may say no. Random rule sets may give a yes. On a small graph the solver decides between
the two, with the rules as unknowns. Whatever is left is unknown.
"""

from dataclasses import replace
from itertools import islice

from logicirrev.checker.consistent_rules import require_consistent
from logicirrev.checker.premises import theorems_that_apply
from logicirrev.claims.claim import Claim
from logicirrev.claims.query import claim_from
from logicirrev.claims.random_rules import RandomRules
from logicirrev.claims.search import Findings, search
from logicirrev.dynamics.horizons import prove_horizon
from logicirrev.encodings.problem import Problem
from logicirrev.encodings.unknown_rules import UnknownRules
from logicirrev.formats.questions import task_of
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError, require_choice
from logicirrev.model.network import State
from logicirrev.model.pulse import After, Genes, Release, gene_tuple
from logicirrev.model.question import SOLVERS, Question, SolverName, Verdict
from logicirrev.model.replay import Task
from logicirrev.model.rule_space import RuleSpace
from logicirrev.model.signed_graph import SignedGraph

DEFAULT_SECONDS = 30
"""For each question, when the caller sets no limit: this search has no natural end."""
MAX_RULE_SETS = 2000
_RULE_SETS_BEFORE_SOLVER = 16


def query_any_rules(
    graph: SignedGraph,
    *,
    ko: Genes = (),
    oe: Genes = (),
    gene: str | None = None,
    given: str | None = None,
    then: str | None = None,
    release: Release = "first",
    after: After = "restore",
    autorepression: str = "silence",
    solver: SolverName = "cadical",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Claim:
    """As ``query``, for some consistent rule set on exactly this graph. A yes has it as ``rules``."""
    require_choice("solver", solver, SOLVERS)
    question = Question(gene_tuple(ko), gene_tuple(oe), gene, given, then, False, release, after)
    random_rules = RandomRules(RuleSpace(graph, autorepression))
    return decide(random_rules, question, solver, Effort(timeout, progress=progress))


def decide(random_rules: RandomRules, question: Question, solver: SolverName, effort: Effort) -> Claim:
    space = random_rules.space
    task = task_of(space.blank_network(), question)
    if theorems := theorems_that_apply(space, task.question):
        theorem, premise = next(iter(theorems.items()))
        return Claim(task.question, Verdict.NO, premise, None, None, task, _scope=(space, theorem))
    effort = effort if effort.timeout else effort.within(DEFAULT_SECONDS)
    tries = random_rules.witnesses(task, MAX_RULE_SETS, effort)
    try:
        found = next(filter(None, islice(tries, _RULE_SETS_BEFORE_SOLVER)), None)
        unsolved = ""
        if not found:
            try:
                return _by_solver(space, task, solver, effort.within(effort.seconds_left / 2))
            except LimitError as limit:
                unsolved = f"the solver has no proof: {limit}"
        if found := found or next(filter(None, tries), None):
            return _yes(space, *found, effort)
        reason = f"none of {MAX_RULE_SETS:,} random rule sets showed one, and {unsolved}"
    except LimitError as limit:
        reason = str(limit)
    return Claim(task.question, Verdict.UNKNOWN, reason, None, None, task)


def _by_solver(space: RuleSpace, task: Task, solver: SolverName, effort: Effort) -> Claim:
    unknown = UnknownRules(space)
    problem = Problem(unknown.task(task), effort)
    findings = search(problem, prove_horizon(problem, solver), solver)
    if findings.witness:
        rules = unknown.rules_in(dict(zip(problem.task.network.genes, findings.witness, strict=True)))
        return _yes(space, task._replace(network=rules), tuple(findings.witness[: len(rules.genes)]), effort)
    reason = "the solver shows it for every consistent rule set and every period"
    has_start = findings.some_start is not None
    return Claim(
        task.question, Verdict.NO, reason, None, has_start, problem.task, findings.bounds, (space, "solver")
    )


def _yes(space: RuleSpace, task: Task, start: State, effort: Effort) -> Claim:
    require_consistent(task.network, space, effort)
    claim = claim_from(task, Findings(start), effort)
    return replace(claim, reason=f"under these rules and {claim.reason}", _scope=(space, "rules"))
