"""Finding horizons: ask for a run that breaks the present one, follow it, raise the bounds, and repeat.

The loop ends only when the solver shows that no run breaks them.
"""

import math
from collections.abc import Mapping, Sequence
from contextlib import closing

from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.problem import Case, Problem
from logicirrev.encodings.pulse import needs_held_horizon
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.unrolling import MAX_GENE_STEPS
from logicirrev.model.algebra import BOOLEANS
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.horizon import Horizon
from logicirrev.model.question import SolverName
from logicirrev.solvers.goals import GoalSolver


def prove_horizon(problem: Problem, solver_name: SolverName) -> Horizon:
    """For the watched genes, from every state."""
    circuit, watched = Circuit(), problem.watched
    run = problem.free_run(circuit)
    transition = problem.transition.part(watched, watched)
    horizon = Horizon()
    with closing(GoalSolver(circuit, solver_name, problem.effort)) as solver:
        while True:
            problem.effort.progress("proving the horizon", 0, 1)
            state = solver.example(
                -run.recurs_at(horizon.transient, horizon.periods), [run[0][g] for g in watched]
            )
            if state is None:
                return horizon
            horizon = horizon.raised_to(*_settling(transition, state, {}, problem.effort))


def prove_held_horizon(problem: Problem, case: Case, solver: GoalSolver) -> Horizon:
    """For all genes, from the starts of one case. Multiples of the orbit's period save gates."""
    orbit_period = len(case.orbit.phases)
    horizon = Horizon(0, (orbit_period,))
    while needs_held_horizon(problem.task.question.release):
        state = solver.example(case.breaks_held_horizon(horizon), case.origin)
        if state is None:
            break
        transient, period = _settling(problem.transition, state, case.held, problem.effort)
        horizon = horizon.raised_to(transient, math.lcm(period, orbit_period))
    return horizon


def _settling(
    transition: Transition, state: Sequence[bool], held: Mapping[int, bool], effort: Effort
) -> tuple[int, int]:
    """The transient and the period of one run."""
    time_of: dict[bytes, int] = {}
    values = list(state)
    while len(time_of) * (len(values) + len(transition.gates)) <= MAX_GENE_STEPS:
        effort.check_time()
        for gene, value in held.items():
            values[gene] = value
        now = len(time_of)
        if (then := time_of.setdefault(bytes(values), now)) != now:
            return then, now - then
        values = transition.apply(BOOLEANS, values)
    raise LimitError(
        f"a trajectory has not settled after {len(time_of):,} steps, which is too long to unroll"
    )
