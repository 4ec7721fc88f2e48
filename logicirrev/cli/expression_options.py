"""Arguments of the commands that read expression data."""

import argparse
from pathlib import Path

from logicirrev.cli.options import check_output


def add_counts(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "counts",
        nargs="+",
        type=Path,
        metavar="COUNTS",
        help="tables of genes by samples; several are joined",
    )
    parser.add_argument("--ko", action="append", required=True, metavar="GENE", help="what was knocked out")
    parser.add_argument(
        "--sheet",
        type=Path,
        metavar="PATH",
        help="a sample sheet: sample, role and perhaps condition, strain",
    )


def add_samples(parser: argparse.ArgumentParser, flag: str, meaning: str) -> None:
    parser.add_argument(flag, action="append", metavar="SAMPLE", help=f"{meaning}; may be repeated")


def check_paths(args: argparse.Namespace, *others: Path | None) -> None:
    inputs = (*args.counts, args.sheet, *others)
    check_output(args.output, *(path for path in inputs if args.output and path and path.exists()))
