"""Bounds on how long trajectories take to settle, and on the cycles they settle in."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Horizon:
    """After ``transient`` steps, each trajectory is on a cycle whose length divides one of ``periods``.

    Several periods stand in for their least common multiple, which can be astronomically larger.
    """

    transient: int = 0
    periods: tuple[int, ...] = (1,)

    def __str__(self) -> str:
        periods = " or ".join(map(str, self.periods))
        return f"transient at most {self.transient}, period dividing {periods}"

    def raised_to(self, transient: int, period: int) -> "Horizon":
        periods = {*self.periods, period}
        maximal = [p for p in sorted(periods) if not any(other % p == 0 for other in periods - {p})]
        return Horizon(max(self.transient, transient), tuple(maximal))


@dataclass(frozen=True)
class Bounds:
    """The horizons under which a question was found to have no witness."""

    horizon: Horizon
    """Of the free network, from any state."""
    held: Mapping[str, Horizon]
    """Of the held network from the starts of each case, by the case's name."""
    has_start: bool
