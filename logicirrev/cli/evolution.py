"""does expression after a knockout and adaptive evolution move as a graph predicts?"""

import argparse
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import expression_options, graph_options, options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_output
from logicirrev.cli.tables import table
from logicirrev.formats.phrases import counted, shown
from logicirrev.model.errors import InputError
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    from logicirrev.biology.expression.evolution_result import Evolution


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("graph", type=Path, metavar="GRAPH", help="a signed graph")
    expression_options.add_counts(parser)
    expression_options.add_samples(parser, "--evolved", "an evolved strain, named as the wild type is")
    graph_options.add_graph_options(parser)
    graph_options.add_keep_leaves(parser)
    responders = parser.add_mutually_exclusive_group().add_argument
    responders("--responder", action="append", metavar="GENE", help="a response gene; may be repeated")
    responders("--responders-from", type=Path, metavar="MODEL|STUDY", help="find the response genes here")
    add("--threshold", type=float, default=0.5, metavar="X", help="shifts above this count (default: 0.5)")
    add("--pseudocount", type=float, default=0, metavar="X", help="add this to every count (default: 0)")
    add("--shuffles", type=int, default=25_000, metavar="N", help="for the p-values (default: %(default)s)")
    options.add_seed(parser, "the shuffles")
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.biology.expression.evolution import evolution
    from logicirrev.biology.expression.evolution_result import Shift
    from logicirrev.formats.models.loading import load

    if len(args.ko) > 1:
        raise InputError("signs are predicted for the knockout of one gene; give --ko once")
    check_output(args.output, *args.counts, args.sheet, args.responders_from)
    graph, responders, complete = graph_options.load_whole_graph(args), args.responder, True
    if args.responders_from and os.path.isdir(args.responders_from):  # noqa: PTH112
        from logicirrev.study.responders import responders_in
        from logicirrev.study.result import load_study

        study = load_study(args.responders_from)
        responders, complete = responders_in(study, args.ko[0], graph), study.complete and not study.counted
    elif args.responders_from:
        responders = load(args.responders_from)
    names = ("wild_type", "evolved", "sheet", "origon", "keep_leaves", "threshold", "pseudocount", "shuffles")
    chosen = options.chosen(args, *names, "seed", "timeout")
    result = evolution(graph, args.counts, ko=args.ko[0], responders=responders, **chosen)
    document = vars(result) | {
        "conditions": {name: vars(agreement) for name, agreement in result.conditions.items()},
        "shifts": map(vars, result.shifts),
        "complete": complete,
    }
    emit(Printout(_lines(result), field_names(Shift), map(field_values, result.shifts), document), args)
    if not complete:
        note(
            "some of the study's rule sets have no responses, so response genes may be lacking", "incomplete"
        )
    return ExitCode.ANSWERED if complete else ExitCode.UNKNOWN


def _lines(result: "Evolution") -> Iterator[str]:
    yield f"knockout of {result.ko}; p-values from {counted(result.shuffles, 'shuffle')}, seed {result.seed}"
    for name, found in result.conditions.items():
        rows = [row for row in result.shifts if row.condition == name]
        yield ""
        strains = counted(len(found.evolved), "evolved strain")
        yield f"{name}: {strains} ({', '.join(found.evolved)}) against {', '.join(found.wild_type)}"
        above = f"{found.above:,} of {counted(len(rows), 'gene')} shift by more than {result.threshold:g}"
        if not found.above:
            yield above
            continue
        yield f"{above}, {found.matches:,} as predicted"
        yield f"mean precision {shown(found.mean_precision)}, p-value {shown(found.p_value)}"
        if found.responders_above is not None and found.responders_matching is not None:
            others = f"{found.matches - found.responders_matching} of {found.above - found.responders_above}"
            responders = f"{found.responders_matching} of {found.responders_above}"
            yield f"as predicted: {responders} response genes, {others} others"
        columns = ("gene", "shift", "predicted", "distance", "match", "precision")
        yield from table(columns, ([getattr(row, key) for key in columns] for row in rows[: found.above]))
    if result.response_p_value is not None:
        yield ""
        yield f"lead of the response genes in all conditions: p-value {shown(result.response_p_value)}"
