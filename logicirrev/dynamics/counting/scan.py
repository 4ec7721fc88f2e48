"""A scan by counting. Verdicts come first, so that a gene whose count runs out of budget still has one."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import TypeVar

from logicirrev.dynamics.counting import counts
from logicirrev.dynamics.counting.census import Census, per_attractor
from logicirrev.dynamics.scan_result import GeneResult, gene_result
from logicirrev.encodings.problem import Problem
from logicirrev.model.errors import LimitError
from logicirrev.model.question import Verdict, verdict_of

Result = TypeVar("Result")


def scan_counted(census: Census, wanted: list[str], pulsed: list[str]) -> list[GeneResult]:
    """Results for ``wanted``. Those that are not ``pulsed`` are known to be reversible."""

    def for_each(
        stage: str, function: Callable[[Problem, counts.GeneWork], Result], genes: list[str]
    ) -> dict[str, Result | LimitError]:
        work = [counts.GeneWork(gene, census.horizon, tuple(census.periods)) for gene in genes]
        return dict(zip(genes, census.workers.map(stage, function, work), strict=True))

    verdicts = for_each("deciding genes", counts.is_ever_irreversible, pulsed)
    on = for_each("counting states", counts.states_with_gene_on, wanted)
    changed = for_each(
        "counting pulses", counts.irreversible_states, [g for g in pulsed if verdicts[g] is True]
    )
    attractors = sum(census.periods.values())

    def result(gene: str) -> GeneResult:
        decided, states = verdicts.get(gene, False), on[gene]
        is_on = None if isinstance(states, LimitError) else _over_attractors(states)
        pulses = decided if isinstance(decided, LimitError) else changed.get(gene, ({}, {}))
        verdict = Verdict.UNKNOWN if isinstance(decided, LimitError) else verdict_of(decided)
        if isinstance(pulses, LimitError):
            q = None if is_on is None else float(is_on / attractors)
            return GeneResult(gene, None, q, None, None, None, verdict, str(pulses))
        ko, oe = map(_over_attractors, pulses)
        if is_on is None:
            return GeneResult(
                gene, float((ko + oe) / attractors), None, None, None, None, verdict, str(states)
            )
        return gene_result(gene, verdict, attractors, is_on, ko, oe)

    return [result(gene) for gene in wanted]


def _over_attractors(dividing: Mapping[int, int | Fraction]) -> Fraction:
    return sum(per_attractor(dividing).values(), Fraction(0))
