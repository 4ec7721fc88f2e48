"""The smallest pulses that take a cell from one phenotype to another for good.

Simulation from a few starts rules out nearly all pulses at once. The solver checks each survivor
from every start, and each counterexample that it finds joins those few.
"""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace

from logicirrev.claims.candidates import Candidates
from logicirrev.claims.design_result import Design, DesignedPulse
from logicirrev.claims.holding_time import holding_time
from logicirrev.claims.query import claim_from
from logicirrev.claims.search import search
from logicirrev.dynamics.horizons import prove_horizon
from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.problem import Case, Problem
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.algebra import any_of
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import LimitError, require_whole_number
from logicirrev.model.horizon import Horizon
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Protocol, Pulse, Release, find_genes
from logicirrev.model.question import Question
from logicirrev.model.replay import Task
from logicirrev.solvers.goals import GoalSolver


def design(
    model: Network,
    from_: str,
    to: str,
    *,
    max_size: int = 3,
    avoid: Genes = (),
    release: Release = "first",
    after: After = "restore",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Design:
    """All smallest pulses that apply to every attractor state meeting ``from_``, and lead on to ``to``."""
    require_network(model)
    require_whole_number("max_size", max_size, 1)
    question = Question(given=from_, then=to, always=True, **vars(Protocol(release, after)))
    task = Task(
        model, question, parse_condition(from_, model.genes, "from"), parse_condition(to, model.genes, "to")
    )
    problem, avoided = Problem(task, Effort(timeout, progress=progress)), find_genes(model, avoid)
    found: list[DesignedPulse] = []
    size = 1
    try:
        horizon = prove_horizon(problem, "cadical")
        starts, steady = _starts_and_steady_genes(problem, horizon)
        if not starts:
            return Design((), True, f"no attractor state meets {from_}")
        genes = sorted(
            (gene for gene in steady if model.genes[gene] not in avoided), key=model.genes.__getitem__
        )
        for size in range(1, min(max_size, len(genes)) + 1):
            for pulse in _designs(problem, horizon, Candidates(problem, genes, size), starts):
                found.append(pulse)  # one by one, so that a limit loses none
            if found:
                return Design(tuple(found), True, f"these are all of size {size}, and none is smaller")
    except LimitError as limit:
        return Design(tuple(found), False, f"the search stopped among the pulses of size {size}: {limit}")
    return Design(
        (), True, f"no pulse of size {max_size} or less does it; {len(genes):,} genes could be used"
    )


def _starts_and_steady_genes(problem: Problem, horizon: Horizon) -> tuple[list[list[bool]], set[int]]:
    """Some starts, and the genes with one value in all starts: a pulse of another would not always apply."""
    starts: list[list[bool]] = []
    steady = set(range(problem.transition.inputs))
    for period in horizon.periods:
        case = Case(problem, Pulse(), period, Circuit())
        with closing(GoalSolver(case.circuit, "cadical", problem.effort)) as solver:
            while True:
                other_values = (-case.origin[g] if starts[0][g] else case.origin[g] for g in sorted(steady))
                is_news = any_of(case.circuit, other_values) if starts else case.circuit.true
                if not (start := solver.example(case.circuit.both(case.is_start, is_news), case.origin)):
                    break
                starts.append(start)
                steady = {gene for gene in steady if start[gene] == starts[0][gene]}
    return starts, steady


def _designs(
    problem: Problem, horizon: Horizon, candidates: Candidates, starts: list[list[bool]]
) -> Iterator[DesignedPulse]:
    for start in starts:
        candidates.keep_those_that_succeed_from(start)
    names, checked = problem.task.network.genes, 0
    while candidates:
        problem.effort.progress("checking designs", checked, checked + len(candidates))
        genes, checked = candidates.take(), checked + 1
        ko, oe = (tuple(names[gene] for gene in genes if starts[0][gene] == is_on) for is_on in (True, False))
        asked = problem.asking(replace(problem.task.question, ko=ko, oe=oe))
        findings = search(asked, horizon, "cadical")
        if findings.witness:
            starts.append(list(findings.witness))
            candidates.keep_those_that_succeed_from(findings.witness)
        else:
            timing = holding_time(asked.asking(replace(asked.task.question, release="first")), horizon)
            yield DesignedPulse(ko, oe, *timing, claim_from(asked.task, findings, problem.effort))
