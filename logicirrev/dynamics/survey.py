"""Running a scan by the method that suits it, and recording where irreversible pulses lead."""

from dataclasses import dataclass
from typing import Literal

from logicirrev.dynamics.counting.census import census
from logicirrev.dynamics.counting.scan import scan_counted
from logicirrev.dynamics.effects import Effects, EffectTally
from logicirrev.dynamics.method import counting_if_too_many, listed_starts
from logicirrev.dynamics.partial_scan import scan_partly
from logicirrev.dynamics.scan_by_listing import scan_listed
from logicirrev.dynamics.scan_result import GeneResult, ScanResult
from logicirrev.dynamics.scope import Scope
from logicirrev.encodings.compaction import compact_transition
from logicirrev.encodings.components import genes_that_can_matter
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.errors import InputError, LimitError, require_choice
from logicirrev.model.network import Network
from logicirrev.model.pulse import Genes, Protocol, find_genes
from logicirrev.model.weighting import METHODS, Method, Weighting

SECONDS_TO_FIND_ATTRACTORS = 30
"""When the caller chooses neither a method nor a time limit."""
_SECONDS_OF_SAMPLING = 3


@dataclass(frozen=True)
class Survey:
    scan: ScanResult
    effects: Effects | None
    """None where the attractors were not listed."""


def survey(model: Network, protocol: Protocol, effort: Effort, budget: Budget) -> Survey:
    """Every gene, with effects. Raises LimitError if the attractors cannot be found."""
    return _Scan(model, None, protocol, Weighting()).exactly("auto", effort, budget, True)


def scan_genes(
    model: Network,
    genes: Genes | None,
    protocol: Protocol,
    weighting: Weighting,
    method: Method,
    effort: Effort,
    budget: Budget,
    with_effects: bool = True,
) -> Survey:
    """Under ``auto``, a limit gives what can still be decided, and no error."""
    require_choice("method", method, METHODS)
    if (weighting.weight, method) == ("basin", "count"):
        raise InputError("weight 'basin' is not supported by method 'count': it needs the attractors listed")
    scan = _Scan(model, genes, protocol, weighting)
    if method != "auto" or weighting.weight == "basin":
        return scan.exactly("list" if method == "auto" else method, effort, budget, with_effects)
    try:
        return scan.exactly(method, effort, budget, with_effects)
    except LimitError as limit:
        return scan.partly(Effort(_SECONDS_OF_SAMPLING, effort.workers, effort.progress), str(limit))


class _Scan:
    def __init__(self, model: Network, genes: Genes | None, protocol: Protocol, weighting: Weighting) -> None:
        names = set(model.genes if genes is None else find_genes(model, genes))
        wanted = [index for index, name in enumerate(model.genes) if name in names]
        transition = compact_transition(model)
        pulsed = sorted(genes_that_can_matter(transition, protocol) & {*wanted})
        self._model, self._scope = model, Scope(model.genes, transition, wanted, pulsed, protocol, weighting)

    def exactly(self, method: Method, effort: Effort, budget: Budget, with_effects: bool) -> Survey:
        finding = effort if effort.timeout or method != "auto" else effort.within(SECONDS_TO_FIND_ATTRACTORS)
        if method != "count":
            with counting_if_too_many(method):
                return self._by_listing(method, finding, effort, with_effects)
        genes, _, wanted, pulsed, protocol, _ = self._scope
        with census(self._model, protocol, effort, budget, finding) as counted:
            results = scan_counted(counted, [genes[g] for g in wanted], [genes[g] for g in pulsed])
        return Survey(self._result(results, counted.periods, "count"), None)

    def partly(self, effort: Effort, reason: str) -> Survey:
        return Survey(self._result(scan_partly(self._scope, effort, reason), {}, "partial"), None)

    def _by_listing(self, method: Method, finding: Effort, effort: Effort, with_effects: bool) -> Survey:
        starts = listed_starts(method, self._scope, finding, effort)
        tally = EffectTally(self._scope.genes, self._scope.pulsed, starts.is_heavy) if with_effects else None
        results = scan_listed(self._scope, starts, effort, tally)
        effects = tally.effects(starts.total_weight) if tally else None
        return Survey(self._result(results, starts.periods, "list", starts.samples), effects)

    def _result(
        self,
        results: list[GeneResult],
        periods: dict[int, int],
        method: Literal["list", "count", "partial"],
        samples: int | None = None,
    ) -> ScanResult:
        def rank(result: GeneResult) -> tuple[float, int, str]:
            return -(result.p or 0), ("yes", "unknown", "no").index(result.verdict), result.gene

        return ScanResult(
            genes=tuple(sorted(results, key=rank)),
            attractors=sum(periods.values()) or None,
            periods=periods,
            method=method,
            complete=not any(result.not_computed for result in results),
            release=self._scope.protocol.release,
            after=self._scope.protocol.after,
            weight=self._scope.weighting.weight,
            samples=samples,
            seed=self._scope.weighting.seed if samples else None,
        )
