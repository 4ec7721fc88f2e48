"""ask a solver whether a pulse is irreversible, and get a witness or a proof"""

import argparse
from pathlib import Path

from logicirrev.cli import any_rules, options
from logicirrev.cli.certifying import add_certificate, certified, check_room
from logicirrev.cli.claims import claim_printout, exit_code
from logicirrev.cli.output import ExitCode, emit
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.questions import add_question, question_options
from logicirrev.model.effort import Effort
from logicirrev.model.question import SOLVERS, Verdict


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "model", type=Path, metavar="MODEL", help="a model or, with --any-rules, a signed graph"
    )
    add_question(parser)
    parser.add_argument("--solver", choices=SOLVERS, default="cadical", help="default: cadical")
    add_certificate(parser, "write a certificate for verify here")
    options.add_expect(parser)
    options.add_timeout(parser)
    options.add_output(parser)
    any_rules.add_arguments(parser.add_argument_group("for a signed graph"))


def run(args: argparse.Namespace) -> ExitCode:
    any_rules.check_flags(args)
    check_room(args)
    effort = Effort(args.timeout)
    if args.any_rules and not (args.ko or args.oe) and len(args.gene or ()) != 1:
        return any_rules.run_table(args, effort)
    graph_size = None
    if args.any_rules:
        claim, graph_size = any_rules.ask(args)
    else:
        model = options.load_model(args)
        from logicirrev.claims.query import query

        with progress_bar() as progress:
            claim = query(model, solver=args.solver, progress=progress, **question_options(args))
    with certified(None if claim.verdict is Verdict.UNKNOWN else claim, args, effort):
        emit(claim_printout(claim, graph_size), args)
    return exit_code([claim.verdict], args.expect)
