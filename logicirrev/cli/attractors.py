"""list every attractor"""

import argparse
from collections.abc import Iterable, Iterator
from itertools import islice

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary
from logicirrev.model.errors import require_whole_number


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument("--count", action="store_true", help="print only how many there are of each period")
    parser.add_argument(
        "--limit", type=int, metavar="N", help="print only the first N; the counts stay exact"
    )
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    if args.limit is not None:
        require_whole_number("--limit", args.limit, 0)
    model = options.load_model(args)
    from logicirrev.dynamics.attractors import attractors

    with progress_bar() as progress:
        found = attractors(model, timeout=args.timeout, progress=progress)
    title = f"{args.model.name}: {attractor_summary(found.periods)}"
    counts = {"count": found.count, "periods": found.periods}
    if args.count:
        emit(Printout([title], ("period", "attractors"), found.periods.items(), counts), args)
        return ExitCode.ANSWERED
    listed = found.count if args.limit is None else min(args.limit, found.count)
    if listed < found.count:
        note(f"showing the first {listed:,} of {found.count:,} attractors")
    cycles = islice(found, listed)
    rows = (
        (number, len(cycle), phase, *state)
        for number, cycle in enumerate(cycles)
        for phase, state in enumerate(cycle)
    )
    document = counts | {"listed": listed, "genes": found.genes, "attractors": cycles}
    columns = ("attractor", "period", "phase", *found.genes)
    emit(Printout(_lines(title, found.genes, cycles), columns, rows, document), args)
    return ExitCode.ANSWERED


def _lines(title: str, genes: tuple[str, ...], cycles: Iterable[tuple[str, ...]]) -> Iterator[str]:
    yield title
    yield f"genes: {' '.join(genes)}"
    yield ""
    yield "attractor  period  phase  state"
    for number, cycle in enumerate(cycles):
        for phase, state in enumerate(cycle):
            yield f"{number:9}  {len(cycle):6}  {phase:5}  {state}"
