"""Showing a claim."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from logicirrev.cli.output import ExitCode, Printout, note
from logicirrev.cli.traces import trace_document, trace_lines
from logicirrev.formats.phrases import counted
from logicirrev.model.question import Verdict

if TYPE_CHECKING:
    from logicirrev.claims.claim import Claim

ANY_RULES = "Under some rule set that is consistent with the graph"


def claim_printout(claim: "Claim", genes: int | None) -> Printout:
    """``genes`` is the size of the graph, for a claim about all its rule sets."""
    row = [claim.verdict, claim.reason, *(getattr(claim.witness, point, None) for point in "OPQRS")]
    return Printout(_lines(claim, genes), ("verdict", "reason", *"OPQRS"), [row], claim_document(claim))


def claim_document(claim: "Claim") -> dict[str, object]:
    from logicirrev.formats.models.boolnet_names import boolnet_text

    rules = {"rules": boolnet_text(claim.rules)} if claim.rules else {}
    return {
        "verdict": claim.verdict,
        "reason": claim.reason,
        "has_start": claim.has_start,
        "question": vars(claim.question),
        "witness": claim.witness and trace_document(claim.witness) | rules,
    }


def exit_code(verdicts: Collection[Verdict], expected: str | None) -> ExitCode:
    if expected and (others := set(verdicts) - {Verdict(expected), Verdict.UNKNOWN}):
        note(f"expected {expected}, but the verdict is {others.pop()}", "failed")
        return ExitCode.CHECK_FAILED
    return ExitCode.UNKNOWN if Verdict.UNKNOWN in verdicts else ExitCode.ANSWERED


def _lines(claim: "Claim", genes: int | None) -> Iterator[str]:
    from logicirrev.formats.models.boolnet_names import boolnet_text

    if genes is not None:
        yield f"{ANY_RULES}, on {counted(genes, 'gene')}:"
    yield str(claim.question)
    yield f"{claim.verdict}: {claim.reason}."
    if claim.rules:
        yield f"\n{boolnet_text(claim.rules).rstrip()}"
    if claim.witness:
        yield ""
        yield from trace_lines(claim.witness)
