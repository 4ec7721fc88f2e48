"""The number of attractors of each period, by counting the solutions of F^T(x) = x."""

from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from logicirrev.dynamics.counting import counts
from logicirrev.dynamics.horizons import prove_horizon
from logicirrev.encodings.problem import Problem
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.expression import TRUE, Expression
from logicirrev.model.horizon import Horizon
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.model.question import Question
from logicirrev.model.replay import Task
from logicirrev.solvers.workers import Workers


class Census(NamedTuple):
    workers: Workers[Problem]
    horizon: Horizon
    periods: dict[int, int]


@contextmanager
def census(
    network: Network, protocol: Protocol, effort: Effort, budget: Budget, for_horizon: Effort | None = None
) -> Iterator[Census]:
    """Keeps its worker processes, for further counts, until the block ends."""
    anything = Expression((TRUE,))
    task = Task(network, Question(release=protocol.release, after=protocol.after), anything, anything)
    horizon = prove_horizon(Problem(task, for_horizon or effort), "cadical")
    divisors = sorted({d for period in horizon.periods for d in range(1, period + 1) if period % d == 0})
    with closing(Workers(partial(counts.set_up, task), effort, budget)) as workers:
        states = {}
        for period, count in zip(
            divisors, workers.map("counting attractors", counts.states_dividing, divisors), strict=True
        ):
            if isinstance(count, LimitError):
                raise LimitError(f"the attractors of period {period} could not be counted: {count}")
            states[period] = count
        yield Census(
            workers, horizon, {period: int(count) for period, count in per_attractor(states).items() if count}
        )


def per_attractor(dividing: Mapping[int, int | Fraction]) -> dict[int, Fraction]:
    """From sums over the states whose period divides T, to sums over attractors of period T of their means.

    ``dividing`` must have each period that occurs among the divisors of its keys.
    """
    exact: dict[int, int | Fraction] = {}
    for period in sorted(dividing):
        exact[period] = dividing[period] - sum(
            total for shorter, total in exact.items() if period % shorter == 0
        )
    return {period: Fraction(total, period) for period, total in exact.items()}
