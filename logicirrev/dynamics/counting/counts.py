"""What a worker process counts. Each function takes the process's Problem and one piece of work."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from logicirrev.dynamics.horizons import prove_held_horizon
from logicirrev.encodings.circuit import FALSE, Circuit
from logicirrev.encodings.orbit import Orbit
from logicirrev.encodings.problem import Case, Problem
from logicirrev.encodings.unrolling import Unroller
from logicirrev.encodings.vectors import differ
from logicirrev.model.effort import Effort
from logicirrev.model.horizon import Horizon
from logicirrev.model.replay import Task
from logicirrev.solvers.counting import Counter
from logicirrev.solvers.goals import GoalSolver


class GeneWork(NamedTuple):
    gene: str
    horizon: Horizon
    periods: tuple[int, ...]
    """Those that some attractor has."""


def set_up(task: Task) -> Problem:
    return Problem(task, Effort())


def states_dividing(problem: Problem, period: int) -> int:
    """The number of attractor states whose period divides this one."""
    _, orbit, counter = _counted_orbit(problem, period)
    return counter.count(orbit.closes)


def states_with_gene_on(problem: Problem, work: GeneWork) -> dict[int, int]:
    counts = {}
    for period in work.periods:
        circuit, orbit, counter = _counted_orbit(problem, period)
        # Every phase gives the same count. The simplest literal is the likeliest to have been counted before.
        is_on = min((phase[problem.position[work.gene]] for phase in orbit.phases), key=abs)
        counts[period] = counter.count(circuit.both(orbit.closes, is_on))
    return counts


def is_ever_irreversible(problem: Problem, work: GeneWork) -> bool:
    for case, solver, held_horizon in _cases(problem, work.gene, work.horizon.periods):
        if solver.example(case.is_witness(work.horizon, held_horizon)) is not None:
            return True
    return False


def irreversible_states(problem: Problem, work: GeneWork) -> tuple[dict[int, Fraction], dict[int, Fraction]]:
    """For knockouts and for overexpressions: the sum of the shares of irreversible releases, by period."""
    ko: dict[int, Fraction] = {}
    oe: dict[int, Fraction] = {}
    for case, solver, held_horizon in _cases(problem, work.gene, work.periods):
        counter = Counter(case.circuit, case.orbit.variables)
        if problem.task.question.release == "all":
            goals = list(_every_release(case, work.horizon, held_horizon))
        else:
            goals = [(_simplest_goal(case, solver, work.horizon, held_horizon), 1)]
        total = sum((Fraction(counter.count(goal), releases) for goal, releases in goals), Fraction(0))
        (oe if any(case.held.values()) else ko)[len(case.orbit.phases)] = total
    return ko, oe


def _cases(
    problem: Problem, gene: str, periods: tuple[int, ...]
) -> Iterator[tuple[Case, GoalSolver, Horizon]]:
    problem = problem.asking(replace(problem.task.question, gene=gene))
    for case in problem.cases(periods):
        with closing(GoalSolver(case.circuit, "cadical", problem.effort)) as solver:
            yield case, solver, prove_held_horizon(problem, case, solver)


def _simplest_goal(case: Case, solver: GoalSolver, horizon: Horizon, held_horizon: Horizon) -> int:
    """The moment of release ties all genes together but seldom matters. Drop it if that is proved safe."""
    goal = case.is_witness(horizon, held_horizon)
    fixed = case.succeeds_from(case.pulse.held_run[held_horizon.transient], horizon)
    for simpler in (FALSE, case.is_start, case.circuit.both(case.is_start, fixed)):
        if solver.example(differ(case.circuit, goal, simpler)) is None:
            return simpler
    return goal


def _every_release(case: Case, horizon: Horizon, held_horizon: Horizon) -> Iterator[tuple[int, int]]:
    """A mean over a held cycle equals that over any multiple of it. Each start takes the first that fits."""
    remaining = case.is_start
    for period in held_horizon.periods:
        fits = case.pulse.held_run.recurs_at(held_horizon.transient, [period])
        for point in case.pulse.release_points("all", held_horizon)[:period]:
            yield (
                case.circuit.both(case.circuit.both(remaining, fits), case.succeeds_from(point, horizon)),
                period,
            )
        remaining = case.circuit.both(remaining, -fits)


@lru_cache(maxsize=64)
def _counted_orbit(problem: Problem, period: int) -> tuple[Circuit, Orbit, Counter]:
    unroller = Unroller(problem.transition, problem.effort)
    orbit = problem.plan.orbit(unroller, period)
    return unroller.circuit, orbit, Counter(unroller.circuit, orbit.variables)
