"""find the smallest pulses that take the cell from one phenotype to another for good"""

import argparse

from logicirrev.cli import options
from logicirrev.cli.certifying import add_certificate, certified, check_room
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import table
from logicirrev.formats.phrases import counted
from logicirrev.model.effort import Effort


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--from", dest="from_", required=True, metavar="EXPR", help="the attractor states to start from"
    )
    parser.add_argument(
        "--to", required=True, metavar="EXPR", help="what must hold throughout the new attractor"
    )
    parser.add_argument(
        "--max-size", type=int, default=3, metavar="K", help="the most genes in a pulse (default: 3)"
    )
    parser.add_argument(
        "--avoid", action="append", default=[], metavar="GENE", help="never hold this gene; may be repeated"
    )
    options.add_protocol(parser)
    add_certificate(parser, "write a certificate for each pulse, in subfolders of this one")
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.claims.design import design
    from logicirrev.claims.design_result import DESIGN_COLUMNS

    check_room(args)
    effort = Effort(args.timeout)
    settings = options.chosen(args, "from_", "to", "max_size", "avoid", "release", "after", "timeout")
    with progress_bar() as progress:
        result = design(model, progress=progress, **settings)
    summary = (
        f"{counted(len(result.pulses), 'pulse')}{'' if result.complete else ' so far'}: {result.reason}."
    )
    rows = [(" ".join(p.ko), " ".join(p.oe), p.steps, p.or_longer) for p in result.pulses]
    shown = [(ko or "-", oe or "-", _hold(steps, or_longer)) for ko, oe, steps, or_longer in rows]
    lines = [summary, *(["", *table(("knock out", "overexpress", "steps to hold"), shown)] if rows else [])]
    pulses = ({column: getattr(pulse, column) for column in DESIGN_COLUMNS} for pulse in result.pulses)
    with certified(result if result.pulses else None, args, effort):
        emit(Printout(lines, DESIGN_COLUMNS, rows, vars(result) | {"pulses": pulses}), args)
    if args.format == "csv":
        note(summary)
    return ExitCode.ANSWERED if result.complete else ExitCode.UNKNOWN


def _hold(steps: int | None, or_longer: bool) -> str:
    if steps is None:
        return "depends on the start"
    return f"{steps} or more" if or_longer else f"{steps}; some longer holds fail"
