"""write a query as a formula for any SAT or SMT solver"""

import argparse

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, destination
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.questions import add_question, question_options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    add_question(parser)
    parser.add_argument("--to", choices=("dimacs", "smt2"), required=True, help="the formula's format")
    options.add_timeout(parser)
    options.add_output_path(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.claims.export import encode

    with progress_bar() as progress:
        text = encode(model, to=args.to, progress=progress, **question_options(args))
    with destination(args.output) as file:
        file.write(text)
    return ExitCode.ANSWERED
