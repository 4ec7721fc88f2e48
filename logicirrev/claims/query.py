"""Is this pulse irreversible? A solver's answer, which lists no attractors."""

from contextlib import suppress

from logicirrev.claims.claim import Claim
from logicirrev.claims.search import Findings, search
from logicirrev.dynamics.horizons import prove_horizon
from logicirrev.encodings.problem import Problem
from logicirrev.formats.questions import task_of
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError, require_choice
from logicirrev.model.network import Network
from logicirrev.model.pulse import After, Genes, Release, gene_tuple, no_start_reason
from logicirrev.model.question import SOLVERS, Question, SolverName, Verdict, pulses_of, verdict_of
from logicirrev.model.replay import Task, replay

_SECONDS_BEFORE_SAMPLING = 3.0
_SECONDS_OF_SAMPLING = 20.0


def query(
    model: Network,
    *,
    ko: Genes = (),
    oe: Genes = (),
    gene: str | None = None,
    given: str | None = None,
    then: str | None = None,
    always: bool = False,
    release: Release = "first",
    after: After = "restore",
    solver: SolverName = "cadical",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Claim:
    """Is the pulse irreversible from some attractor state that meets ``given``, or ``always`` from each?

    ``gene`` asks about a flip in either direction. ``then`` must hold throughout the new attractor.
    A limit of time or size gives the verdict UNKNOWN.
    """
    task = task_of(model, Question(gene_tuple(ko), gene_tuple(oe), gene, given, then, always, release, after))
    require_choice("solver", solver, SOLVERS)
    effort = Effort(timeout, progress=progress)
    try:
        return claim_from(task, _findings(task, solver, effort), effort)
    except LimitError as limit:
        return Claim(task.question, Verdict.UNKNOWN, str(limit), None, None, task)


def _findings(task: Task, solver: SolverName, effort: Effort) -> Findings:
    """The solver gets a short try, then random starts get one, then the solver gets the rest of the time."""
    first_try = Problem(task, effort.within(min(_SECONDS_BEFORE_SAMPLING, effort.seconds_left / 3)))
    with suppress(LimitError):
        return search(first_try, prove_horizon(first_try, solver), solver)
    from logicirrev.claims.sampling import sampled_witness

    with suppress(LimitError):
        sampling = effort.within(min(_SECONDS_OF_SAMPLING, effort.seconds_left / 2))
        if witness := sampled_witness(task, first_try.transition, sampling):
            return Findings(witness)
    problem = Problem(task, effort)
    return search(problem, prove_horizon(problem, solver), solver)


def claim_from(task: Task, findings: Findings, effort: Effort) -> Claim:
    question = task.question
    outcome = "irreversible" if question.then is None else "irreversible and ends as asked"
    if findings.witness:
        start, verdict = findings.witness, verdict_of(not question.always)
        reason = (
            f"from this start, {'no release of the pulse' if question.always else 'the pulse'} is {outcome}"
        )
    elif not findings.some_start:
        return Claim(
            question, Verdict.NO, _why_no_start(question, findings), None, False, task, findings.bounds
        )
    elif question.always:
        start, verdict = findings.some_start, Verdict.YES
        reason = f"from every start, such as this, the pulse is {outcome}"
    else:
        reason = f"there is no start from which the pulse is {outcome}"
        return Claim(question, Verdict.NO, reason, None, True, task, findings.bounds)
    replayed = replay(task, tuple(start), effort)
    if replayed is None or replayed.succeeds != bool(verdict):
        raise RuntimeError("the plain simulator refutes the solver's witness; this is a bug in logicirrev")
    return Claim(question, verdict, reason, replayed.trace, True, task, findings.bounds)


def _why_no_start(question: Question, findings: Findings) -> str:
    if not findings.given_is_met:
        return f"no attractor state meets the given condition, {question.given}"
    return no_start_reason(pulses_of(question)[0], question.given)
