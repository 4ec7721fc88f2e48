"""A question as one formula, for any solver."""

from contextlib import closing
from typing import Literal

from logicirrev.dynamics.horizons import prove_held_horizon, prove_horizon
from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.export import dimacs_lines, smtlib_lines
from logicirrev.encodings.problem import Problem
from logicirrev.encodings.pulse import needs_held_horizon
from logicirrev.formats.questions import task_of
from logicirrev.model.algebra import any_of
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import require_choice
from logicirrev.model.network import Network
from logicirrev.model.pulse import After, Genes, Release, gene_tuple
from logicirrev.model.question import Question
from logicirrev.solvers.goals import GoalSolver

WRITERS = {"dimacs": dimacs_lines, "smt2": smtlib_lines}


def encode(
    model: Network,
    *,
    to: Literal["dimacs", "smt2"],
    ko: Genes = (),
    oe: Genes = (),
    gene: str | None = None,
    given: str | None = None,
    then: str | None = None,
    always: bool = False,
    release: Release = "first",
    after: After = "restore",
    timeout: float | None = None,
    progress: Progress | None = None,
) -> str:
    """The text of a formula whose solutions are the examples or, with ``always``, the counterexamples.

    The arguments are those of ``query``. Horizons are proved first, so this can raise LimitError.
    """
    require_choice("to", to, tuple(WRITERS))
    task = task_of(model, Question(gene_tuple(ko), gene_tuple(oe), gene, given, then, always, release, after))
    problem, circuit = Problem(task, Effort(timeout, progress=progress)), Circuit()
    horizon = prove_horizon(problem, "cadical")
    comments = [str(task.question), f"free run: {horizon}"]
    goals, labels, has_start = [], {}, False
    with closing(GoalSolver(circuit, "cadical", problem.effort)) as solver:
        for case in problem.cases(horizon.periods, circuit):
            has_start = has_start or solver.example(case.is_start) is not None
            held_horizon = prove_held_horizon(problem, case, solver)
            goals.append(case.is_witness(horizon, held_horizon))
            if needs_held_horizon(release):
                comments.append(f"held run of {case.name}: {held_horizon}")
            labels[f"{case.name} holds the witness"] = goals[-1]
            labels |= {
                f"{case.name}, at O, {name}": value
                for name, value in zip(model.genes, case.origin, strict=True)
            }
    sat, unsat = ("no", "yes") if always else ("yes", "no")
    meaning = f"Satisfiable means {sat}; unsatisfiable means {unsat}."
    comments.insert(
        1, meaning if has_start else "There is no start, so this is unsatisfiable and the answer is no."
    )
    return "".join(f"{line}\n" for line in WRITERS[to](circuit, any_of(circuit, goals), comments, labels))
