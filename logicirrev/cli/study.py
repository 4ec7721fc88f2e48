"""every gene's irreversibility over many rule sets: drawn on a signed graph, or from a folder"""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.graph_options import EXAMPLE_GRAPH, add_autorepression, add_graph_options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import first_rows
from logicirrev.formats.csv_output import Cell
from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.model.sampling_choices import ORDERS

if TYPE_CHECKING:
    from logicirrev.study.result import Study

_REPORT = "report.html"
_TOP_PROBLEMS = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "source",
        nargs="?",
        type=Path,
        metavar="GRAPH|FOLDER",
        help="a signed graph, or a folder of models (default: the bundled graph)",
    )
    add(
        "-o",
        "--output",
        dest="folder",
        type=Path,
        required=True,
        metavar="DIR",
        help="the folder for the results; run again to resume",
    )
    add_graph_options(parser)
    add(
        "--setting",
        dest="settings",
        action="append",
        metavar="SETTING",
        help="R,S or threshold_CHI or bias_NU; may be repeated (default: the paper's 14 pairs R,S)",
    )
    add("--rule-sets", type=int, metavar="N", help="for each setting and order (default: 20)")
    add("--order", choices=ORDERS, help="of a gene's regulators, by out-degree (default: both)")
    add_autorepression(parser)
    parser.set_defaults(autorepression=None)  # a folder of models refuses any value
    options.add_seed(parser, "the rule sets")
    options.add_protocol(parser)
    options.add_budget(parser, per_gene=True)
    options.add_workers(parser)
    add("--scheduler", metavar="ADDRESS", help="run on this Dask cluster, such as tcp://127.0.0.1:8786")
    options.add_timeout(parser)
    options.add_format(parser)
    add("--no-report", action="store_true", help="write the tables only: no report.html, and no figures")
    parser.set_defaults(output=None)  # the summary always goes to the screen


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.formats.graphs.loading import example_graph
    from logicirrev.study.result import table_of
    from logicirrev.study.run import run_study

    chosen = options.chosen(args, "origon", "settings", "rule_sets", "order", "autorepression")
    chosen |= options.chosen(args, "seed", "release", "after", "gene_timeout", "memory")
    chosen |= options.chosen(args, "both_signs", "join_names", "workers", "scheduler", "timeout")
    with progress_bar() as progress:
        study = run_study(args.source or example_graph(), args.folder, progress=progress, **chosen)
        if not args.no_report:
            progress("drawing the report", 1, 2)
            from logicirrev.report.writing import write_report

            write_report(study, study.folder / _REPORT, title=None if args.source else EXAMPLE_GRAPH)
    if args.no_report and (study.folder / _REPORT).exists():
        note(f"{_REPORT} and the figures are from an earlier run, and were left as they are")
    columns, rows = table_of(study, "genes")
    genes = [dict(zip(columns, row, strict=True)) for row in rows]
    document = {
        "rule_sets": study.rule_sets,
        "complete": study.complete,
        "problems": study.problems,
        "counted": study.counted,
        "genes": iter(genes),
    }
    emit(Printout(_lines(args, study, genes), columns, ([*gene.values()] for gene in genes), document), args)
    _report_gaps(study)
    return ExitCode.ANSWERED if study.complete else ExitCode.UNKNOWN


def _lines(args: argparse.Namespace, study: "Study", genes: Sequence[dict[str, Cell]]) -> Iterator[str]:
    title = args.source or EXAMPLE_GRAPH
    irreversible = sum(bool(gene["p"]) for gene in genes)
    scope = "" if args.source and args.source.is_dir() else " (its core: those that lead to a circuit)"
    yield f"{title}: {counted(study.rule_sets, 'rule set')}, {counted(len(genes), 'gene')}{scope}"
    yield f"release {args.release}, after {args.after}; {counted(irreversible, 'gene')} found with p > 0"
    yield ""
    columns = [
        "gene",
        "p",
        *(name for name in ("p_asc", "p_desc") if any(gene[name] is not None for gene in genes)),
    ]
    columns += ["ko_part", "oe_part", *(() if study.complete else ("p_low", "p_high", "missing"))]
    rows = [[gene[column] for column in columns] for gene in genes]
    yield from first_rows(columns, rows, "genes.csv has them all")
    yield ""
    yield "p: the mean chance that flipping the gene for a while changes the attractor for good."
    yield "ko_part, oe_part: what knockouts and overexpressions add to p."
    if not study.complete:
        yield "p leaves out the missing rule sets. With them, it would lie between p_low and p_high."
    if not args.no_report:
        yield f"For the answer in words and figures, open {study.folder / _REPORT}."
    yield f"The tables are in {study.folder}; start with genes.csv."


def _report_gaps(study: "Study") -> None:
    if study.counted:
        cause = "too large to list, so counted, and missing from the responses and pulse classes"
        note(f"{cause}: {some_of(study.counted, 3)}")
    if study.problems:
        note(
            f"{len(study.problems):,} of {counted(study.rule_sets, 'rule set')}; see models.csv", "incomplete"
        )
        for name, problem in list(study.problems.items())[:_TOP_PROBLEMS]:
            print(f"  {name}: {problem}", file=sys.stderr)
        note("running again takes up just these; --gene-timeout, --memory and --timeout may be changed")
