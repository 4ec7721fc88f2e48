"""Arguments of the commands that read a signed graph."""

import argparse
from pathlib import Path

from logicirrev.cli.paths import check_output
from logicirrev.model.errors import InputError
from logicirrev.model.sampling_choices import AUTOREPRESSIONS
from logicirrev.model.signed_graph import BOTH_SIGNS, SignedGraph

EXAMPLE_GRAPH = "small_graph.csv, an illustrative example"


def add_graph(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "graph",
        nargs="?",
        type=Path,
        metavar="GRAPH",
        help="a table of signed edges, a database's export, SIF, GraphML or .aeon "
        "(default: the bundled example)",
    )


def add_graph_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--origon", metavar="ROOT", help="only this root and what it reaches (default: the whole graph)"
    )
    parser.add_argument(
        "--both-signs",
        choices=BOTH_SIGNS,
        default="last",
        help="for a pair listed with both signs: take the last row's (default), drop it, or fix its sign",
    )
    parser.add_argument(
        "--join-names",
        action="store_true",
        help="take regulators named as proteins (CRP, FlhDC) for the target genes (crp, flhD, flhC)",
    )


def add_keep_leaves(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--keep-leaves", action="store_true", help="take all genes, not only the core")


def add_autorepression(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--autorepression",
        choices=AUTOREPRESSIONS,
        default="silence",
        help="a gene's repression of itself is the constant 0 (default), or an input like any other",
    )


def refuse_flags(args: argparse.Namespace, needed: str, *others: str) -> None:
    """Where no graph is read, the flags for one and ``others`` would do nothing."""
    for name in ("origon", "both_signs", "join_names", "autorepression", *others):
        if getattr(args, name) != args.command.get_default(name):
            raise InputError(f"--{name.replace('_', '-')} needs {needed}")


def load_whole_graph(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.formats.graphs.loading import example_graph, load_graph

    check_output(args.output, args.graph)
    if args.graph is None:
        return example_graph()
    return load_graph(args.graph, both_signs=args.both_signs, join_names=args.join_names)


def load_origon(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.graph.cores import origon_of

    graph = load_whole_graph(args)
    return graph if args.origon is None else origon_of(graph, args.origon)
