"""Every gene's irreversibility."""

from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import list_cycles
from logicirrev.dynamics.scan_by_listing import scan_listed
from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.encodings.components import genes_regulating_others
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Protocol, Release, find_genes
from logicirrev.model.weighting import DEFAULT_SAMPLES, Weight, Weighting


def scan(
    model: Network,
    genes: Genes | None = None,
    *,
    release: Release = "first",
    after: After = "restore",
    weight: Weight = "attractor",
    samples: int = DEFAULT_SAMPLES,
    seed: int = 0,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> ScanResult:
    """Flip each of ``genes`` (default: all) in every attractor state, hold it, and let go.

    ``samples`` and ``seed`` matter only for basins too large to measure exactly.
    Raises LimitError if the attractors do not fit in memory, or time runs out.
    """
    require_network(model)
    protocol, weighting = Protocol(release, after), Weighting(weight, samples, seed)
    effort = Effort(timeout, workers, progress)
    names = set(model.genes if genes is None else find_genes(model, genes))
    wanted = [index for index, name in enumerate(model.genes) if name in names]
    transition = Transition.of(model)
    pulsed = (
        sorted(genes_regulating_others(transition) & {*wanted}) if protocol.undoes_unseen_pulses else wanted
    )
    cycles = list_cycles(transition, effort)
    landscape = Landscape(model.genes, transition, cycles, weighting, len(pulsed), effort)
    results = scan_listed(landscape, wanted, pulsed, protocol, effort)
    return ScanResult(
        genes=tuple(sorted(results, key=lambda result: (-result.p, result.gene))),
        attractors=landscape.attractors,
        periods={period: len(states) for period, states in cycles.items()},
        release=release,
        after=after,
        weight=weight,
        samples=landscape.samples,
    )
