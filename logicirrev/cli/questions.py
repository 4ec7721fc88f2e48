"""The arguments that make up a question, for query and encode."""

import argparse
from typing import Any

from logicirrev.cli import options
from logicirrev.model.errors import InputError


def add_question(parser: argparse.ArgumentParser) -> None:
    options.add_pulse(parser)
    parser.add_argument(
        "--gene", action="append", metavar="GENE", help="a flip in either direction, instead of --ko and --oe"
    )
    parser.add_argument(
        "--then", metavar="EXPR", help="a condition that must hold throughout the new attractor"
    )
    parser.add_argument("--always", action="store_true", help="from every start, instead of from some")
    options.add_protocol(parser)


def question_options(args: argparse.Namespace) -> dict[str, Any]:
    if args.gene and len(args.gene) > 1:
        raise InputError("--gene takes one gene; hold several with --ko and --oe, or scan them one by one")
    named = options.chosen(args, "ko", "oe", "given", "then", "always", "release", "after", "timeout")
    return named | {"gene": args.gene[0] if args.gene else None}
