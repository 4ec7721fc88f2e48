"""The response to a knockout, with attractors weighted by how well they match observed expression."""

from collections.abc import Mapping, Sequence

import numpy as np

from logicirrev.biology.expression.conditions import Names, Sheet, conditions_of, entries_of
from logicirrev.biology.expression.levels import Counts, Floats, Levels, warn
from logicirrev.biology.expression.model_sources import Model, loaded, named_models
from logicirrev.biology.expression.observations import SIMILARITIES, Similarity, observe
from logicirrev.biology.expression.weighing_result import Observation, WeighedGene, Weighing
from logicirrev.biology.expression.weighted_pulse import Weighed, pooled, weighted_pulse
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import InputError, LimitError, require_choice
from logicirrev.model.names import some_of
from logicirrev.model.pulse import After, Genes, Protocol, Release, gene_tuple, no_start_reason, pulse_of


def weigh(
    models: Model | Sequence[Model],
    counts: Counts,
    *,
    ko: Genes,
    wild_type: Names | None = None,
    knockout: Names | None = None,
    sheet: Sheet | None = None,
    similarity: Similarity = "hamming",
    pool: bool = False,
    release: Release = "first",
    after: After = "restore",
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Weighing:
    """For each gene, the chance that it changes under the knockout, and that it then stays changed.

    Name one observation's samples with ``wild_type`` and ``knockout``, or those of several in a ``sheet``.
    Several models, or a folder of them, are averaged; with ``pool`` their attractors compete for the weight.
    """
    require_choice("similarity", similarity, SIMILARITIES)
    protocol, effort = Protocol(release, after), Effort(timeout, workers, progress)
    entries = entries_of(sheet, {"wild_type": wild_type, "knockout": knockout})
    if not (ko := gene_tuple(ko)):
        raise InputError("name the gene that was knocked out (ko)")
    sources = named_models(models)
    first = loaded(sources[0][1])
    pulse, genes = pulse_of(first, ko, ()), sorted(first.genes)
    levels = Levels(counts, genes)
    conditions = conditions_of(entries, "knockout", levels)
    observed = observe(levels, conditions, similarity)
    observations = {}
    for condition, states in zip(conditions, observed.states.swapaxes(0, 1), strict=True):
        for gene in pulse.ko:
            levels.check_knockout(gene, condition.name, condition.wild_type, condition.others)
        observations[condition.name] = _observation(genes, states)
    _check_measured(observations, genes, pulse.ko)

    parts: list[Weighed] = []
    without_start, missing = [], {}
    position = {gene: index for index, gene in enumerate(genes)}
    for done, (name, source) in enumerate(sources):
        effort.progress("weighing attractors", done, len(sources))
        effort.check_time()
        model = loaded(source) if done else first
        if odd := sorted(position.keys() ^ set(model.genes)):
            raise InputError(
                f"{name} and {sources[0][0]} must have the same genes, but differ in {some_of(odd)}"
            )
        order = [position[gene] for gene in model.genes]
        quiet = Effort(effort.timeout_left, effort.workers) if len(sources) > 1 else effort
        try:
            part = weighted_pulse(model, pulse.held_values(model), observed.slopes(order), protocol, quiet)
        except LimitError as limit:
            effort.check_time()
            missing[name] = str(limit)
            continue
        if part is None:
            without_start.append(name)
        else:
            by_name = np.argsort(order)
            columns = np.concatenate([[0], 1 + by_name, 1 + len(genes) + by_name])
            parts.append(part._replace(means=part.means[:, columns]))

    # Equal weights make the pool a plain mean.
    total = pooled(part if pool else part._replace(log_weight=0 * part.log_weight) for part in parts)
    if total is None:
        if missing:
            raise LimitError(f"weighing needs a list of the attractors: {next(iter(missing.values()))}")
        raise InputError(f"there is nothing to weigh: {no_start_reason(pulse, None)}")
    if without_start:
        warn(f"left out, since {no_start_reason(pulse, None)}: {some_of(without_start, 3)}")
    means = total.means.mean(axis=0)
    return Weighing(
        ko=pulse.ko,
        p=_rounded(means[0]),
        genes=_rows(genes, *np.split(means[1:], 2)),
        observations=observations,
        rule_sets=len(parts),
        starts=total.starts,
        without_start=tuple(without_start),
        missing=missing,
        similarity=similarity,
        pool=bool(pool),
        release=protocol.release,
        after=protocol.after,
    )


def _observation(genes: Sequence[str], states: Floats) -> Observation:
    return Observation(
        *({gene: bool(on) for gene, on in zip(genes, row, strict=True) if not np.isnan(on)} for row in states)
    )


def _check_measured(observations: Mapping[str, Observation], genes: Sequence[str], ko: Sequence[str]) -> None:
    for name, seen in observations.items():
        if not (seen.before.keys() | seen.during.keys()).difference(ko):
            raise InputError(f"condition {name}: the counts have no gene of the model, beside the knockout")
    states = [state for seen in observations.values() for state in (seen.before, seen.during)]
    if absent := [gene for gene in genes if any(gene not in state for state in states)]:
        warn(f"missing from the counts, and so without a part in the weights: {some_of(absent)}")


def _rows(genes: Sequence[str], changes: Floats, lasting: Floats) -> tuple[WeighedGene, ...]:
    rows = (
        WeighedGene(gene, _rounded(change), _rounded(both / change) if change else None, _rounded(both))
        for gene, change, both in zip(genes, changes, lasting, strict=True)
    )
    return tuple(sorted(rows, key=lambda row: (-row.p_lasting, -row.p_change, row.gene)))


def _rounded(chance: float) -> float:
    """The order of the genes decides that of the sums, which must not show."""
    return float(f"{chance:.10g}")
