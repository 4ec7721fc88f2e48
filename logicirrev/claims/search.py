"""The complete search for a witness: horizons first, then each direction and period in turn."""

from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from logicirrev.dynamics.horizons import prove_held_horizon
from logicirrev.encodings.problem import Problem
from logicirrev.model.horizon import Bounds, Horizon
from logicirrev.model.question import SolverName, pulses_of
from logicirrev.solvers.goals import GoalSolver


class Findings(NamedTuple):
    witness: Sequence[bool] | None
    """A start that settles the question: an example or, for ``always``, a counterexample."""
    bounds: Bounds | None = None
    """Under which the solver found that there is none."""
    some_start: Sequence[bool] | None = None
    given_is_met: bool = True


def search(problem: Problem, horizon: Horizon, solver_name: SolverName) -> Findings:
    held: dict[str, Horizon] = {}
    some_start, given_is_met = None, False
    for case in problem.cases(horizon.periods):
        problem.effort.progress(
            "searching for a witness", len(held), len(horizon.periods) * len(pulses_of(problem.task.question))
        )
        with closing(GoalSolver(case.circuit, solver_name, problem.effort)) as solver:
            held[case.name] = Horizon(0, (len(case.orbit.phases),))
            if (start := solver.example(case.is_start, case.origin)) is None:
                given_is_met = given_is_met or solver.example(case.meets_given) is not None
                continue
            some_start, given_is_met = start, True
            held[case.name] = prove_held_horizon(problem, case, solver)
            if witness := solver.example(case.is_witness(horizon, held[case.name]), case.origin):
                return Findings(witness)
    return Findings(
        None, Bounds(horizon, held if some_start else {}, bool(some_start)), some_start, given_is_met
    )
