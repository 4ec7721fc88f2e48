"""A study: scanning every rule set of an ensemble, and keeping the results in a folder."""

import os
import warnings
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Any

from logicirrev.formats.graphs.loading import load_graph
from logicirrev.graph.inference import warn_of_dual_edges
from logicirrev.model.effort import DEFAULT_GENE_SECONDS, DEFAULT_MEGABYTES, Budget, Effort, Progress
from logicirrev.model.errors import InputError, InputWarning, require_whole_number
from logicirrev.model.names import some_of
from logicirrev.model.pulse import After, Protocol, Release
from logicirrev.model.signed_graph import SignedGraph
from logicirrev.study.drawn import Settings, drawn_plan
from logicirrev.study.ensemble import Ensemble
from logicirrev.study.folder import claimed, write_tables
from logicirrev.study.journal import Journal
from logicirrev.study.local import run_locally
from logicirrev.study.plan import Plan, stored_graph
from logicirrev.study.ready import ready_plan
from logicirrev.study.result import Study, study_of
from logicirrev.study.task import Task

Source = SignedGraph | str | os.PathLike[str]
GraphReader = Callable[[str | os.PathLike[str]], SignedGraph]


def run_study(
    source: Source,
    output: str | os.PathLike[str],
    *,
    graph: Source | None = None,
    origon: str | None = None,
    seed: int = 0,
    settings: Settings | None = None,
    rule_sets: int | None = None,
    order: str | None = None,
    autorepression: str | None = None,
    both_signs: str = "last",
    join_names: bool = False,
    release: Release = "first",
    after: After = "restore",
    gene_timeout: float = DEFAULT_GENE_SECONDS,
    memory: int = DEFAULT_MEGABYTES,
    workers: int | None = None,
    scheduler: str | None = None,
    timeout: float | None = None,
    progress: Progress | None = None,
) -> Study:
    """Scan rule sets drawn on the core of a graph or graph file, or the models in a folder.

    ``settings`` holds pairs (r, s) or labels such as ``threshold_0.5`` (default: the paper's grid). Each
    gets ``rule_sets`` draws (default: 20) in one ``order`` (default: both). ``scheduler`` is the address
    of a Dask cluster. If ``output`` holds part of this study, only the rest is done. Check ``complete``:
    a rule set that fails, or that ``timeout`` leaves no time for, raises no error. The graph of a folder
    is read off its rules, unless ``graph`` gives one.
    """
    require_whole_number("seed", seed, 0)
    protocol, budget = Protocol(release, after), Budget(gene_timeout, memory)
    effort, folder = Effort(timeout, workers, progress), Path(output)
    if scheduler is not None and workers is not None:
        raise InputError("give workers or scheduler, not both: a cluster brings its own workers")
    plan = _plan(
        source,
        graph,
        seed,
        partial(load_graph, both_signs=both_signs, join_names=join_names),
        origon=origon,
        settings=settings,
        rule_sets=rule_sets,
        order=order,
        autorepression=autorepression,
    )
    name = None if isinstance(source, SignedGraph) else Path(source).absolute().name
    tasks = [Task(member.name, recipe, protocol, budget) for member, recipe in plan.recipes.items()]
    manifest = plan.manifest(name, seed, protocol, budget)
    with claimed(folder, manifest) as journal:
        _scan_the_rest(tasks, journal, effort, scheduler)
        effort.progress("writing tables", 0, 1)
        ensemble = Ensemble(list(plan.recipes), journal.records, seed, stored_graph(manifest))
        write_tables(folder, ensemble)
    _pass_on_notes(ensemble)
    return study_of(folder, ensemble)


def _plan(source: Source, graph: Source | None, seed: int, read: GraphReader, **sampling: Any) -> Plan:
    given = {name: value for name, value in sampling.items() if value is not None}
    if not isinstance(source, SignedGraph | str | os.PathLike):
        raise InputError(f"expected a SignedGraph, a graph file or a folder, not {type(source).__name__}")
    if not isinstance(source, SignedGraph) and os.path.isdir(source):  # noqa: PTH112
        if given:
            raise InputError(f"only a graph takes {some_of(given)}; the models in a folder have their rules")
        edges = {} if graph is None else {"graph": [list(edge) for edge in _graph(graph, read).edges]}
        return Plan(ready_plan(Path(source)).recipes, edges)
    if graph is not None:
        raise InputError("only a folder of models takes graph; this source is a graph itself")
    return drawn_plan(_graph(source, read), seed, **given)


def _graph(source: Source, read: GraphReader) -> SignedGraph:
    if not isinstance(source, SignedGraph | str | os.PathLike):
        raise InputError(f"expected a SignedGraph or a graph file, not {type(source).__name__}")
    return source if isinstance(source, SignedGraph) else read(source)


def _scan_the_rest(tasks: Sequence[Task], journal: Journal, effort: Effort, scheduler: str | None) -> None:
    finished = {name for name, record in journal.records.items() if not record.problem}
    rest = [task for task in tasks if task.name not in finished]
    if not rest:
        return
    before = len(tasks) - len(rest)
    effort.progress("scanning rule sets", before, len(tasks))
    with closing(_lines(rest, effort, scheduler)) as lines:
        for done, line in enumerate(lines, start=before + 1):
            journal.add(line)
            effort.progress("scanning rule sets", done, len(tasks))
    journal.sync()


def _lines(tasks: Sequence[Task], effort: Effort, scheduler: str | None) -> Generator[bytes, None, None]:
    if scheduler is None:
        return run_locally(tasks, effort)
    from logicirrev.study.cluster import run_on_cluster

    return run_on_cluster(tasks, effort, scheduler)


def _pass_on_notes(ensemble: Ensemble) -> None:
    if notes := [note for record in ensemble.records for note in record.notes]:
        more = f" (models.csv has all {len(notes):,} such notes)" if len(notes) > 1 else ""
        warnings.warn(notes[0] + more, InputWarning, stacklevel=3)
    warn_of_dual_edges(ensemble.regulators)
    if absent := [gene for gene in ensemble.genes if gene not in ensemble.regulators]:
        warnings.warn(f"the graph lacks {some_of(absent)}, which get no K", InputWarning, stacklevel=3)
    if any(row.K is None for row in ensemble.structure):
        message = "the graph has too many paths or circuits: some K are unknown, and left out of the fit"
        warnings.warn(message, InputWarning, stacklevel=3)
    if not ensemble.has_gene.all():
        message = "the models have different genes; each gene's mean is over the models that have it"
        warnings.warn(message, InputWarning, stacklevel=3)
