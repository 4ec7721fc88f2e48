"""how likely a brief flip of each gene is to change the cell for good"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_second_output
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary, table, weighting_summary
from logicirrev.formats.csv_output import Cell
from logicirrev.model.effort import Budget, Effort
from logicirrev.model.names import some_of
from logicirrev.model.pulse import Protocol
from logicirrev.model.weighting import Weighting

if TYPE_CHECKING:
    from logicirrev.dynamics.scan_result import ScanResult


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "model", nargs="?", type=Path, metavar="MODEL", help="a model file (default: the bundled example)"
    )
    parser.add_argument("--gene", action="append", metavar="GENE", help="only this gene; may be repeated")
    options.add_protocol(parser)
    options.add_weighting(parser)
    options.add_method(parser, per_gene=True)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)
    parser.add_argument(
        "--report", type=Path, metavar="PATH", help="also write an HTML report, with its figures beside it"
    )


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    check_second_output("--report", args.report, args.output, args.model)
    from logicirrev.dynamics.scan_result import columns_of
    from logicirrev.dynamics.survey import scan_genes

    protocol, weighting = Protocol(args.release, args.after), Weighting(args.weight, args.samples, args.seed)
    with progress_bar() as progress:
        effort, budget = Effort(args.timeout, args.workers, progress), Budget(args.gene_timeout, args.memory)
        survey = scan_genes(
            model, args.gene, protocol, weighting, args.method, effort, budget, bool(args.report)
        )
    result = survey.scan
    columns = columns_of(result)
    rows = [[getattr(gene, column) for column in columns] for gene in result.genes]
    title = options.EXAMPLE_MODEL if args.model is None else args.model.name
    document = vars(result) | {"genes": map(vars, result.genes)}
    printout = Printout(_lines(title, result, columns, rows), columns, rows, document)
    if args.report:  # first, so that a closed pipe cannot cost it
        from logicirrev.report.writing import write_survey

        write_survey(model, survey, args.report, title, Effort(args.timeout, args.workers))
    emit(printout, args)
    if args.format == "csv" and args.method == "auto" and result.method == "count":
        note("there are too many attractors to list, so they were counted")
    if not result.complete:
        missing = [gene.gene for gene in result if gene.not_computed]
        note(f"not computed for {some_of(missing)}; see --gene-timeout, --memory and --timeout", "incomplete")
        return ExitCode.UNKNOWN
    return ExitCode.ANSWERED


def _lines(title: str, result: "ScanResult", columns: list[str], rows: list[list[Cell]]) -> Iterator[str]:
    yield f"{title}: {attractor_summary(result.periods)}"
    weighting = (
        weighting_summary(result.weight, result.samples)
        if result.complete or result.samples
        else "incomplete"
    )
    yield f"release {result.release}, after {result.after}; {weighting}; method {result.method}"
    yield ""
    # The last column of an incomplete scan is mostly one long reason, so it goes below.
    width = len(columns) - (columns[-1] == "not_computed")
    yield from table(columns[:width], [row[:width] for row in rows])
    yield ""
    for reason, genes in _gaps(result).items():
        yield f"Not computed for {some_of(genes)}: {reason}."
    yield "p: the chance that flipping the gene for a while changes the attractor for good."
    yield "q: the chance that it is on. p_ko, p_oe: p for a knockout, and for an overexpression."
    if result.samples:
        yield "p_se: the standard error of p. A sample can miss rare attractors, so 0 need not mean never."


def _gaps(result: "ScanResult") -> dict[str, list[str]]:
    genes_by_reason: dict[str, list[str]] = {}
    for gene in result:
        if gene.not_computed:
            genes_by_reason.setdefault(gene.not_computed, []).append(gene.gene)
    return genes_by_reason
