"""the origons, core, circuits and K of a signed graph"""

import argparse
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING

from logicirrev.cli import graph_options, options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.tables import first_rows
from logicirrev.formats.csv_output import Cell
from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.model.rows import field_names, field_values

if TYPE_CHECKING:
    from logicirrev.graph.feedback import Structure
    from logicirrev.graph.summary import GraphSummary


def add_arguments(parser: argparse.ArgumentParser) -> None:
    graph_options.add_graph(parser)
    graph_options.add_graph_options(parser)
    parser.add_argument(
        "--core", action="store_true", help="only the core: what is left without the leaves, again and again"
    )
    parser.add_argument(
        "--path-length", type=int, default=4, metavar="N", help="K sums paths of 1 to N edges (default: 4)"
    )
    options.add_output(parser)
    parser.epilog = "--format csv writes the edges as a source,target,sign table."


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.formats.graphs.table import COLUMNS, edge_rows
    from logicirrev.graph.feedback import structure
    from logicirrev.graph.summary import describe_graph

    graph = graph_options.load_whole_graph(args)
    summary = describe_graph(graph, origon=args.origon, core=args.core)
    document = {key: value for key, value in vars(summary).items() if key != "graph"}
    document["components"] = iter(summary.components)
    document["origons"] = map(vars, summary.origons)
    found = structure(summary.graph, path_length=args.path_length)
    document |= {
        "circuits_up_to": found.circuits_up_to,
        "circuits": map(vars, found.circuits),
        "path_length": found.path_length,
        "complete": found.complete,
        "structure": map(vars, found.genes),
    }
    title = args.graph.name if args.graph else graph_options.EXAMPLE_GRAPH
    lines = chain(_lines(title, summary), _structure_lines(found))
    emit(Printout(lines, COLUMNS, edge_rows(summary.graph), document), args)
    if found.complete or args.format == "csv":  # which has only the edges
        return ExitCode.ANSWERED
    note(
        "too many paths or circuits to settle every gene; try a lower --path-length, or --core", "incomplete"
    )
    return ExitCode.UNKNOWN


def _lines(title: str, summary: "GraphSummary") -> Iterator[str]:
    part = "whole graph" if summary.origon is None else f"origon of {summary.origon}"
    yield title
    yield (
        f"{'core of the ' * summary.core}{part}: {_size(summary.genes, summary.edges)} "
        f"({summary.activating:,} activating, {summary.repressing:,} repressing)"
    )
    if not summary.core_genes:
        yield "its core is empty: there is no circuit or self-loop"
    elif not summary.core:
        yield f"its core: {_size(summary.core_genes, summary.core_edges)}"
    if summary.inputs:
        yield f"given a self-activation in the core, beside those edges: {some_of(summary.inputs)}"
    if summary.core_genes:
        exponent = summary.log10_rule_sets
        number = f"{round(10**exponent):,}" if exponent < 9 else f"10^{int(exponent)}"
        yield f"rule sets on the core: at least {number}"
    components = [(len(genes), some_of(genes)) for genes in summary.components]
    yield from _section(
        f"{counted(len(components), 'component')} of several genes", ("size", "genes"), components
    )
    origons = [(origon.root, origon.genes, origon.core_genes) for origon in summary.origons]
    yield from _section(counted(len(origons), "origon"), ("root", "genes", "core"), origons)


def _structure_lines(found: "Structure") -> Iterator[str]:
    from logicirrev.graph.feedback import GeneStructure

    positive = sum(circuit.sign > 0 for circuit in found.circuits)
    title = f"{counted(len(found.circuits), 'circuit')}, {positive:,} positive"
    if found.circuits_up_to:
        title += f", of up to {counted(found.circuits_up_to, 'gene')}; the longer ones are too many to list"
    # Self-loops last, or they would be all that shows.
    circuits = sorted(found.circuits, key=lambda circuit: len(circuit.genes) == 1)
    rows = [("+" if c.sign > 0 else "-", " -> ".join((*c.genes, c.genes[0]))) for c in circuits]
    yield from _section(title, ("sign", "circuit"), rows)
    title = (
        f"K, over paths of up to {counted(found.path_length, 'edge')} to a component with a positive circuit"
    )
    yield from _section(title, field_names(GeneStructure), list(map(field_values, found.genes)))


def _size(genes: int, edges: int) -> str:
    return f"{counted(genes, 'gene')}, {counted(edges, 'edge')}"


def _section(title: str, columns: Sequence[str], rows: Sequence[Sequence[Cell]]) -> Iterator[str]:
    yield ""
    yield title
    yield from first_rows(columns, rows, "--format json has them all")
