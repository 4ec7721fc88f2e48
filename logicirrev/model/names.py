"""Finding the gene that a user meant."""

from collections.abc import Collection

from logicirrev.model.errors import InputError, Place


def find_gene(name: str, genes: Collection[str], place: Place | None = None) -> str:
    """The gene called ``name``, in another case if that leaves no doubt."""
    if name in genes:
        return name
    if not isinstance(name, str):
        raise InputError(f"a gene is named by a string, not by {name!r}", place)
    alike = [gene for gene in genes if gene.casefold() == name.casefold()]
    if len(alike) == 1:
        return alike[0]
    raise InputError(f"there is no gene {name!r}{_suggestions(name, alike, genes)}", place)


def _suggestions(name: str, alike: list[str], genes: Collection[str]) -> str:
    from difflib import get_close_matches

    wanted = name.casefold()
    by_folded = {gene.casefold(): gene for gene in genes}
    close = alike or [by_folded[match] for match in get_close_matches(wanted, by_folded)]
    close = close or [gene for folded, gene in by_folded.items() if wanted and wanted in folded][:3]
    return f"; did you mean {' or '.join(map(repr, close))}?" if close else ""


def some_of(names: Collection[str], most: int = 8) -> str:
    """Names for a message, cut short where there are many."""
    shown = ", ".join(list(names)[:most])
    return shown if len(names) <= most else f"{shown} and {len(names) - most:,} more"
