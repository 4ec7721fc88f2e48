"""Arguments of the commands that read expression data."""

import argparse
from pathlib import Path


def add_counts(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "counts",
        nargs="+",
        type=Path,
        metavar="COUNTS",
        help="tables of genes by samples; several are joined",
    )
    parser.add_argument("--ko", action="append", required=True, metavar="GENE", help="what was knocked out")
    add_samples(parser, "--wild-type", "the wild type: a column, or WT for WT_1, WT_2, ...")
    parser.add_argument(
        "--sheet",
        type=Path,
        metavar="PATH",
        help="a sample sheet: sample, role and perhaps condition, strain",
    )


def add_samples(parser: argparse.ArgumentParser, flag: str, meaning: str) -> None:
    parser.add_argument(flag, action="append", metavar="SAMPLE", help=f"{meaning}; may be repeated")
