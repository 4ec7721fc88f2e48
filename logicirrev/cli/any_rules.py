"""The part of query that takes a signed graph."""

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from logicirrev.cli import graph_options, options
from logicirrev.cli.certifying import certified
from logicirrev.cli.claims import claim_document, exit_code
from logicirrev.cli.output import ExitCode, Printout, destination, emit, note
from logicirrev.cli.paths import check_second_output
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.questions import question_options
from logicirrev.cli.tables import table
from logicirrev.formats.phrases import counted
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError
from logicirrev.model.signed_graph import SignedGraph

if TYPE_CHECKING:
    from logicirrev.claims.claim import Claim


def add_arguments(group: Any) -> None:
    group.add_argument(
        "--any-rules",
        action="store_true",
        help="ask over every rule set that is consistent with the graph; with no gene, about each gene",
    )
    graph_options.add_graph_options(group)
    graph_options.add_keep_leaves(group)
    graph_options.add_autorepression(group)
    group.add_argument(
        "--save-rules", type=Path, metavar="PATH", help="write the rules of a yes as a .bnet file"
    )


def check_flags(args: argparse.Namespace) -> None:
    if args.any_rules and args.always:
        raise InputError("--always is not supported with --any-rules")
    if not args.any_rules:
        graph_options.refuse_flags(args, "--any-rules", "keep_leaves", "save_rules")
    check_second_output("--save-rules", args.save_rules, args.output, args.model)


def ask(args: argparse.Namespace) -> tuple["Claim", int]:
    """The claim, and the number of genes that it is about."""
    from logicirrev.claims.any_rules import query_any_rules
    from logicirrev.formats.models.boolnet_names import boolnet_text

    graph, question = _load(args), question_options(args)
    del question["always"]
    with progress_bar() as progress:
        claim = query_any_rules(
            graph, progress=progress, **question, **options.chosen(args, "solver", "autorepression")
        )
    if args.save_rules and claim.rules:
        with destination(args.save_rules) as file:
            file.write(boolnet_text(claim.rules))
    elif args.save_rules:
        note(f"only a yes has rules, so {args.save_rules} was not written")
    return claim, len(graph.genes)


def run_table(args: argparse.Namespace, effort: Effort) -> ExitCode:
    from logicirrev.claims.any_rules_table import scan_any_rules

    if args.save_rules:
        raise InputError(
            "--save-rules takes one question; for several, --certificate writes each one's rules"
        )
    graph = _load(args)
    settings = options.chosen(
        args, "given", "then", "release", "after", "autorepression", "solver", "timeout"
    )
    with progress_bar() as progress:
        result = scan_any_rules(graph, args.gene, progress=progress, **settings)
    verdicts = Counter(claim.verdict for claim in result.claims.values())
    columns = ("gene", "verdict", "reason")
    rows = [(gene, claim.verdict, claim.reason) for gene, claim in result.claims.items()]
    size = counted(len(graph.genes), "gene")
    lines = [
        f"Is a flip irreversible under some consistent rule set, on these {size}?",
        ", ".join(f"{count:,} {verdict}" for verdict, count in verdicts.items()),
        "",
        *table(columns, [(g, v, "a rule set shows it" if v == "yes" else reason) for g, v, reason in rows]),
    ]
    genes = ({"gene": gene} | claim_document(claim) for gene, claim in result.claims.items())
    with certified(result, args, effort):
        emit(Printout(lines, columns, rows, {"genes": genes}), args)
    return exit_code(verdicts, args.expect)


def _load(args: argparse.Namespace) -> SignedGraph:
    from logicirrev.graph.scope import graph_for_question

    args.graph = args.model
    if args.keep_leaves:
        return graph_options.load_origon(args)
    genes, conditions = [*args.ko, *args.oe, *(args.gene or ())], [args.given, args.then]
    return graph_for_question(graph_options.load_whole_graph(args), args.origon, genes, conditions)
