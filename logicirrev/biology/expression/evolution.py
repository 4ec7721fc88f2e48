"""Whether expression after a knockout and adaptive evolution has moved the way that a graph predicts."""

import math
from collections.abc import Mapping, Set
from dataclasses import replace
from numbers import Real

import numpy as np

from logicirrev.biology.expression.conditions import Condition, Names, Sheet, conditions_of, entries_of
from logicirrev.biology.expression.evolution_result import Agreement, Evolution, Shift
from logicirrev.biology.expression.levels import Counts, Levels, warn
from logicirrev.biology.expression.shuffles import DOWN, UP, as_good, p_value, precisions, predictions
from logicirrev.graph.cores import core_genes, origon_of
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError, require_whole_number
from logicirrev.model.names import find_gene, some_of
from logicirrev.model.network import Network
from logicirrev.model.pulse import Genes, gene_tuple
from logicirrev.model.signed_graph import SignedGraph, require_graph

MAX_SHUFFLES = 10_000_000

_WORDS = {0: "none", UP: "up", DOWN: "down", UP | DOWN: "either"}
_BITS = {word: bits for bits, word in _WORDS.items()}


def evolution(
    graph: SignedGraph,
    counts: Counts,
    *,
    ko: str,
    wild_type: Names | None = None,
    evolved: Names | None = None,
    sheet: Sheet | None = None,
    origon: str | None = None,
    keep_leaves: bool = False,
    responders: Genes | Network | None = None,
    threshold: float = 0.5,
    pseudocount: float = 0,
    shuffles: int = 25_000,
    seed: int = 0,
    timeout: float | None = None,
) -> Evolution:
    """Compare the shifts of the core's genes (``keep_leaves``: all) with the signs of paths from ``ko``.

    Name the samples of one condition with ``wild_type`` and ``evolved``, or those of several in a ``sheet``.
    ``responders``, the response genes of the knockout or a model to find them in, adds the second test.
    Raises LimitError if time runs out.
    """
    require_graph(graph)
    _require_options(threshold, pseudocount, shuffles, seed)
    effort = Effort(timeout)
    entries = entries_of(sheet, {"wild_type": wild_type, "evolved": evolved})
    part = graph if origon is None else origon_of(graph, origon)
    ko = find_gene(ko, part.regulators)
    genes = sorted(set(part.genes if keep_leaves else core_genes(part)) - {ko})
    paths = predictions(part, ko)
    if not paths.keys() & genes:
        advice = "" if len(paths) == 1 else " of the core; --keep-leaves includes the leaves"
        raise InputError(f"{ko} regulates no other gene{advice}")
    levels = Levels(counts, [*genes, ko], pseudocount)
    conditions = conditions_of(entries, "evolved", levels)
    responding = None if responders is None else _responders(responders, graph, ko, timeout)

    agreements: dict[str, Agreement] = {}
    shifts: list[Shift] = []
    leads_everywhere = np.ones(shuffles, np.bool_)
    for condition in conditions:
        levels.check_knockout(ko, condition.name, condition.wild_type, condition.others)
        folds, left_out = _fold_changes(levels, condition, genes)
        ranked = _ranked(condition.name, folds, paths, responding)
        top = [row for row in ranked if abs(row.shift) > threshold]
        by_precision, by_lead = as_good(
            np.array([_BITS[row.predicted] for row in ranked], np.uint8),
            np.array([UP if row.shift > 0 else DOWN for row in top], np.uint8),
            np.array([bool(row.responds) for row in top], np.bool_),
            shuffles,
            np.random.default_rng([seed, *condition.name.encode()]),
            effort,
        )
        leads_everywhere &= by_lead
        shifts += ranked
        agreements[condition.name] = Agreement(
            wild_type=tuple(levels.samples[column] for column in condition.wild_type),
            evolved={name: tuple(levels.samples[c] for c in cs) for name, cs in condition.strains.items()},
            above=len(top),
            matches=sum(row.match for row in top),
            mean_precision=math.fsum(row.precision for row in top) / len(top) if top else None,
            p_value=p_value(by_precision) if top else None,
            responders_above=None if responding is None else sum(bool(row.responds) for row in top),
            responders_matching=None if responding is None else sum(r.match for r in top if r.responds),
            left_out=left_out,
        )
    is_tested = responding is not None and any(agreement.above for agreement in agreements.values())
    response_p_value = p_value(leads_everywhere) if is_tested else None
    settings = float(threshold), float(pseudocount), int(shuffles), int(seed)
    return Evolution(ko, agreements, tuple(shifts), response_p_value, *settings)


