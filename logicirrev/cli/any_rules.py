"""The part of query that takes a signed graph."""

import argparse
from collections import Counter
from pathlib import Path
from typing import TYPE_CHECKING, Any

from logicirrev.cli import options
from logicirrev.cli.certifying import certified
from logicirrev.cli.claims import claim_document, exit_code
from logicirrev.cli.graph_options import add_graph_options, load_whole_graph
from logicirrev.cli.output import ExitCode, Printout, destination, emit
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.questions import question_options
from logicirrev.cli.tables import counted, table
from logicirrev.model.effort import Effort
from logicirrev.model.errors import InputError
from logicirrev.model.sampling_choices import AUTOREPRESSIONS
from logicirrev.model.signed_graph import SignedGraph

if TYPE_CHECKING:
    from logicirrev.claims.claim import Claim


def add_arguments(group: Any) -> None:
    group.add_argument(
        "--any-rules",
        action="store_true",
        help="ask over every rule set that is consistent with the graph; with no gene, about each gene",
    )
    add_graph_options(group)
    group.add_argument("--keep-leaves", action="store_true", help="ask about all genes, not only the core")
    group.add_argument(
        "--autorepression",
        choices=AUTOREPRESSIONS,
        default="silence",
        help="a gene that represses itself reads 0 there (default), or its own value",
    )
    group.add_argument(
        "--save-rules", type=Path, metavar="PATH", help="write the rules of a yes as a .bnet file"
    )


def check_flags(args: argparse.Namespace) -> None:
    if args.any_rules and args.always:
        raise InputError("--always is not supported with --any-rules")
    is_set = args.origon or args.save_rules or args.join_names or args.keep_leaves
    is_set = is_set or args.autorepression != "silence" or args.both_signs != "last"
    if is_set and not args.any_rules:
        raise InputError("--origon and the other flags for a signed graph go with --any-rules")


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
    from logicirrev.graph.cores import origon_of
    from logicirrev.graph.scope import graph_for_question

    args.graph = args.model
    whole = load_whole_graph(args)
    for path in (args.output, args.save_rules):
        options.check_output(path, args.graph)
    if args.keep_leaves:
        return whole if args.origon is None else origon_of(whole, args.origon)
    return graph_for_question(
        whole, args.origon, [*args.ko, *args.oe, *(args.gene or ())], [args.given, args.then]
    )
