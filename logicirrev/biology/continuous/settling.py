"""Integrating until the system rests at a stable steady state, or saying why it does not."""

from itertools import count
from typing import Any, NamedTuple

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import spsolve

from logicirrev.biology.continuous.hill_cube import Floats, HillCube
from logicirrev.biology.continuous.result import Ending
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError

_AT_REST = 1e-6
_LIFETIMES_A_STRETCH = 5
_POINTS_A_STRETCH = 40
_MAX_EVALUATIONS_A_STRETCH = 200_000


class Run(NamedTuple):
    times: Floats
    levels: Floats
    """A row for each time."""
    ending: Ending


def settle(system: HillCube, start: Floats, max_time: float, effort: Effort, *, timed: bool = False) -> Run:
    """A ``timed`` run goes on to ``max_time``, whether or not the system rests."""
    times, levels = [np.zeros(1)], [start[None]]
    stretch = _LIFETIMES_A_STRETCH / system.delta.min()
    ending: Ending | None = None
    while ending is None and (now := times[-1][-1]) < max_time:
        new_times, new_levels = _integrate(system, levels[-1][-1], now, min(now + stretch, max_time), effort)
        times.append(new_times)
        levels.append(new_levels)
        ending = None if timed else _rest(system, new_levels[-1])
    run = Run(np.concatenate(times), np.vstack(levels), ending or ("timed" if timed else "moving"))
    return run._replace(ending="oscillating") if run.ending == "moving" and _oscillates(run) else run


def _integrate(
    system: HillCube, start: Floats, begin: float, end: float, effort: Effort
) -> tuple[Floats, Floats]:
    evaluations = count()

    def rates(_: float, levels: Floats) -> Floats:
        effort.check_time()
        if next(evaluations) > _MAX_EVALUATIONS_A_STRETCH:
            raise LimitError("the equations cannot be integrated: their time scales are too far apart")
        return system.rates(levels)

    def jacobian(_: float, levels: Floats) -> Any:
        return system.jacobian(levels).toarray()

    solution = solve_ivp(rates, (begin, end), start, "LSODA", jac=jacobian, rtol=1e-9, atol=1e-11)
    if not solution.success:
        raise LimitError(f"the equations cannot be integrated: {solution.message}")
    # The solver's own steps are dense where levels change fast.
    kept = np.unique(np.linspace(0, len(solution.t) - 1, _POINTS_A_STRETCH + 1).round().astype(int))[1:]
    return solution.t[kept], np.maximum(solution.y.T[kept], 0)


def _rest(system: HillCube, levels: Floats) -> Ending | None:
    rates, tolerance = system.rates(levels), _AT_REST * (1 + levels)
    if np.any(abs(rates) > tolerance * system.delta):
        return None
    jacobian = system.jacobian(levels)
    if _growth_rate(jacobian) >= 0:
        return "unstable"
    # Near a fold all rates are small long before the state is reached. A Newton step measures the distance.
    return "steady" if np.all(abs(spsolve(jacobian, rates)) <= tolerance) else None


def _growth_rate(jacobian: Any) -> float:
    """The largest real part of an eigenvalue. Each belongs to one strongly connected component."""
    _, labels = connected_components(abs(jacobian), connection="strong")
    sizes = np.bincount(labels)
    rates = list(jacobian.diagonal()[sizes[labels] == 1])
    for label in np.flatnonzero(sizes > 1):
        members = np.flatnonzero(labels == label)
        rates.append(np.linalg.eigvals(jacobian[members][:, members].toarray()).real.max())
    return float(max(rates))


def _oscillates(run: Run) -> bool:
    """Whether some gene swings to and fro in the second half of the run, without dying down."""
    half, last_quarter = np.searchsorted(run.times, run.times[-1] * np.array([0.5, 0.75]))
    if half == last_quarter:
        return False
    late = run.levels[half:]
    earlier, later = np.ptp(run.levels[half:last_quarter], axis=0), np.ptp(run.levels[last_quarter:], axis=0)
    crossings = np.diff(late > late.mean(axis=0), axis=0).sum(axis=0)
    return bool(np.any((crossings >= 4) & (later > 1e-3) & (later > 0.9 * earlier)))
