"""One pulse, of one or several genes, from all the attractor states that it applies to."""

from contextlib import closing

import numpy as np

from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import list_cycles
from logicirrev.dynamics.pulse_batch import PulseRun
from logicirrev.dynamics.pulse_result import PulseResult, Response
from logicirrev.dynamics.tally import Tally, standard_error
from logicirrev.encodings.compaction import compact_transition
from logicirrev.formats.syntax.parser import parse_condition
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Protocol, Release, pulse_of
from logicirrev.model.weighting import DEFAULT_SAMPLES, Weight, Weighting, ratio

_CELLS_PER_BATCH = 1 << 21


def pulse(
    model: Network,
    *,
    ko: Genes = (),
    oe: Genes = (),
    given: str | None = None,
    release: Release = "first",
    after: After = "restore",
    weight: Weight = "attractor",
    samples: int = DEFAULT_SAMPLES,
    seed: int = 0,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> PulseResult:
    """Hold ``ko`` at 0 and ``oe`` at 1 together, let go, and see which genes stay changed.

    ``given`` is a condition on the start, such as ``"melR & !glucose"``. Other options are those of ``scan``.
    """
    require_network(model)
    held = pulse_of(model, ko, oe)
    condition = parse_condition(given, model.genes, "given")
    protocol, weighting = Protocol(release, after), Weighting(weight, samples, seed)
    effort = Effort(timeout, workers, progress)
    transition = compact_transition(model)
    landscape = Landscape(model.genes, transition, list_cycles(transition, effort), weighting, 2, effort)
    run = PulseRun(landscape, held.held_values(model), condition, protocol)

    size = len(model.genes)
    applies, irreversible, up, down = Tally(1), Tally(1), Tally(size), Tally(size)
    starts = irreversible_starts = done = 0
    responds, moments, examples = np.zeros(size, np.bool_), np.zeros(3), []
    with closing(landscape.kernel.map(run.sums, landscape.batches(_CELLS_PER_BATCH // size))) as results:
        for sums in results:
            applies.add(slice(None), sums.applies, sums.period)
            for denominator, weights in sums.changes.items():
                irreversible.add(slice(None), weights[:1], denominator)
                up.add(slice(None), weights[1 : size + 1], denominator)
                down.add(slice(None), weights[size + 1 :], denominator)
            starts += sums.starts
            irreversible_starts += sums.irreversible_starts
            responds |= sums.responds
            moments += sums.moments
            examples += sums.examples
            done += sums.states
            effort.progress("pulsing", done, landscape.states)

    [total] = applies.totals()
    p = ratio(irreversible.totals()[0], total)
    error = None
    if p is not None and landscape.samples:
        error = standard_error(float(moments @ [1, -2 * p, p * p]), float(total), landscape.samples)
    responses = [
        Response(gene, ratio(rise + fall, total), ratio(rise, total), ratio(fall, total))
        for gene, rise, fall, is_seen in zip(model.genes, up.totals(), down.totals(), responds, strict=True)
        if is_seen
    ]
    return PulseResult(
        ko=held.ko,
        oe=held.oe,
        given=given,
        starts=starts,
        irreversible_starts=irreversible_starts,
        p=p,
        p_se=error,
        responses=tuple(sorted(responses, key=lambda response: (-(response.p or 0), response.gene))),
        trace=run.best_trace(examples),
        release=protocol.release,
        after=after,
        weight=weight,
        samples=landscape.samples,
    )
