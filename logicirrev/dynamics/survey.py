"""Running a scan by the method that suits it, and recording where irreversible pulses lead."""

from dataclasses import dataclass

from logicirrev.dynamics.counting.census import census
from logicirrev.dynamics.counting.scan import scan_counted
from logicirrev.dynamics.effects import Effects, EffectTally
from logicirrev.dynamics.landscape import Landscape
from logicirrev.dynamics.listing.assembly import periods_of
from logicirrev.dynamics.method import listed_if_chosen
from logicirrev.dynamics.scan_by_listing import scan_listed
from logicirrev.dynamics.scan_result import ScanResult
from logicirrev.encodings.components import genes_that_can_matter
from logicirrev.encodings.transition import Transition
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.network import Network
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Method, Weighting


@dataclass(frozen=True)
class Survey:
    scan: ScanResult
    effects: Effects | None
    """None where the attractors had to be counted."""


def survey(model: Network, protocol: Protocol, effort: Effort, budget: Budget) -> Survey:
    every_gene = list(range(len(model.genes)))
    return scan_genes(model, every_gene, protocol, Weighting(), "auto", effort, budget, with_effects=True)


def scan_genes(
    model: Network,
    wanted: list[int],
    protocol: Protocol,
    weighting: Weighting,
    method: Method,
    effort: Effort,
    budget: Budget,
    with_effects: bool,
) -> Survey:
    transition = Transition.of(model)
    pulsed = sorted(genes_that_can_matter(transition, protocol) & {*wanted})
    chosen = "list" if weighting.weight == "basin" and method == "auto" else method
    if cycles := listed_if_chosen(chosen, transition, len(pulsed), effort):
        landscape = Landscape(model.genes, transition, cycles, weighting, len(pulsed), effort)
        tally = EffectTally(model.genes, pulsed) if with_effects else None
        results = scan_listed(landscape, wanted, pulsed, protocol, effort, tally)
        effects = tally.effects(landscape.total_weight) if tally else None
        periods, sample_size = periods_of(cycles), landscape.samples
    else:
        with census(model, protocol, effort, budget) as counted:
            results = scan_counted(
                counted, [model.genes[g] for g in wanted], [model.genes[g] for g in pulsed]
            )
        periods, sample_size, effects = counted.periods, None, None
    result = ScanResult(
        genes=tuple(sorted(results, key=lambda result: (result.p is None, -(result.p or 0), result.gene))),
        attractors=sum(periods.values()),
        periods=periods,
        method="list" if cycles else "count",
        complete=not any(result.not_computed for result in results),
        release=protocol.release,
        after=protocol.after,
        weight=weighting.weight,
        samples=sample_size,
    )
    return Survey(result, effects)
