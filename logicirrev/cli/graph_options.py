"""Arguments of the commands that read a signed graph."""

import argparse
from pathlib import Path

from logicirrev.model.signed_graph import BOTH_SIGNS, SignedGraph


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


def load_whole_graph(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.formats.graphs.loading import example_graph, load_graph

    if args.graph is None:
        return example_graph()
    return load_graph(args.graph, both_signs=args.both_signs, join_names=args.join_names)


def load_origon(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.graph.cores import origon_of

    graph = load_whole_graph(args)
    return graph if args.origon is None else origon_of(graph, args.origon)


def load_core(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.graph.cores import core

    return core(load_whole_graph(args), args.origon)


def graph_title(args: argparse.Namespace) -> str:
    return "small_graph.csv, an illustrative example" if args.graph is None else str(args.graph.name)
