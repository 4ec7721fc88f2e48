"""list every attractor, or count them"""

import argparse
from collections.abc import Iterable, Iterator

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary
from logicirrev.formats.phrases import whole
from logicirrev.model.network import Network


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--count",
        action="store_true",
        help="only count them, by period; this works far beyond what can be listed",
    )
    parser.add_argument("--limit", type=int, metavar="N", help="print only N of them; the counts stay exact")
    options.add_method(parser)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    is_count = args.count or args.method == "count"
    emit(_counted(model, args) if is_count else _listed(model, args), args)
    return ExitCode.ANSWERED


def _counted(model: Network, args: argparse.Namespace) -> Printout:
    from logicirrev.dynamics.attractor_count import count_attractors

    settings = options.chosen(args, "method", "memory", "workers", "timeout")
    with progress_bar() as progress:
        found = count_attractors(model, progress=progress, **settings)
    title = f"{args.model.name}: {attractor_summary(found.periods)}; method {found.method}"
    return Printout([title], ("period", "attractors"), found.periods.items(), vars(found))


def _listed(model: Network, args: argparse.Namespace) -> Printout:
    from logicirrev.dynamics.attractors import attractors

    with progress_bar() as progress:
        found = attractors(
            model, progress=progress, **options.chosen(args, "limit", "memory", "workers", "timeout")
        )
    title = f"{args.model.name}: {attractor_summary(found.periods)}"
    counts = {"count": found.count, "periods": found.periods}
    if len(found) < found.count:
        note(f"showing {len(found):,} of {whole(found.count)} attractors")
    cycles = iter(found)
    rows = (
        (number, len(cycle), phase, *state)
        for number, cycle in enumerate(cycles)
        for phase, state in enumerate(cycle)
    )
    document = counts | {"listed": len(found), "genes": found.genes, "attractors": cycles}
    columns = ("attractor", "period", "phase", *found.genes)
    return Printout(_lines(title, found.genes, cycles), columns, rows, document)


def _lines(title: str, genes: tuple[str, ...], cycles: Iterable[tuple[str, ...]]) -> Iterator[str]:
    yield title
    yield f"genes: {' '.join(genes)}"
    yield ""
    yield "attractor  period  phase  state"
    for number, cycle in enumerate(cycles):
        for phase, state in enumerate(cycle):
            yield f"{number:9}  {len(cycle):6}  {phase:5}  {state}"
