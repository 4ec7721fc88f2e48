"""Finding the gene that a user meant."""

from collections.abc import Collection

from logicirrev.model.errors import InputError, Place

_ONE_AT_A_TIME = "; where several are allowed, repeat the flag for each gene (in Python, give a list)"


def find_gene(name: str, genes: Collection[str], place: Place | None = None) -> str:
    """The gene called ``name``, in another case if that leaves no doubt."""
    if name in genes:
        return name
    if not isinstance(name, str):
        raise InputError(f"a gene is named by a string, not by {name!r}", place)
    alike = [gene for gene in genes if gene.casefold() == name.casefold()]
    if len(alike) == 1:
        return alike[0]
    advice = _ONE_AT_A_TIME if not alike and _is_list(name, genes) else _suggestions(name, alike, genes)
    raise InputError(f"there is no gene {name!r}{advice}", place)


def _is_list(name: str, genes: Collection[str]) -> bool:
    """Such as ``CI,Cro``. A space is weaker evidence than a comma, since a name in a graph can hold one."""
    folded = {gene.casefold() for gene in genes}
    known = [part in folded for part in name.casefold().replace(",", " ").split()]
    return len(known) > 1 and (any(known) if "," in name else all(known))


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
