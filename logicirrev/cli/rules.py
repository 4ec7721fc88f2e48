"""each rule's minimal form, bias and canalization depth, and whether it fits a graph"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import graph_options, options
from logicirrev.cli.claims import exit_code
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_output
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.rules_printout import rules_printout
from logicirrev.cli.tables import table
from logicirrev.formats.phrases import counted
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError
from logicirrev.model.names import some_of
from logicirrev.model.network import Network

if TYPE_CHECKING:
    from logicirrev.claims.consistency import Consistency


def add_arguments(parser: argparse.ArgumentParser) -> None:
    subject = parser.add_mutually_exclusive_group(required=True)
    subject.add_argument("model", nargs="?", type=Path, metavar="MODEL", help="a model file")
    subject.add_argument(
        "--ensemble", type=int, metavar="K", help="instead: the mean bias and depth of rules of K inputs"
    )
    parser.add_argument("-r", type=float, help="with --ensemble: the chance that a junction is '& ('")
    parser.add_argument("-s", type=float, help="with --ensemble: the chance that any other is '|'")
    parser.add_argument(
        "--against", dest="graph", type=Path, metavar="GRAPH", help="check the rules against a signed graph"
    )
    graph_options.add_graph_options(parser)
    graph_options.add_autorepression(parser)
    options.add_expect(parser)
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    if len({args.ensemble is None, args.r is None, args.s is None}) > 1:
        raise InputError("--ensemble, -r and -s go together")
    if args.graph is None:
        graph_options.refuse_flags(args, "--against GRAPH", "expect")
    if args.ensemble is not None:
        return _run_ensemble(args)
    model = options.load_model(args)
    from logicirrev.claims.rule_report import describe_rules
    from logicirrev.rules.covers import require_pyeda

    require_pyeda()
    effort = Effort(args.timeout)
    check = _check(model, args) if args.graph else None
    with progress_bar() as progress:
        report = describe_rules(model, timeout=effort.timeout_left, progress=progress)
    emit(rules_printout(report, check), args)
    if cut_short := [rule for rule in report if rule.not_computed]:
        note(f"{some_of([rule.gene for rule in cut_short])}: {cut_short[0].not_computed}", "incomplete")
    undecided = check.undecided if check is not None else ()
    if undecided:
        note(f"time ran out before {some_of(undecided)} could be checked", "incomplete")
    code = exit_code([] if check is None else [check.verdict], args.expect)
    return code or (ExitCode.UNKNOWN if cut_short or undecided else ExitCode.ANSWERED)


def _run_ensemble(args: argparse.Namespace) -> ExitCode:
    from logicirrev.rules.ensemble import ensemble_means

    if args.graph:
        raise InputError("--against needs a MODEL")
    check_output(args.output)
    means = vars(ensemble_means(args.ensemble, r=args.r, s=args.s))
    columns, rows = [*means], [[*means.values()]]
    emit(Printout(table(columns, rows), columns, rows, means), args)
    return ExitCode.ANSWERED


def _check(model: Network, args: argparse.Namespace) -> "Consistency":
    from logicirrev.claims.consistency import check_consistency, part_for

    graph = part_for(model, graph_options.load_whole_graph(args), args.origon)
    check = check_consistency(model, graph, **options.chosen(args, "autorepression", "timeout"))
    if absent := check.not_in_model:
        note(
            f"the model lacks {counted(len(absent), 'gene')}, whose edges are not checked: {some_of(absent)}"
        )
    return check
