"""check a certificate, with no solver"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.claims import ANY_RULES
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import counted
from logicirrev.model.errors import CertificateError

if TYPE_CHECKING:
    from logicirrev.checker.verify import Verification


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="written by query --certificate")
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.checker.verify import verify

    options.check_output(args.output, *args.folder.glob("*"))
    try:
        with progress_bar() as progress:
            checked = verify(args.folder, timeout=args.timeout, progress=progress)
    except CertificateError as error:
        message = f"{args.folder} is not a valid certificate: {error}"
        note(message, "failed")
        document = {"valid": False, "reason": message}
        emit(Printout(["invalid"], list(document), [("false", message)], document), args)
        return ExitCode.CHECK_FAILED
    emit(_printout(checked), args)
    return ExitCode.ANSWERED


def _printout(checked: "Verification") -> Printout:
    evidence = ["a witness replayed"] * checked.witness_replayed
    evidence += [f"{counted(checked.proofs_checked, 'proof')} checked"] * (checked.proofs_checked > 0)
    evidence += [f"the premises of the theorem {checked.theorem} checked"] * (checked.theorem is not None)
    claim = [str(checked.question)]
    if graph := checked.graph:
        evidence += ["its rules found consistent"] * (checked.model is not None)
        subject = f"graph of {counted(len(graph.genes), 'gene')} (autorepression: {checked.autorepression})"
        claim.insert(0, ANY_RULES)
    elif checked.model:
        subject = f"model of {counted(len(checked.model.genes), 'gene')}"
    lines = [f"valid: {' and '.join(evidence)}, on the folder's {subject}", *claim, checked.verdict]
    document = (
        {"valid": True, "any_rules": graph is not None} | vars(checked) | {"question": vars(checked.question)}
    )
    del document["model"], document["graph"]
    return Printout(
        lines, ("valid", "question", "verdict"), [("true", " ".join(claim), checked.verdict)], document
    )
