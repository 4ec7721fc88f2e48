"""a knockout's lasting effects, with attractors weighted by observed expression"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import expression_options, options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_output
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import table
from logicirrev.formats.phrases import counted, shown
from logicirrev.model.names import some_of
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    from logicirrev.biology.expression.weighing_result import Weighing


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("models", type=Path, metavar="MODEL|FOLDER", help="a model, or a folder of models")
    expression_options.add_counts(parser)
    expression_options.add_samples(parser, "--knockout", "the knockout's samples, named as the wild type is")
    parser.add_argument(
        "--similarity",
        choices=("hamming", "likelihood", "likelihood-as-printed"),
        default="hamming",
        help="how a start's match with an observation becomes its weight (default: hamming)",
    )
    parser.add_argument(
        "--pool",
        action="store_true",
        help="weigh all models' attractors together (default: average the models)",
    )
    options.add_protocol(parser)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.biology.expression.weighing import weigh
    from logicirrev.biology.expression.weighing_result import WeighedGene

    check_output(args.output, args.models, *args.counts, args.sheet)
    chosen = options.chosen(args, "ko", "wild_type", "knockout", "sheet", "similarity", "pool")
    chosen |= options.chosen(args, "release", "after", "workers", "timeout")
    with progress_bar() as progress:
        result = weigh(args.models, args.counts, progress=progress, **chosen)
    document = vars(result) | {
        "genes": map(vars, result.genes),
        "observations": {name: vars(states) for name, states in result.observations.items()},
        "complete": result.complete,
    }
    emit(Printout(_lines(result), field_names(WeighedGene), map(field_values, result.genes), document), args)
    if result.missing:
        note(f"left out, since their attractors were not listed: {some_of(result.missing, 3)}", "incomplete")
    return ExitCode.ANSWERED if result.complete else ExitCode.UNKNOWN


def _lines(result: "Weighing") -> Iterator[str]:
    from logicirrev.biology.expression.weighing_result import WeighedGene

    rule_sets = counted(result.rule_sets, "rule set")
    if result.rule_sets > 1:
        rule_sets += ", pooled" if result.pool else ", averaged"
    yield f"knockout of {', '.join(result.ko)}: {counted(result.starts, 'start')} in {rule_sets}"
    observations = counted(len(result.observations), "observation")
    yield f"{observations}, weights by {result.similarity}; release {result.release}, after {result.after}"
    yield f"irreversible with probability {shown(result.p)}"
    yield ""
    changing = [row for row in result.genes if row.p_change]
    yield from table(field_names(WeighedGene), map(field_values, changing))
    yield ""
    if steady := len(result.genes) - len(changing):
        yield f"No change in {counted(steady, 'other gene')}."
    yield "p_change: it changes under the knockout. p_stay: it then stays changed. p_lasting: both."
