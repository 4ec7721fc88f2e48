"""which attractors and irreversible pulses survive asynchronous updates"""

import argparse
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import attractor_summary, table
from logicirrev.formats.csv_output import Cell
from logicirrev.formats.phrases import counted, shown, whole
from logicirrev.model.network import Network

if TYPE_CHECKING:
    from logicirrev.dynamics.asynchronous import Survival, TrapSpaces

_LIST_COLUMNS = ("attractor", "period", "survives", "quick", "steady", "trap_space")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    parser.add_argument(
        "--list", action="store_true", help="print each attractor's trap space instead of the shares"
    )
    parser.add_argument("--limit", type=int, metavar="N", help="list only N attractors; implies --list")
    options.add_protocol(parser)
    options.add_workers(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    is_list = args.list or args.limit is not None
    emit(_listed(model, args) if is_list else _shares(model, args), args)
    return ExitCode.ANSWERED


def _shares(model: Network, args: argparse.Namespace) -> Printout:
    from logicirrev.dynamics.asynchronous import asynchronous
    from logicirrev.dynamics.asynchronous.result import ATTRACTOR_COLUMNS, PULSE_COLUMNS

    settings = options.chosen(args, "release", "after", "workers", "timeout")
    with progress_bar() as progress:
        result = asynchronous(model, progress=progress, **settings)
    tables = {
        "periods": [{"period": key} | _cells(row, ATTRACTOR_COLUMNS) for key, row in result.periods.items()],
        "pulse_classes": [
            {"class": key} | _cells(row, PULSE_COLUMNS) for key, row in result.pulse_classes.items()
        ],
        "genes": [{"gene": key} | _cells(row, PULSE_COLUMNS) for key, row in result.genes.items()],
    }
    totals = {
        "attractors": _cells(result.attractors, ATTRACTOR_COLUMNS),
        "cycles": _cells(result.cycles, ATTRACTOR_COLUMNS),
        "pulses": _cells(result.pulses, PULSE_COLUMNS),
    }
    document = {"release": result.release, "after": result.after, **totals}
    lines = _share_lines(args.model.name, result, tables, totals)
    rows = [list(row.values()) for row in tables["genes"]]
    return Printout(lines, ("gene", *PULSE_COLUMNS), rows, document | {k: iter(v) for k, v in tables.items()})


def _cells(row: object, columns: Sequence[str]) -> dict[str, Cell]:
    return {column: getattr(row, column) for column in columns}


def _share_lines(
    title: str,
    result: "Survival",
    tables: Mapping[str, list[dict[str, Cell]]],
    totals: Mapping[str, dict[str, Cell]],
) -> Iterator[str]:
    def section(rows: list[dict[str, Cell]], *columns: str) -> list[str]:
        return ["", *table(columns, [[row[column] for column in columns] for row in rows])]

    yield f"{title}: {attractor_summary({period: row.attractors for period, row in result.periods.items()})}"
    yield f"release {result.release}, after {result.after}; weighted by attractor, exact"
    periods = [*tables["periods"], totals["attractors"] | {"period": "all"}]
    yield from section(periods, "period", "attractors", "surviving", "share", "quick_share", "kept_share")
    if genes := [row for row in tables["genes"] if row["irreversible"]]:
        classes = [*tables["pulse_classes"], totals["pulses"] | {"class": "all"}]
        yield from section(classes, "class", "irreversible", "share", "quick_share")
        yield from section(genes, "gene", "irreversible", "share", "quick_share")
    else:
        yield from ("", "No pulse is irreversible.")
    yield ""
    yield "share: attractors whose steady genes form a trap space; pulses between two that are disjoint."
    yield "quick_share: the same by the quick test, a lower bound. kept_share: steady genes that stay fixed."
    yield "irreversible: flips that change the attractor; a gene has one flip for each attractor."


def _listed(model: Network, args: argparse.Namespace) -> Printout:
    from logicirrev.dynamics.asynchronous import trap_spaces

    with progress_bar() as progress:
        found = trap_spaces(model, limit=args.limit, timeout=args.timeout, progress=progress)
    if len(found) < found.count:
        note(f"showing {len(found):,} of {whole(found.count)} attractors")
    document = {"count": found.count, "listed": len(found), "genes": found.genes}
    document |= {"trap_spaces": map(vars, found)}
    return Printout(_list_lines(args.model.name, found), _LIST_COLUMNS, _list_rows(found), document)


def _list_rows(found: "TrapSpaces") -> Iterator[tuple[int, int, str, str, str, str]]:
    for number, row in enumerate(found):
        yield number, row.period, shown(row.survives), shown(row.quick), row.steady, row.trap_space


def _list_lines(title: str, found: "TrapSpaces") -> Iterator[str]:
    yield f"{title}: {counted(found.count, 'attractor')}"
    yield f"genes: {' '.join(found.genes)}"
    yield ""
    layout = f"{{:>9}}  {{:>6}}  {{:8}}  {{:5}}  {{:{max(len('steady'), len(found.genes))}}}  {{}}"
    yield layout.format(*_LIST_COLUMNS)
    yield from (layout.format(*row) for row in _list_rows(found))