def _require_options(threshold: float, pseudocount: float, shuffles: int, seed: int) -> None:
    for name, value in (("threshold", threshold), ("pseudocount", pseudocount)):
        if not (isinstance(value, Real) and 0 <= float(value) <= 1e9):
            raise InputError(f"{name} must be a number from 0 to 1e9, not {value!r}")
    require_whole_number("seed", seed, 0)
    require_whole_number("shuffles", shuffles, 1)
    if shuffles > MAX_SHUFFLES:
        raise InputError(f"shuffles is above the limit of {MAX_SHUFFLES:,}")


def _responders(source: Genes | Network, graph: SignedGraph, ko: str, timeout: float | None) -> set[str]:
    if not isinstance(source, Network):
        return {find_gene(name, graph.regulators) for name in gene_tuple(source)}
    from logicirrev.dynamics.pulse import pulse

    responses = pulse(source, ko=ko, timeout=timeout).responses
    found = {response.gene.casefold() for response in responses}
    if not found:
        warn(f"the knockout of {ko} has no response gene in this model")
    return {gene for gene in graph.genes if gene.casefold() in found}


def _fold_changes(
    levels: Levels, condition: Condition, genes: list[str]
) -> tuple[dict[str, float], dict[str, str]]:
    tpm = levels.tpm[: len(genes)]
    before = tpm[:, condition.wild_type].mean(axis=1)
    after = np.mean(
        [tpm[:, columns].mean(axis=1) for _, columns in sorted(condition.strains.items())], axis=0
    )
    advice = "; --pseudocount keeps such genes"
    left_out: dict[str, str] = {}
    for reason, is_hit, remedy in (
        ("missing from the counts", np.isnan(before + after), ""),
        ("zero count in the wild type", before == 0, advice),
        ("zero count in every evolved strain", after == 0, advice),
    ):
        if names := [gene for gene, hit in zip(genes, is_hit, strict=True) if hit and gene not in left_out]:
            warn(f"condition {condition.name}: left out {some_of(names)} ({reason}){remedy}")
            left_out |= dict.fromkeys(names, reason)
    folds = {gene: float(after[row] / before[row]) for row, gene in enumerate(genes) if gene not in left_out}
    if len(folds) < 2:
        raise InputError(f"condition {condition.name}: shifts need two genes with counts, not {len(folds)}")
    return folds, left_out


def _ranked(
    condition: str,
    folds: Mapping[str, float],
    paths: Mapping[str, tuple[int, int]],
    responding: Set[str] | None,
) -> list[Shift]:
    mean = math.fsum(folds.values()) / len(folds)
    # Rounded, so that a gene at the mean has no sign and equal shifts tie.
    shifts = {gene: round(math.log(fold / mean), 12) + 0.0 for gene, fold in folds.items()}
    rows = []
    for gene in sorted(shifts, key=lambda gene: (-abs(shifts[gene]), gene)):
        shift, (distance, signs) = shifts[gene], paths.get(gene, (None, 0))
        match = shift != 0 and bool(signs & (UP if shift > 0 else DOWN))
        responds = None if responding is None else gene in responding
        rows.append(Shift(condition, gene, folds[gene], shift, _WORDS[signs], distance, match, 0, responds))
    shares = precisions(np.array([row.match for row in rows])).tolist()
    return [replace(row, precision=share) for row, share in zip(rows, shares, strict=True)]
