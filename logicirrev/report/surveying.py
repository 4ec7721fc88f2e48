"""A scan that also records where its pulses lead, which is what a report draws."""

from logicirrev.dynamics.survey import Survey, scan_genes
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import InputError
from logicirrev.model.network import Network
from logicirrev.model.pulse import Genes, Protocol, find_genes
from logicirrev.model.weighting import Method, Weighting


def surveyed(
    model: Network,
    genes: Genes | None,
    protocol: Protocol,
    weighting: Weighting,
    method: Method,
    effort: Effort,
    budget: Budget,
) -> Survey:
    if (weighting.weight, method) == ("basin", "count"):
        raise InputError("weight 'basin' is not supported by method 'count': it needs the attractors listed")
    wanted = range(len(model.genes)) if genes is None else map(model.genes.index, find_genes(model, genes))
    return scan_genes(model, sorted(wanted), protocol, weighting, method, effort, budget, with_effects=True)
