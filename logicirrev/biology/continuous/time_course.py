"""A pulse in the continuous model: settle, hold, let go, settle again, and compare."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from logicirrev.biology.continuous import parameters
from logicirrev.biology.continuous.hill_cube import Floats, HillCube
from logicirrev.biology.continuous.parameters import Kinetics, PerGene, kinetics_by_gene, number_within
from logicirrev.biology.continuous.result import Stage, TimeCourse
from logicirrev.biology.continuous.settling import Run, settle
from logicirrev.biology.continuous.start import boolean_pulse
from logicirrev.model.effort import Effort
from logicirrev.model.expression import TRUE, Expression
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Pulse, pulse_of
from logicirrev.model.question import Verdict
from logicirrev.model.trace import Trace

# Differences in level, as shares of one threshold plus the larger level.
_DISTINCT = 1e-4
_MARKED = 0.05

_WHEN = {"before": "before the pulse", "held": "during the pulse", "after": "after the pulse"}
_TROUBLES = {
    "oscillating": "oscillates",
    "unstable": "is balanced on an unstable steady state",
    "moving": "had not settled in the time allowed (max_time)",
}


def time_course(
    model: Network,
    *,
    ko: Genes = (),
    oe: Genes = (),
    given: str | None = None,
    alpha: float = Kinetics.alpha,
    beta: float = Kinetics.beta,
    eta: float = Kinetics.eta,
    delta: float = Kinetics.delta,
    per_gene: PerGene | None = None,
    ko_beta: float = parameters.DEFAULT_KO_BETA,
    oe_beta: float | None = None,
    hold: float | None = None,
    after: After = "free",
    max_time: float | None = None,
    timeout: float | None = None,
) -> TimeCourse:
    """Pulse the HillCube equations from the steady state near a Boolean attractor state that meets ``given``.

    A knockout lowers beta to ``ko_beta``. An overexpressed gene is made at ``oe_beta`` (by default its own
    beta) whatever its rule says. Both last until the system settles, or for the time ``hold``.
    ``per_gene`` overrides parameters, as in ``{"crp": {"beta": 2}}``.
    """
    require_network(model)
    pulse, effort = pulse_of(model, ko, oe), Effort(timeout)
    kinetics = kinetics_by_gene(model, Kinetics(alpha, beta, eta, delta), per_gene)
    pulsed = _pulsed(kinetics, pulse, ko_beta, oe_beta)
    lifetime = 1 / min(own.delta for own in kinetics.values())
    durations = (lifetime * 1e-6, lifetime * parameters.MAX_LIFETIMES)
    max_time = lifetime * parameters.DEFAULT_LIFETIMES if max_time is None else max_time
    max_time = number_within("max_time", max_time, *durations)
    held_time = max_time if hold is None else number_within("hold", hold, *durations)

    # Working in order of name keeps the choice of start, and all rounding, free of the file's order.
    rules = dict(sorted(zip(model.genes, model.rules, strict=True)))
    ordered = Network(tuple(rules), tuple(rules.values()))
    forced = Network(ordered.genes, tuple((rules | dict.fromkeys(pulse.oe, Expression((TRUE,)))).values()))
    free, held = HillCube(ordered, kinetics, effort), HillCube(forced, pulsed, effort)
    trace = boolean_pulse(ordered, pulse, given, after, effort)

    is_on = np.array([value == "1" for value in trace.O])
    before = settle(free, (free.alpha + free.beta * is_on) / free.delta, max_time, effort)
    during = settle(held, before.levels[-1], held_time, effort, timed=hold is not None)
    released = during.levels[-1].copy()
    if after == "restore":
        positions = list(pulse.held_values(ordered))
        released[positions] = before.levels[-1, positions]
    runs = [before, during, settle(free, released, max_time, effort)]

    position = {gene: index for index, gene in enumerate(ordered.genes)}
    order = [position[gene] for gene in model.genes]
    runs = [run._replace(levels=run.levels[:, order]) for run in runs]
    return _course(pulse, given, after, _reordered(trace, order), runs)


def _pulsed(
    kinetics: dict[str, Kinetics], pulse: Pulse, ko_beta: float, oe_beta: float | None
) -> dict[str, Kinetics]:
    low = number_within("ko_beta", ko_beta, *parameters.RANGES["beta"])
    betas = {gene: min(low, kinetics[gene].beta) for gene in pulse.ko}
    if oe_beta is not None:
        betas |= dict.fromkeys(pulse.oe, number_within("oe_beta", oe_beta, *parameters.RANGES["beta"]))
    return kinetics | {gene: replace(kinetics[gene], beta=beta) for gene, beta in betas.items()}


def _reordered(trace: Trace, order: Sequence[int]) -> Trace:
    fields = vars(trace).copy()
    for name, value in vars(trace).items():
        if isinstance(value, str | tuple):
            picked = tuple(value[index] for index in order)
            fields[name] = "".join(picked) if isinstance(value, str) else picked
    return Trace(**fields)


def _course(pulse: Pulse, given: str | None, after: After, trace: Trace, runs: Sequence[Run]) -> TimeCourse:
    begins = (-runs[0].times[-1], 0.0, runs[1].times[-1])
    times = [begin + run.times for begin, run in zip(begins, runs, strict=True)]
    before, held, end = (
        Stage(name, float(span[0]), float(span[-1]), run.ending, tuple(run.levels[-1].tolist()))
        for name, span, run in zip(_WHEN, times, runs, strict=True)
    )
    first, last = runs[0].levels[-1], runs[2].levels[-1]
    change = abs(last - first) / (1 + np.maximum(first, last))
    verdict, reason = _judged((before, held, end), change)
    responses = tuple(gene for gene, size in zip(trace.genes, change, strict=True) if size > _MARKED)
    starts = zip(trace.genes, trace.activity_before, first, strict=True)
    return TimeCourse(
        genes=trace.genes,
        ko=pulse.ko,
        oe=pulse.oe,
        given=given,
        after=after,
        verdict=verdict,
        reason=reason,
        response_genes=None if verdict is Verdict.UNKNOWN else responses,
        drifted_genes=tuple(gene for gene, activity, level in starts if activity == float(level < 1)),
        boolean=trace,
        stages=(before, held, end),
        times=np.concatenate(times),
        levels=np.vstack([run.levels for run in runs]),
    )


def _judged(stages: Sequence[Stage], change: Floats) -> tuple[Verdict, str]:
    for stage in stages:
        if stage.ending in _TROUBLES:
            return Verdict.UNKNOWN, f"the system {_TROUBLES[stage.ending]} {_WHEN[stage.name]}"
    if change.max() > _DISTINCT:
        return Verdict.YES, "the system settled in another steady state"
    return Verdict.NO, "the system returned to its steady state"
