"""Picks a command, and turns its errors into messages and exit codes."""

import argparse
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from logicirrev import __version__
from logicirrev.cli.output import ExitCode, note
from logicirrev.model.errors import InputError, InputWarning, LimitError

COMMANDS = (
    "scan",
    "attractors",
    "pulse",
    "query",
    "design",
    "verify",
    "encode",
    "graph",
    "sample",
    "rules",
    "study",
    "experiments",
    "asynchronous",
    "evolution",
    "weigh",
    "ode",
    "convert",
)
"""Each is a module here, with ``add_arguments`` and ``run``; its docstring is its help."""


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="logicirrev",
        allow_abbrev=False,
        description="Which brief knockout or overexpression changes a cell for good?",
        epilog="Start with 'logicirrev scan', which runs the bundled example. "
        "Exit codes: 0 answered, 1 a check failed, 2 bad input, 3 unknown or a limit was reached.",
    )
    parser.add_argument("--version", action="version", version=f"logicirrev {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in COMMANDS:
        module = import_module(f"logicirrev.cli.{name}")
        # Abbreviated flags would break users' scripts whenever a new flag made one ambiguous.
        command = commands.add_parser(
            name, help=module.__doc__, description=module.__doc__, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(run=module.run, command=command)
    return parser


def _parsed(arguments: Sequence[str] | None) -> argparse.Namespace:
    """Misuse gets the usage that helps: the list of commands, or the flags of the one that was named."""
    parser = build_parser()
    args, unknown = parser.parse_known_args(arguments)
    if "command" not in args:
        parser.print_help(sys.stderr)
        parser.exit(ExitCode.BAD_INPUT)
    if unknown:
        args.command.error(f"unrecognized arguments: {' '.join(unknown)}")
    return args


def main(arguments: Sequence[str] | None = None) -> ExitCode:
    args = _parsed(arguments)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: note(str(message))
            code: ExitCode = args.run(args)
            return code
    except InputError as error:
        note(str(error), "error")
        return ExitCode.BAD_INPUT
    except (LimitError, MemoryError) as error:
        note(str(error) if isinstance(error, LimitError) else "out of memory", "no answer")
        return ExitCode.UNKNOWN
