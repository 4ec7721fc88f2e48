"""ask a solver whether a pulse is irreversible, and get a witness or a proof"""

import argparse
import math
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.questions import add_question, question_options
from logicirrev.cli.traces import trace_document, trace_lines
from logicirrev.model.effort import Effort
from logicirrev.model.errors import LimitError
from logicirrev.model.question import SOLVERS, Verdict

if TYPE_CHECKING:
    from logicirrev.claims.claim import Claim


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_model(parser)
    add_question(parser)
    parser.add_argument("--solver", choices=SOLVERS, default="cadical", help="default: cadical")
    parser.add_argument("--certificate", type=Path, metavar="DIR", help="write a certificate for verify here")
    parser.add_argument("--expect", choices=("yes", "no"), help="exit with code 1 on the other verdict")
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    model = options.load_model(args)
    from logicirrev.claims.certify import require_room_for_certificate
    from logicirrev.claims.query import query

    if args.certificate:
        require_room_for_certificate(args.certificate)
    effort = Effort(args.timeout)
    with progress_bar() as progress:
        claim = query(model, solver=args.solver, progress=progress, **question_options(args))
    emit(_printout(claim), args)
    if claim.verdict is Verdict.UNKNOWN:
        if args.certificate:
            note("no certificate was written, since the verdict is unknown")
        return ExitCode.UNKNOWN
    if args.certificate:
        try:
            with progress_bar() as progress:
                claim.save(args.certificate, timeout=effort.within(math.inf).timeout, progress=progress)
        except LimitError as limit:
            raise LimitError(f"the verdict stands, but no certificate was written: {limit}") from None
    if args.expect not in (None, claim.verdict):
        note(f"expected {args.expect}, but the verdict is {claim.verdict}", "failed")
        return ExitCode.CHECK_FAILED
    return ExitCode.ANSWERED


def _printout(claim: "Claim") -> Printout:
    witness = claim.witness
    document = {
        "verdict": claim.verdict,
        "reason": claim.reason,
        "has_start": claim.has_start,
        "question": vars(claim.question),
        "witness": witness and trace_document(witness),
    }
    row = [claim.verdict, claim.reason, *(getattr(witness, point, None) for point in "OPQRS")]
    return Printout(_lines(claim), ("verdict", "reason", *"OPQRS"), [row], document)


def _lines(claim: "Claim") -> Iterator[str]:
    yield str(claim.question)
    yield f"{claim.verdict}: {claim.reason}."
    if claim.witness:
        yield ""
        yield from trace_lines(claim.witness)
