"""follow one pulse, of one or several genes, and see which genes respond"""

import argparse
from collections.abc import Iterator
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import table, weighting_summary
from logicirrev.cli.traces import trace_document, trace_lines
from logicirrev.formats.phrases import counted, shown
from logicirrev.model.pulse import Pulse, no_start_reason

if TYPE_CHECKING:
    from logicirrev.dynamics.pulse_result import PulseResult


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    options.add_pulse(parser)
    options.add_protocol(parser)
    options.add_weighting(parser)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.dynamics.pulse import pulse
    from logicirrev.dynamics.pulse_result import GENE_COLUMNS, gene_rows

    names = ("ko", "oe", "given", "release", "after", "weight", "samples", "seed", "workers", "timeout")
    with progress_bar() as progress:
        result = pulse(model, progress=progress, **options.chosen(args, *names))
    if args.format == "csv" and (result.samples or not result.starts):
        note(_summary(result))
    document = vars(result) | {
        "responses": map(vars, result.responses),
        "trace": result.trace and trace_document(result.trace),
    }
    emit(Printout(_lines(result), GENE_COLUMNS, gene_rows(result), document), args)
    return ExitCode.ANSWERED


def _summary(result: "PulseResult") -> str:
    if not result.starts:
        return f"There is no start: {no_start_reason(Pulse(result.ko, result.oe), result.given)}."
    chance = "unknown, since no random start led to one" if result.p is None else shown(result.p)
    error = "" if result.p_se is None else f" ± {shown(result.p_se)}"
    return (
        f"Irreversible from {result.irreversible_starts:,} of {counted(result.starts, 'start')}; "
        f"p = {chance}{error} ({weighting_summary(result.weight, result.samples)})."
    )


def _lines(result: "PulseResult") -> Iterator[str]:
    given = "" if result.given is None else f", given {result.given}"
    yield f"{Pulse(result.ko, result.oe)}{given}; release {result.release}, after {result.after}"
    yield _summary(result)
    if result.responses:
        yield ""
        yield from table(
            ("response gene", "p", "up", "down"), (tuple(vars(r).values()) for r in result.responses)
        )
    if result.trace:
        yield ""
        yield from trace_lines(result.trace)
