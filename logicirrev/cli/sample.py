"""draw a rule set on the core of a signed graph, and write it as a .bnet file"""

import argparse

from logicirrev.cli import graph_options, options
from logicirrev.cli.convert import note_aliases
from logicirrev.cli.output import ExitCode, destination
from logicirrev.model.sampling_choices import DEFAULT_R, DEFAULT_S, FAMILIES, ORDERS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    graph_options.add_graph(parser)
    graph_options.add_graph_options(parser)
    parser.add_argument("--family", choices=FAMILIES, default="nested", help="default: nested")
    parser.add_argument(
        "-r",
        type=float,
        metavar="R",
        help=f"nested: the chance that a junction is '& (' (default: {DEFAULT_R})",
    )
    parser.add_argument(
        "-s", type=float, metavar="S", help=f"nested: the chance that any other is '|' (default: {DEFAULT_S})"
    )
    parser.add_argument(
        "--chi",
        type=_number_or_word,
        metavar="{SHARE,uniform,degree}",
        help="threshold: the share of true literals to exceed; or drawn for each gene; or by its out-degree",
    )
    parser.add_argument("--nu", type=float, help="bias: the chance that a row of a truth table is 1")
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="asc",
        help="regulators by rising out-degree (default; diffuse control), or by falling (concentrated)",
    )
    graph_options.add_autorepression(parser)
    options.add_seed(parser, "the rule sets")
    parser.add_argument(
        "--index",
        type=int,
        default=0,
        metavar="N",
        help="which rule set of that seed, as in a study (default: 0)",
    )
    graph_options.add_keep_leaves(parser)
    options.add_output_path(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.formats.models.boolnet_names import boolnet_text
    from logicirrev.graph.cores import core
    from logicirrev.rules.sampling import sample

    if args.keep_leaves:
        graph = graph_options.load_origon(args)
    else:
        graph = core(graph_options.load_whole_graph(args), origon=args.origon)
    setting = options.chosen(args, "family", "r", "s", "chi", "nu")
    model = sample(graph, **setting, **options.chosen(args, "order", "seed", "index", "autorepression"))
    with destination(args.output) as file:
        file.write(boolnet_text(model))
    note_aliases(model)
    return ExitCode.ANSWERED


def _number_or_word(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text
