"""Every gene's irreversibility."""

from logicirrev.dynamics.counting.census import census
from logicirrev.dynamics.counting.scan import scan_counted
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import periods_of
from logicirrev.dynamics.method import listed_if_chosen
from logicirrev.dynamics.scan_by_listing import scan_listed
from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.encodings.components import genes_that_can_matter
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import DEFAULT_GENE_SECONDS, DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.errors import InputError
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Protocol, Release, find_genes
from logicirrev.model.weighting import DEFAULT_SAMPLES, Method, Weight, Weighting


def scan(
    model: Network,
    genes: Genes | None = None,
    *,
    release: Release = "first",
    after: After = "restore",
    weight: Weight = "attractor",
    samples: int = DEFAULT_SAMPLES,
    seed: int = 0,
    method: Method = "auto",
    gene_timeout: float = DEFAULT_GENE_SECONDS,
    memory: int = DEFAULT_MEGABYTES,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> ScanResult:
    """Flip each of ``genes`` (default: all) in every attractor state, hold it, and let go.

    ``samples`` and ``seed`` matter only for basins too large to measure exactly. ``gene_timeout``
    (seconds) and ``memory`` (megabytes) bound each count; a gene past them is marked ``not_computed``.
    Raises LimitError if not even the number of attractors can be found within the limits.
    """
    require_network(model)
    protocol, weighting = Protocol(release, after), Weighting(weight, samples, seed)
    effort, budget = Effort(timeout, workers, progress), Budget(gene_timeout, memory)
    if weight == "basin" and method == "count":
        raise InputError("weight 'basin' is not supported by method 'count': it needs the attractors listed")
    names = set(model.genes if genes is None else find_genes(model, genes))
    wanted = [index for index, name in enumerate(model.genes) if name in names]
    transition = Transition.of(model)
    pulsed = sorted(genes_that_can_matter(transition, protocol) & {*wanted})
    chosen = "list" if weight == "basin" and method == "auto" else method
    if cycles := listed_if_chosen(chosen, transition, len(pulsed), effort):
        landscape = Landscape(model.genes, transition, cycles, weighting, len(pulsed), effort)
        results = scan_listed(landscape, wanted, pulsed, protocol, effort)
        periods, sample_size = periods_of(cycles), landscape.samples
    else:
        with census(model, protocol, effort, budget) as counted:
            results = scan_counted(
                counted, [model.genes[g] for g in wanted], [model.genes[g] for g in pulsed]
            )
        periods, sample_size = counted.periods, None
    return ScanResult(
        genes=tuple(sorted(results, key=lambda result: (result.p is None, -(result.p or 0), result.gene))),
        attractors=sum(periods.values()),
        periods=periods,
        method="list" if cycles else "count",
        complete=not any(result.not_computed for result in results),
        release=protocol.release,
        after=after,
        weight=weight,
        samples=sample_size,
    )
