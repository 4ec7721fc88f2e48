"""Arguments that several commands share."""

import argparse
from pathlib import Path
from typing import Any

from logicirrev.cli.paths import check_output
from logicirrev.model.effort import DEFAULT_GENE_SECONDS, DEFAULT_MEGABYTES
from logicirrev.model.network import Network
from logicirrev.model.pulse import AFTERS
from logicirrev.model.weighting import DEFAULT_SAMPLES, METHODS, WEIGHTS

EXAMPLE_MODEL = "crp_sugar.bnet, an illustrative example"


def add_model(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "model", type=Path, metavar="MODEL", help="a model: bnet, SBML-qual, aeon, BooleanNet or cnet"
    )


def add_pulse(parser: argparse.ArgumentParser) -> None:
    for flag, meaning in (("--ko", "knock out: hold at 0"), ("--oe", "overexpress: hold at 1")):
        parser.add_argument(
            flag, action="append", default=[], metavar="GENE", help=f"{meaning}; may be repeated"
        )
    parser.add_argument("--given", metavar="EXPR", help="a condition on the start, such as 'melR & !glucose'")


def add_protocol(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--release",
        type=lambda text: int(text) if text.isdecimal() else text,
        default="first",
        metavar="{first,nearest,all,N}",
        help="when to let go: at the first state that recurs (default), at the state of the held cycle "
        "nearest the start, at every state of it, or after N steps",
    )
    parser.add_argument(
        "--after",
        choices=AFTERS,
        default="restore",
        help="put the held genes back to their starting values (default), or leave them to their rules",
    )


def add_weighting(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--weight",
        choices=WEIGHTS,
        default="attractor",
        help="pick attractors uniformly (default), or by basin size",
    )
    parser.add_argument(
        "--samples",
        type=int,
        default=DEFAULT_SAMPLES,
        metavar="N",
        help="random starts, for basins too large to measure exactly (default: %(default)s)",
    )
    add_seed(parser, "those starts")


def add_seed(parser: argparse.ArgumentParser, drawn: str) -> None:
    parser.add_argument("--seed", type=int, default=0, metavar="N", help=f"seed of {drawn} (default: 0)")


def add_expect(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--expect", choices=("yes", "no"), help="exit with code 1 on the other verdict")


def add_method(parser: argparse.ArgumentParser, *, per_gene: bool = False) -> None:
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="auto",
        help="list the attractors, or count them with a solver (default: list unless there are too many)",
    )
    add_budget(parser, per_gene=per_gene)


def add_budget(parser: argparse.ArgumentParser, *, per_gene: bool) -> None:
    """The limits on counting, in a model too large to list."""
    if per_gene:
        parser.add_argument(
            "--gene-timeout",
            type=float,
            default=DEFAULT_GENE_SECONDS,
            metavar="SECONDS",
            help="time for each count; a gene past it gets no p (default: %(default)s)",
        )
    parser.add_argument(
        "--memory",
        type=int,
        default=DEFAULT_MEGABYTES,
        metavar="MB",
        help="memory for each counting process (default: %(default)s)",
    )


def add_workers(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--workers", type=int, metavar="N", help="cores to use (default: all)")


def add_timeout(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--timeout", type=float, metavar="SECONDS", help="give up after this long, with exit code 3"
    )


def add_output(parser: argparse.ArgumentParser) -> None:
    add_format(parser)
    add_output_path(parser)


def add_format(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--format", choices=("table", "csv", "json"), default="table", help="default: table")


def add_output_path(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-o", "--output", type=Path, metavar="PATH", help="write here instead of to the screen"
    )


def chosen(args: argparse.Namespace, *names: str) -> dict[str, Any]:
    """The options of these names, as keyword arguments for the API."""
    return {name: getattr(args, name) for name in names}


def load_model(args: argparse.Namespace) -> Network:
    from logicirrev.formats.models.loading import example, load

    model = example() if args.model is None else load(args.model)
    check_output(args.output, args.model)
    return model
