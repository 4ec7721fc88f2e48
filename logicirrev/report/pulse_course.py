"""An irreversible pulse of a scan's likeliest gene, step by step, from the plain simulator."""

from collections.abc import Callable
from typing import Any, NamedTuple

from logicirrev.claims.query import query
from logicirrev.dynamics.pulse import pulse
from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.network import Network, State
from logicirrev.model.pulse import Release
from logicirrev.model.simulator import Held, Simulator
from logicirrev.model.trace import Trace

Stage = dict[int, State]
"""States by step. A long stage lacks its middle."""

_FEW_GENES = 16
_MOST_STEPS = 16


class Course(NamedTuple):
    gene: str
    direction: str
    trace: Trace
    before: Stage
    held: Stage
    after: Stage


def likeliest_course(model: Network, scan: ScanResult, effort: Effort) -> Course | None:
    """None if no gene is known to be irreversible. Raises LimitError if time runs out."""
    top = next((gene for gene in scan if gene.verdict == "yes"), None)
    if top is None:
        return None
    ko, oe = (top.p_ko or 0) * (top.q or 0), (top.p_oe or 0) * (1 - (top.q or 0))
    # Where the parts are unknown, either direction will do.
    flip: dict[str, Any] = {"gene" if not ko + oe else "ko" if ko >= oe else "oe": top.gene}
    flip |= {"release": scan.release, "after": scan.after, "timeout": effort.timeout_left}
    # Listing picks the same example on every run, but only in a small model is it quick to do again.
    if ko + oe and scan.method == "list" and len(model.genes) <= _FEW_GENES:
        trace = pulse(model, **flip).trace
    else:
        trace = query(model, **flip).witness
    if trace is None:
        raise LimitError("no irreversible pulse was found in time")
    return _course(Simulator(model, effort), top.gene, trace, scan.release)


def _course(simulator: Simulator, gene: str, trace: Trace, release: Release) -> Course:
    start, pushed, last, released = (
        tuple(bit == "1" for bit in s) for s in (trace.O, trace.P, trace.Q, trace.R)
    )
    place = trace.genes.index(gene)
    held = {place: pushed[place]}
    cycle = simulator.cycle_from(start, {})
    before = {step: cycle[step % len(cycle)] for step in range(-min(max(2, len(cycle)), 8), 1)}
    if isinstance(release, int):
        during = _stage(_run(simulator, pushed, held, release)[1], release)
    else:
        states, at = _run(simulator, pushed, held)
        during = _stage(at, states.index(last))
    states, at = _run(simulator, released, {})
    after = _stage(at, len(states) + 2)
    return Course(gene, "oe" if pushed[place] else "ko", trace, before, during, after)


def _run(
    simulator: Simulator, state: State, held: Held, steps: int | None = None
) -> tuple[list[State], Callable[[int], State]]:
    """The distinct states, and the state at any step."""
    transient, cycle = simulator.run(state, held, steps)

    def at(step: int) -> State:
        return transient[step] if step < len(transient) else cycle[(step - len(transient)) % len(cycle)]

    return transient + cycle, at


def _stage(at: Callable[[int], State], last: int) -> Stage:
    half = _MOST_STEPS // 2
    steps = range(last + 1) if last <= _MOST_STEPS else [*range(half), *range(last - half + 1, last + 1)]
    return {step: at(step) for step in steps}
