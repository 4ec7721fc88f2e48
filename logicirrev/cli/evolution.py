"""does expression after a knockout and adaptive evolution move as a graph predicts?"""

import argparse
import os
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import expression_options, graph_options, options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.tables import counted, shown, table
from logicirrev.model.errors import InputError
from logicirrev.model.names import find_gene
from logicirrev.model.signed_graph import SignedGraph

if TYPE_CHECKING:
    from logicirrev.biology.evolution_result import Evolution


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("graph", type=Path, metavar="GRAPH", help="a signed graph")
    expression_options.add_counts(parser)
    expression_options.add_samples(parser, "--wild-type", "a column, or WT for WT_1, WT_2, ...")
    expression_options.add_samples(parser, "--evolved", "an evolved strain, named in the same way")
    graph_options.add_graph_options(parser)
    add("--all-genes", action="store_true", help="compare the leaves too, not only the core")
    responders = parser.add_mutually_exclusive_group().add_argument
    responders("--responder", action="append", metavar="GENE", help="a response gene; may be repeated")
    responders("--responders-from", type=Path, metavar="MODEL|STUDY", help="find the response genes here")
    add("--threshold", type=float, default=0.5, metavar="X", help="shifts above this count (default: 0.5)")
    add("--pseudocount", type=float, default=0, metavar="X", help="add this to every count (default: 0)")
    add("--shuffles", type=int, default=25_000, metavar="N", help="for the p-values (default: %(default)s)")
    add("--seed", type=int, default=0, metavar="N", help="of the shuffles (default: 0)")
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.biology.evolution import evolution
    from logicirrev.biology.evolution_result import Shift
    from logicirrev.formats.models.loading import load

    if len(args.ko) > 1:
        raise InputError("signs are predicted for the knockout of one gene; give --ko once")
    expression_options.check_paths(args, args.graph, args.responders_from)
    graph, responders, complete = graph_options.load_whole_graph(args), args.responder, True
    if args.responders_from and os.path.isdir(args.responders_from):  # noqa: PTH112
        responders, complete = _study_responders(args.responders_from, graph, args.ko[0])
    elif args.responders_from:
        responders = load(args.responders_from)
    names = ("wild_type", "evolved", "sheet", "origon", "all_genes", "threshold", "pseudocount", "shuffles")
    chosen = options.chosen(args, *names, "seed")
    result = evolution(graph, args.counts, ko=args.ko[0], responders=responders, **chosen)
    document = vars(result) | {
        "conditions": {name: vars(agreement) for name, agreement in result.conditions.items()},
        "shifts": (row._asdict() for row in result.shifts),
        "complete": complete,
    }
    emit(Printout(_lines(result), Shift._fields, result.shifts, document), args)
    if not complete:
        note(
            "some of the study's rule sets have no responses, so response genes may be lacking", "incomplete"
        )
    return ExitCode.ANSWERED if complete else ExitCode.UNKNOWN


def _study_responders(folder: Path, graph: SignedGraph, ko: str) -> tuple[list[str], bool]:
    from logicirrev.study.result import load_study

    study = load_study(folder)
    ko, rows = find_gene(ko, list(study.to_frame().gene)), study.to_frame("responses")
    found = {gene.casefold() for gene in rows.gene[(rows.pulsed == ko) & (rows.direction == "ko")]}
    return [gene for gene in graph.genes if gene.casefold() in found], study.complete and not study.counted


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
        yield from table(
            ("gene", "shift", "predicted", "distance", "match", "precision"),
            (
                (
                    row.gene,
                    row.shift,
                    row.predicted,
                    row.distance,
                    "yes" if row.match else "no",
                    row.precision,
                )
                for row in rows[: found.above]
            ),
        )
    if result.response_p_value is not None:
        yield ""
        yield f"lead of the response genes in all conditions: p-value {shown(result.response_p_value)}"
