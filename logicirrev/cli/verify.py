"""check a certificate, or a folder of them, with no solver"""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from logicirrev.cli import options
from logicirrev.cli.claims import ANY_RULES
from logicirrev.cli.output import ExitCode, Printout, emit, note
from logicirrev.cli.paths import check_output
from logicirrev.cli.progress import progress_bar
from logicirrev.formats.phrases import counted
from logicirrev.model.effort import Effort
from logicirrev.model.errors import CertificateError

if TYPE_CHECKING:
    from logicirrev.checker.verify import Verification

_COLUMNS = ("valid", "question", "verdict", "reason")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder", type=Path, metavar="DIR", help="written by query or design, with --certificate"
    )
    options.add_timeout(parser)
    options.add_output(parser)


def run(args: argparse.Namespace) -> ExitCode:
    from logicirrev.checker.verify import certificates_within

    check_output(args.output, *args.folder.glob("*"), *args.folder.glob("*/*"))
    effort = Effort(args.timeout)
    if each := {folder.name: _check(folder, effort) for folder in certificates_within(args.folder)}:
        printout = _together(each)
    else:
        printout = _check(args.folder, effort)
    emit(printout, args)
    return ExitCode.ANSWERED if printout.json["valid"] else ExitCode.CHECK_FAILED


def _check(folder: Path, effort: Effort) -> Printout:
    from logicirrev.checker.verify import verify

    try:
        with progress_bar() as progress:
            return _valid(verify(folder, timeout=effort.timeout_left, progress=progress))
    except CertificateError as error:
        message = f"{folder} is not a valid certificate: {error}"
        note(message, "failed")
        return Printout(
            ["invalid"], _COLUMNS, [(False, None, None, message)], {"valid": False, "reason": message}
        )


def _together(each: dict[str, Printout]) -> Printout:
    valid = sum(bool(printout.json["valid"]) for printout in each.values())
    lines = [f"{valid:,} of {counted(len(each), 'certificate')} valid"]
    lines += (line for name, printout in each.items() for line in ("", name, *printout.lines))
    rows = [(name, *row) for name, printout in each.items() for row in printout.rows]
    certificates = ({"name": name, **printout.json} for name, printout in each.items())
    return Printout(
        lines, ("name", *_COLUMNS), rows, {"valid": valid == len(each), "certificates": certificates}
    )


def _valid(checked: "Verification") -> Printout:
    evidence = ["a witness replayed"] * checked.witness_replayed
    evidence += [f"{counted(checked.proofs_checked, 'proof')} checked"] * (checked.proofs_checked > 0)
    evidence += [f"the premises of the theorem {checked.theorem} checked"] * (checked.theorem is not None)
    claim = [str(checked.question)]
    if graph := checked.graph:
        evidence += ["its rules found consistent"] * (checked.model is not None)
        subject = f"graph of {counted(len(graph.genes), 'gene')} (autorepression: {checked.autorepression})"
        claim.insert(0, f"{ANY_RULES}:")
    elif checked.model:
        subject = f"model of {counted(len(checked.model.genes), 'gene')}"
    reason = "no attractor state is a start for this question" if checked.has_start is False else None
    answer = f"{checked.verdict}: {reason}" if reason else checked.verdict
    lines = [f"valid: {' and '.join(evidence)}, on the folder's {subject}", *claim, answer]
    document = {
        "valid": True,
        "any_rules": graph is not None,
        **vars(checked),
        "question": vars(checked.question),
    }
    del document["model"], document["graph"]
    return Printout(lines, _COLUMNS, [(True, " ".join(claim), checked.verdict, reason)], document)
