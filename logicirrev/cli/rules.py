"""each rule's minimal form, bias and canalization depth, and whether it fits a graph"""

import argparse
import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import graph_options, options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import counted, table
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError
from logicirrev.model.names import some_of
from logicirrev.model.network import Network
from logicirrev.model.question import Verdict
from logicirrev.model.sampling_choices import AUTOREPRESSIONS

if TYPE_CHECKING:
    from logicirrev.claims.consistency import Consistency, Violation
    from logicirrev.claims.rule_report import RuleReport

_PHRASES = {
    "not_in_graph": "it is not in the graph",
    "not_a_regulator": "{} matters, but is not a regulator",
    "wrong_sign": "{} acts against its edge's sign",
    "not_silenced": "{} represses itself (see --autorepression keep)",
    "idle": "{} is a regulator, but matters in no state",
}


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
    parser.add_argument(
        "--autorepression",
        choices=AUTOREPRESSIONS,
        default="silence",
        help="a gene's repression of itself is the constant 0 (default), or an input like any other",
    )
    parser.add_argument(
        "--expect", choices=("yes", "no"), help="with --against: exit with code 1 on the other verdict"
    )
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    if len({args.ensemble is None, args.r is None, args.s is None}) > 1:
        raise InputError("--ensemble, -r and -s go together")
    if args.graph is None and (args.origon or args.expect):
        raise InputError("--origon and --expect need --against GRAPH")
    if args.ensemble is not None:
        return _run_ensemble(args)
    model = options.load_model(args)
    from logicirrev.claims.rule_report import describe_rules
    from logicirrev.rules.covers import require_pyeda

    require_pyeda()
    effort = Effort(args.timeout)
    check = _check(model, args) if args.graph else None
    with progress_bar() as progress:
        left = None if args.timeout is None else effort.within(math.inf).timeout
        report = describe_rules(model, timeout=left, progress=progress)
    emit(_printout(report, check), args)
    if cut_short := [rule for rule in report if rule.limit]:
        note(f"{some_of([rule.gene for rule in cut_short])}: {cut_short[0].limit}", "incomplete")
    if check is not None and check.undecided:
        note(f"time ran out before {some_of(check.undecided)} could be checked", "incomplete")
    if check is not None and args.expect and check.verdict not in (args.expect, Verdict.UNKNOWN):
        note(f"expected {args.expect}, but the verdict is {check.verdict}", "failed")
        return ExitCode.CHECK_FAILED
    return ExitCode.UNKNOWN if cut_short or (check is not None and check.undecided) else ExitCode.ANSWERED


def _run_ensemble(args: argparse.Namespace) -> ExitCode:
    from logicirrev.rules.ensemble import ensemble_means

    if args.graph:
        raise InputError("--against needs a MODEL")
    options.check_output(args.output)
    means = vars(ensemble_means(args.ensemble, args.r, args.s))
    columns, rows = [*means], [[*means.values()]]
    emit(Printout(table(columns, rows), columns, rows, means), args)
    return ExitCode.ANSWERED


def _check(model: Network, args: argparse.Namespace) -> "Consistency":
    from logicirrev.claims.consistency import check_consistency, part_for

    graph = graph_options.load_whole_graph(args)
    options.check_output(args.output, args.graph)
    graph = part_for(model, graph, args.origon)
    check = check_consistency(model, graph, **options.chosen(args, "autorepression", "timeout"))
    if absent := check.not_in_model:
        note(
            f"the model lacks {counted(len(absent), 'gene')}, whose edges are not checked: {some_of(absent)}"
        )
    return check


def _printout(report: "RuleReport", check: "Consistency | None") -> Printout:
    from logicirrev.claims.rule_report import COLUMNS

    columns, rows = [*COLUMNS], [[getattr(rule, column) for column in COLUMNS] for rule in report]
    document: dict[str, object] = {"complete": report.complete, "rules": map(vars, report)}
    if check is not None:
        document |= vars(check) | {"violations": map(vars, check.violations)}
        broken = defaultdict(list)
        for violation in check.violations:
            broken[violation.gene].append(_sentence(violation))
        columns += ["consistent", "violations"]
        for row, rule in zip(rows, report, strict=True):
            verdict = Verdict.UNKNOWN if rule.gene in check.undecided else Verdict.of(not broken[rule.gene])
            row += [verdict, "; ".join(broken[rule.gene])]
    return Printout(_lines(report, check), columns, rows, document)


def _lines(report: "RuleReport", check: "Consistency | None") -> Iterator[str]:
    unproved = {rule.gene for rule in report if rule.minimal and not rule.proved_minimal}
    rows = [
        [rule.gene, rule.bias, rule.depth, (rule.minimal or "unknown") + "  *" * (rule.gene in unproved)]
        for rule in report
    ]
    yield from table(["gene", "bias", "depth", "minimal"], rows)
    if unproved:
        yield "\n* Equal to the rule, but not proved minimal."
    if check is not None:
        yield f"\nconsistent with the graph: {check.verdict}"
        yield from (f"{violation.gene}: {_sentence(violation)}" for violation in check.violations)
        if check.excused:
            pairs = [f"{name} for {gene}" for gene, name in check.excused]
            yield f"idle behind a silenced autorepression, which is allowed: {some_of(pairs)}"


def _sentence(violation: "Violation") -> str:
    phrase = _PHRASES[violation.kind].format(violation.input)
    if violation.state is None:
        return phrase
    state = " ".join(f"{name}={int(value)}" for name, value in violation.state.items())
    return f"{phrase}: at {state}, switching it on turns the rule {'off' if violation.value else 'on'}"
