"""Every gene's irreversibility."""

from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.dynamics.survey import scan_genes
from logicirrev.model.effort import DEFAULT_GENE_SECONDS, DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.network import Network, require_network
from logicirrev.model.pulse import After, Genes, Protocol, Release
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
    If the attractors cannot be found within ``timeout``, or else 30 s, ``auto`` gives only the verdicts
    that it can decide; a chosen method raises LimitError. Check the result's ``complete``.
    """
    require_network(model)
    protocol, weighting = Protocol(release, after), Weighting(weight, samples, seed)
    effort, budget = Effort(timeout, workers, progress), Budget(gene_timeout, memory)
    return scan_genes(model, genes, protocol, weighting, method, effort, budget, with_effects=False).scan
