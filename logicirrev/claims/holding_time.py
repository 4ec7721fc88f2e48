"""For how many steps a pulse must be held."""

import math
from contextlib import ExitStack, closing

from logicirrev.dynamics.horizons import prove_held_horizon
from logicirrev.encodings.problem import Problem
from logicirrev.model.horizon import Horizon
from logicirrev.solvers.goals import GoalSolver


def holding_time(problem: Problem, horizon: Horizon) -> tuple[int | None, bool]:
    """The least number of steps that succeeds from every start, and whether all greater ones do.

    The question's release must be ``first``. Past the held horizon the answers only repeat.
    """
    with ExitStack() as stack:
        cases = [
            (case, stack.enter_context(closing(GoalSolver(case.circuit, "cadical", problem.effort))))
            for case in problem.cases(horizon.periods)
        ]
        held = [prove_held_horizon(problem, case, solver) for case, solver in cases]
        transient = max(bound.transient for bound in held)
        period = math.lcm(*(period for bound in held for period in bound.periods))

        def works(steps: int) -> bool:
            failures = (
                solver.example(
                    case.circuit.both(case.is_start, -case.succeeds_from(case.pulse.held_run[steps], horizon))
                )
                for case, solver in cases
            )
            return all(failure is None for failure in failures)

        least = next(filter(works, range(transient + period)), None)
        if least is None:
            return None, False
        return least, all(map(works, range(least + 1, max(least + 1, transient) + period)))
