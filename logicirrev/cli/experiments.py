"""what to try at the bench for a gene: what to perturb, in what state, and what to measure"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_output
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary, first_rows, table
from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    from logicirrev.study.experiments.result import Experiments


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "source",
        nargs="?",
        type=Path,
        metavar="MODEL|STUDY",
        help="a model, a study's folder or a folder of models (default: the bundled example)",
    )
    add("--gene", metavar="GENE", help="to perturb, or to switch (default: only periods and pulse classes)")
    add(
        "--max-genes",
        type=int,
        default=3,
        metavar="N",
        help="in the condition on the start, beside the perturbed one (default: %(default)s)",
    )
    options.add_protocol(parser)
    parser.set_defaults(release=None, after=None)  # a study has its own
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.formats.models.loading import example
    from logicirrev.study.experiments.ranking import experiments
    from logicirrev.study.experiments.result import Experiment

    check_output(args.output, args.source)
    chosen = options.chosen(args, "max_genes", "release", "after", "workers", "timeout")
    with progress_bar() as progress:
        result = experiments(args.source or example(), args.gene, progress=progress, **chosen)
    document = vars(result) | {"experiments": map(vars, result.experiments), "complete": result.complete}
    lines = _lines(str(args.source or options.EXAMPLE_MODEL), result)
    if result.gene is None:
        emit(Printout(lines, ("class", "p"), result.pulse_classes.items(), document), args)
    else:
        emit(Printout(lines, field_names(Experiment), map(field_values, result.experiments), document), args)
        if args.max_genes and not result.states_searched:
            note("this study keeps no rules, so no states were searched; give its folder of models for those")
    if result.missing:
        note(f"left out, since their attractors were not listed: {some_of(result.missing, 3)}", "incomplete")
    return ExitCode.ANSWERED if result.complete else ExitCode.UNKNOWN


def _lines(title: str, result: "Experiments") -> Iterator[str]:
    from logicirrev.study.experiments.result import Experiment

    yield f"{title}: {counted(result.rule_sets, 'rule set')}, {attractor_summary(result.periods)}"
    yield f"release {result.release}, after {result.after}"
    yield ""
    if result.gene is None:
        yield from table(("class of irreversible pulse", "p"), result.pulse_classes.items())
        yield ""
        yield "p: the chance of such a pulse, when any gene is flipped. --gene G ranks the experiments for G."
        return
    for heading, column in (("perturb", "perturb"), ("switch", "measure")):
        rows = [row for row in result.experiments if getattr(row, column) == result.gene]
        yield f"to {heading} {result.gene}: {counted(len(rows), 'experiment')}"
        yield from first_rows(
            field_names(Experiment), list(map(field_values, rows)), "--format csv has them all"
        )
        yield ""
    yield "p: the chance that the measured gene stays changed, after a pulse from the given state."
    yield "p_start: how common that state is. p_any: p from any state that the pulse applies to."
