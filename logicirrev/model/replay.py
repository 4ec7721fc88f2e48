"""Trying a question on one state, with the plain simulator."""

from typing import NamedTuple

from logicirrev.model.effort import Effort
from logicirrev.model.expression import Expression
from logicirrev.model.network import Network, State
from logicirrev.model.question import Question, protocol_of, pulses_of
from logicirrev.model.simulator import Simulator, holds, with_values
from logicirrev.model.trace import Trace


class Task(NamedTuple):
    """A question with its network, and its conditions parsed."""

    network: Network
    question: Question
    given: Expression
    then: Expression


class Replay(NamedTuple):
    succeeds: bool
    """Whether the pulse is irreversible, and ends where ``then`` holds."""
    trace: Trace


def replay(task: Task, start: State, effort: Effort) -> Replay | None:
    """None if the state is no start. Of several releases, the first that succeeds is traced."""
    network, simulator = task.network, Simulator(task.network, effort)

    def meets(condition: Expression, state: State) -> bool:
        return holds(condition, dict(zip(network.genes, state, strict=True)))

    choices = [pulse.held_values(network) for pulse in pulses_of(task.question)]
    held = next((held for held in choices if all(start[gene] != value for gene, value in held.items())), None)
    if (
        held is None
        or not meets(task.given, start)
        or start not in (before := simulator.cycle_from(start, {}))
    ):
        return None
    for point, released in simulator.releases(start, held, protocol_of(task.question)):
        after = simulator.cycle_from(released, {})
        succeeds = start not in after and all(meets(task.then, state) for state in after)
        states = (start, with_values(start, held), point, released, after[0])
        if succeeds:
            break
    o, p, q, r, s = map(as_text, states)
    activities = _activities(before), _activities(after)
    return Replay(
        succeeds,
        Trace(network.genes, o, p, q, r, s, start not in after, len(before), len(after), *activities),
    )


def as_text(state: State) -> str:
    return "".join("01"[value] for value in state)


def _activities(cycle: list[State]) -> tuple[float, ...]:
    return tuple(sum(values) / len(cycle) for values in zip(*cycle, strict=True))
