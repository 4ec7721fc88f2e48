"""A question about a network, as formulas. The solver's side and the checker both build them here."""

from collections.abc import Iterable, Iterator
from copy import copy
from functools import cached_property

from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.components import core_genes
from logicirrev.encodings.orbit import OrbitPlan
from logicirrev.encodings.pulse import PulseCircuit
from logicirrev.encodings.transition import Transition
from logicirrev.encodings.unrolling import Run, Unroller
from logicirrev.encodings.vectors import Symbolic
from logicirrev.model.algebra import all_of, any_of
from logicirrev.model.effort import Effort
from logicirrev.model.expression import Expression
from logicirrev.model.horizon import Horizon
from logicirrev.model.pulse import Pulse
from logicirrev.model.question import Question, pulses_of
from logicirrev.model.replay import Task


class Problem:
    def __init__(self, task: Task, effort: Effort) -> None:
        self.task, self.effort = task, effort
        self.transition = Transition.of(task.network)
        self.position = {gene: index for index, gene in enumerate(task.network.genes)}
        self.watched = core_genes(self.transition, map(self.position.__getitem__, task.then.names))
        """The genes that decide the attractor, and those that ``then`` depends on."""

    @cached_property
    def plan(self) -> OrbitPlan:
        return OrbitPlan(self.transition)

    def asking(self, question: Question) -> "Problem":
        """Another question about the same network with the same conditions, sharing the work done so far."""
        other = copy(self)
        other.task, other.plan = self.task._replace(question=question), self.plan
        return other

    def cases(self, periods: Iterable[int], circuit: Circuit | None = None) -> Iterator["Case"]:
        """Each in a circuit of its own, unless one is given."""
        for period in periods:
            for pulse in pulses_of(self.task.question):
                yield Case(self, pulse, period, circuit or Circuit())

    def free_run(self, circuit: Circuit) -> Run:
        """The watched genes' run from any state at all."""
        start = dict(zip(self.watched, circuit.variables(len(self.watched)), strict=True))
        return Run(Unroller(self.transition, self.effort, circuit), start)


class Case:
    """One of the question's pulses, from the attractor states whose period divides ``period``."""

    def __init__(self, problem: Problem, pulse: Pulse, period: int, circuit: Circuit) -> None:
        self._problem, self._question, self.circuit = problem, problem.task.question, circuit
        unroller = Unroller(problem.transition, problem.effort, circuit)
        self.orbit = problem.plan.orbit(unroller, period)
        self.held = pulse.held_values(problem.task.network)
        self.pulse = PulseCircuit(unroller, self.orbit, self.held, problem.watched)
        self.meets_given = circuit.both(self.orbit.closes, self._holds(problem.task.given, self.pulse.origin))
        self.is_start = circuit.both(self.meets_given, self.pulse.applies)
        self.origin = [self.pulse.origin[gene] for gene in range(problem.transition.inputs)]
        self.name = f"{'-'.join(kind for kind in ('ko', 'oe') if getattr(pulse, kind))}-period-{period}"

    def breaks_held_horizon(self, held_horizon: Horizon) -> int:
        return self.circuit.both(self.is_start, -self.pulse.settles_within(held_horizon))

    def is_witness(self, horizon: Horizon, held_horizon: Horizon) -> int:
        """A start from which the pulse succeeds or, for an ``always`` question, fails."""
        points = self.pulse.release_points(self._question.release, held_horizon)
        succeeds = any_of(self.circuit, (self.succeeds_from(point, horizon) for point in points))
        return self.circuit.both(self.is_start, -succeeds if self._question.always else succeeds)

    def succeeds_from(self, point: Symbolic, horizon: Horizon) -> int:
        """Whether a release at this Q is irreversible, and ends where ``then`` holds."""
        run, then = self.pulse.free_run(point, self._question.after), self._problem.task.then
        times = range(horizon.transient, horizon.transient + (max(horizon.periods) if then.names else 1))
        irreversible = self.pulse.is_off_orbit(run[horizon.transient])
        return all_of(self.circuit, [irreversible, *(self._holds(then, run[time]) for time in times)])

    def _holds(self, condition: Expression, state: Symbolic) -> int:
        return condition.evaluate(self.circuit, lambda gene: state[self._problem.position[gene]])
