"""how likely a brief flip of each gene is to change the cell for good"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary, table, weighting_summary

if TYPE_CHECKING:
    from logicirrev.dynamics.scan_result import ScanResult


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "model", nargs="?", type=Path, metavar="MODEL", help="a .bnet file (default: the bundled example)"
    )
    parser.add_argument("--gene", action="append", metavar="GENE", help="only this gene; may be repeated")
    options.add_protocol(parser)
    options.add_weighting(parser)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.dynamics.scan import scan

    settings = options.chosen(args, "release", "after", "weight", "samples", "seed", "workers", "timeout")
    with progress_bar() as progress:
        result = scan(model, args.gene, progress=progress, **settings)
    columns = ["gene", "p", "q", "p_ko", "p_oe"] + (["p_se"] if result.samples else [])
    rows = [[getattr(gene, column) for column in columns] for gene in result.genes]
    title = "crp_sugar.bnet, an illustrative example" if args.model is None else args.model.name
    document = vars(result) | {"genes": map(vars, result.genes)}
    emit(Printout(_lines(title, result, table(columns, rows)), columns, rows, document), args)
    return ExitCode.ANSWERED


def _lines(title: str, result: "ScanResult", genes: Iterator[str]) -> Iterator[str]:
    yield f"{title}: {attractor_summary(result.periods)}"
    weighting = weighting_summary(result.weight, result.samples)
    yield f"release {result.release}, after {result.after}; {weighting}"
    yield ""
    yield from genes
    yield ""
    yield "p: the chance that flipping the gene for a while changes the attractor for good."
    yield "q: the chance that it is on. p_ko, p_oe: p for a knockout, and for an overexpression."
    if result.samples:
        yield "p_se: the standard error of p. A sample can miss rare attractors, so 0 need not mean never."
