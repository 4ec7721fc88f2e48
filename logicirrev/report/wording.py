"""Numbers and findings in plain words."""

from collections.abc import Sequence

from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.model.pulse import Protocol
from logicirrev.report.content import Gene

DIRECTION_NAMES = {"ko": "knockout", "oe": "overexpression"}
_RELEASES = {
    "first": "until the network settles",
    "nearest": "until the network settles, and let go at the state nearest the start",
    "all": "until the network settles, and let go at each state of its cycle in turn",
}


def percent(chance: float) -> str:
    """Rounding never makes the possible look impossible, or certain."""
    if 0 < chance < 0.01:
        return "under 1%"
    return "over 99%" if 0.99 < chance < 1 else f"{chance:.0%}"


def headline(found: int, genes: int, is_certain: bool) -> str:
    if not found:
        verb = "changes" if is_certain else "was found to change"
        return f"No brief flip of one gene {verb} the cell for good ({counted(genes, 'gene')} tried)."
    count = f"{'' if is_certain or found == genes else 'At least '}{found:,} of {counted(genes, 'gene')}"
    return f"{count} can change the cell for good when flipped for a while."


def leaders(genes: Sequence[Gene]) -> list[str]:
    """``genes`` are by falling p."""
    if not genes or not (top := genes[0].p):
        return []
    tied = [gene.name for gene in genes if gene.p == top]
    who = f"is {tied[0]}: a flip of it" if len(tied) == 1 else f"are {some_of(tied, 5)}: a flip of each"
    opening = "Of those computed, the" if any(gene.p is None for gene in genes) else "The"
    sentences = [f"{opening} likeliest {who} lasts in {percent(top)} of cases."]
    if following := [f"{gene.name} ({percent(gene.p)})" for gene in genes[len(tied) :][:3] if gene.p]:
        sentences.append(f"Next: {', '.join(following)}.")
    ko, oe = sum(gene.ko or 0 for gene in genes), sum(gene.oe or 0 for gene in genes)
    if ko + oe and all(None not in gene for gene in genes if gene.p != 0):
        share = ko / (ko + oe)
        shares = f"{percent(share)} of the lasting changes, and overexpressions {percent(1 - share)}"
        sentences.append(f"Knockouts make {shares}.")
    return sentences


def protocol_sentence(protocol: Protocol) -> str:
    release = protocol.release
    hold = f"for {counted(release, 'step')}" if isinstance(release, int) else _RELEASES[release]
    after = "put back to its starting value" if protocol.after == "restore" else "left to its rule"
    return (
        "The cell starts in an attractor: a state, or a cycle of states, that it keeps to. A gene that is on "
        f"is knocked out (KO), or one that is off is overexpressed (OE). It is held {hold}; then it is "
        f"{after}. Its irreversibility p is the chance that the cell ends in another attractor."
    )


def cut_short(shown: int, total: int, which: str) -> str:
    """A sentence for the end of a caption, if the figure leaves something out."""
    return f" Shown: {shown:,} of the {total:,} {which}." if shown < total else ""
