"""check a certificate, with no solver"""

import argparse
from pathlib import Path

from logicirrev.cli import options
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.progress import progress_bar
from logicirrev.cli.tables import counted
from logicirrev.model.errors import CertificateError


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
        emit(
            Printout(
                ["invalid"], ("valid", "reason"), [("false", message)], {"valid": False, "reason": message}
            ),
            args,
        )
        return ExitCode.CHECK_FAILED
    evidence = ["a witness replayed"] * checked.witness_replayed
    evidence += [f"{counted(checked.proofs_checked, 'proof')} checked"] * (checked.proofs_checked > 0)
    genes = counted(len(checked.model.genes), "gene")
    lines = [
        f"valid: {' and '.join(evidence)}, on the folder's model of {genes}",
        str(checked.question),
        checked.verdict,
    ]
    document = {"valid": True} | vars(checked) | {"question": vars(checked.question)}
    del document["model"]
    row = ("true", str(checked.question), checked.verdict)
    emit(Printout(lines, ("valid", "question", "verdict"), [row], document), args)
    return ExitCode.ANSWERED
