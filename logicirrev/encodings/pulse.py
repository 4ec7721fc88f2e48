"""A pulse from the attractor states of one period, as literals: O, P, Q, R and what follows."""

from collections.abc import Mapping, Sequence

from logicirrev.encodings.circuit import FALSE, TRUE
from logicirrev.encodings.orbit import Orbit
from logicirrev.encodings.unrolling import Run, Unroller
from logicirrev.encodings.vectors import Symbolic, equal, is_closer, select_state
from logicirrev.model.algebra import all_of, any_of
from logicirrev.model.horizon import Horizon
from logicirrev.model.pulse import After, Release

MAX_STEPS_WITHOUT_HORIZON = 64


def needs_held_horizon(release: Release) -> bool:
    return not isinstance(release, int) or release > MAX_STEPS_WITHOUT_HORIZON


class PulseCircuit:
    """``watched`` are the genes followed after the release; they must include the core."""

    def __init__(
        self, unroller: Unroller, orbit: Orbit, held: Mapping[int, bool], watched: Sequence[int]
    ) -> None:
        self._unroller, self._orbit, self._watched = unroller, orbit, watched
        self.circuit = unroller.circuit
        self._held = {gene: TRUE if value else FALSE for gene, value in held.items()}
        self.origin = orbit.phases[0]
        self.applies = all_of(
            self.circuit, (-self.origin[g] if on else self.origin[g] for g, on in held.items())
        )
        self.held_run = Run(unroller, {**self.origin, **self._held}, self._held)

    def settles_within(self, held_horizon: Horizon) -> int:
        return self.held_run.recurs_at(held_horizon.transient, held_horizon.periods)

    def release_points(self, release: Release, held_horizon: Horizon) -> list[Symbolic]:
        """Q, or under ``all`` states that cover the held cycle. Right wherever the held horizon holds."""
        transient, longest = held_horizon.transient, max(held_horizon.periods)
        if release == "all":
            return [self.held_run[transient + phase] for phase in range(longest)]
        if isinstance(release, int):
            return [self._after_steps(release, held_horizon)]
        if release == "first":
            return [self._first_recurring(held_horizon, self._watched)]
        cycle = Run(self._unroller, self._first_recurring(held_horizon, list(self.origin)), self._held)
        nearest = cycle[0]
        for phase in range(1, longest):
            closer = is_closer(self.circuit, cycle[phase], nearest, self.origin)
            nearest = select_state(self.circuit, closer, cycle[phase], nearest)
        return [nearest]

    def free_run(self, point: Symbolic, after: After) -> Run:
        """The run from R."""
        restored = {gene: -value for gene, value in self._held.items()} if after == "restore" else {}
        return Run(self._unroller, {gene: restored.get(gene) or point[gene] for gene in self._watched})

    def is_off_orbit(self, state: Symbolic) -> int:
        return -any_of(self.circuit, (equal(self.circuit, state, phase) for phase in self._orbit.phases))

    def _first_recurring(self, held_horizon: Horizon, genes: Sequence[int]) -> Symbolic:
        """A chain of multiplexers. Every gene has a say in when, though only ``genes`` are carried."""
        first: Symbolic = {gene: self.held_run[held_horizon.transient][gene] for gene in genes}
        for time in reversed(range(held_horizon.transient)):
            if any(self.held_run[time][gene] != literal for gene, literal in first.items()):
                recurs = self.held_run.recurs_at(time, held_horizon.periods)
                first = select_state(self.circuit, recurs, self.held_run[time], first)
        return first

    def _after_steps(self, steps: int, held_horizon: Horizon) -> Symbolic:
        transient, (first, *others) = held_horizon.transient, held_horizon.periods
        if not needs_held_horizon(steps) or steps <= transient:
            return self.held_run[steps]
        state = self.held_run[transient + (steps - transient) % first]
        for period in others:
            has_period = self.held_run.recurs_at(transient, [period])
            state = select_state(
                self.circuit, has_period, self.held_run[transient + (steps - transient) % period], state
            )
        return state
