"""What to try at the bench: which gene to flip, in what state, and which to measure afterwards."""

import os
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path

from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.formats.models.loading import load
from logicirrev.formats.syntax.writer import name_text
from logicirrev.model.effort import Effort, Progress
from logicirrev.model.errors import InputError, LimitError, require_whole_number
from logicirrev.model.names import find_gene
from logicirrev.model.network import Network
from logicirrev.model.pulse import After, Protocol, Release
from logicirrev.study.drawn import stored_plan
from logicirrev.study.experiments.conditions import ConditionSearch
from logicirrev.study.experiments.evidence import Evidence
from logicirrev.study.experiments.result import Experiment, Experiments, ranked, rounded
from logicirrev.study.experiments.stored import stored_experiments
from logicirrev.study.folder import MANIFEST, read_manifest
from logicirrev.study.plan import Member, Recipe
from logicirrev.study.ready import ready_plan
from logicirrev.study.result import Study, load_study


def experiments(
    source: Network | Study | str | os.PathLike[str],
    gene: str | None = None,
    *,
    max_genes: int = 3,
    release: Release | None = None,
    after: After | None = None,
    workers: int | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Experiments:
    """The pulses of ``gene``, and those that switch it, in a model, a study or a folder of models.

    A start is described by the flipped gene and up to ``max_genes`` others. With no ``gene`` there are only
    the periods and pulse classes. A study brings its own ``release`` and ``after``.
    """
    require_whole_number("max_genes", max_genes, 0)
    effort = Effort(timeout, workers, progress)
    chosen = {name: value for name, value in (("release", release), ("after", after)) if value is not None}
    found = _opened(source)
    if isinstance(found, Study):
        return _of_study(found, gene, max_genes, chosen, effort)
    protocol = Protocol("first" if release is None else release, "restore" if after is None else after)
    if isinstance(found, Path):
        return _of_rule_sets(ready_plan(found).recipes, gene, max_genes, protocol, effort)
    evidence = Evidence(found.genes, gene, protocol, effort)
    evidence.add(found, 1, "list")
    return _result(evidence, max_genes, 1, ())


def _opened(source: object) -> Network | Study | Path:
    if isinstance(source, Network | Study):
        return source
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"expected a Network, a Study or a path, not {type(source).__name__}")
    if not os.path.isdir(source):  # noqa: PTH112
        return load(source)
    return load_study(source) if os.path.exists(Path(source, MANIFEST)) else Path(source)  # noqa: PTH110


def _of_study(
    study: Study, gene: str | None, max_genes: int, chosen: Mapping[str, object], effort: Effort
) -> Experiments:
    manifest, ensemble = read_manifest(study.folder), study._ensemble
    protocol = Protocol(manifest.get("release", ""), manifest.get("after", ""))
    for name, value in chosen.items():
        if value != manifest[name]:
            raise InputError(f"this study was run with {name} {manifest[name]}, not {value}")
    if "settings" in manifest and gene is not None and max_genes:
        return _of_rule_sets(stored_plan(manifest, study.folder).recipes, gene, max_genes, protocol, effort)
    if not any(record.method == "list" for record in ensemble.records):
        raise LimitError("this study has no rule set whose attractors were listed")
    return stored_experiments(ensemble, None if gene is None else find_gene(gene, ensemble.genes), protocol)


def _of_rule_sets(
    recipes: Mapping[Member, Recipe], gene: str | None, max_genes: int, protocol: Protocol, effort: Effort
) -> Experiments:
    """Groups weigh the same, as in a study."""
    sizes, missing = Counter(member.group for member in recipes), []
    evidence: Evidence | None = None
    for done, (member, recipe) in enumerate(recipes.items()):
        effort.progress("pulsing rule sets", done, len(recipes))
        model = recipe.model()
        evidence = evidence or Evidence(model.genes, gene, protocol, effort)
        if not evidence.add(model, 1 / sizes[member.group], "auto"):
            missing.append(member.name)
    if evidence is None or len(missing) == len(recipes):
        raise LimitError("every rule set has too many attractors to list")
    return _result(evidence, max_genes, len(recipes), tuple(missing))


def _result(evidence: Evidence, max_genes: int, rule_sets: int, missing: tuple[str, ...]) -> Experiments:
    values, starts = evidence.states()
    return Experiments(
        gene=evidence.gene,
        experiments=ranked(_rows(evidence, ConditionSearch(values, starts, max_genes))),
        periods=dict(sorted(evidence.periods.items())),
        pulse_classes=dict(zip(PULSE_CLASSES, map(rounded, evidence.classes / starts.weight), strict=True)),
        release=evidence.protocol.release,
        after=evidence.protocol.after,
        rule_sets=rule_sets,
        missing=missing,
        states_searched=True,
    )


def _rows(evidence: Evidence, search: ConditionSearch) -> Iterator[Experiment]:
    names = evidence.genes
    for pulsed, measured, rises, lanes in evidence.changes():
        evidence.effort.check_time()
        for way, is_on in (("ko", True), ("oe", False)):
            if found := search.find(pulsed, is_on, lanes):
                literals = (found.literals[0], *sorted(found.literals[1:]))
                given = " & ".join("!" * (not value) + name_text(names[gene]) for gene, value in literals)
                change = "up" if rises else "down"
                yield Experiment(names[pulsed], way, given, names[measured], change, *found[1:])
