"""Regulators named as proteins (``CRP``) where targets are named as genes (``crp``).

Kept apart, the two cut every circuit. Names alone are only evidence, so they are joined on request.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

from logicirrev.model.names import some_of

_SUBUNIT_LETTERS = re.compile(r"([A-Z][a-z]{2})([A-Z]{2,8})")
_ACRONYM = re.compile(r"[A-Z]{3}")

Genes = Mapping[str, tuple[str, ...]]
"""The genes for which each protein or complex stands."""


def genes_of_proteins(regulators: Collection[str], targets: Collection[str]) -> Genes:
    """Only a regulator that is no target is renamed, and only where one target has that spelling."""
    genes = _by_spelling(targets)
    # A subunit that nothing regulates is known by its name as a regulator, if at all.
    subunits = _by_spelling(regulators) | genes
    found = {}
    for name in sorted(name for name in regulators if name not in targets):
        if len(alike := genes.get(_spelling(name), [])) == 1:
            found[name] = tuple(alike)
        elif not alike:
            parts = [subunits.get(part, []) for part in _parts(name, genes)]
            if parts and all(len(part) == 1 for part in parts):
                found[name] = tuple(dict.fromkeys(part[0] for part in parts))
    return found


def joined_note(genes: Genes, regulators: Mapping[str, int], targets: Collection[str]) -> str:
    """``regulators`` has the rows of each. The busiest of those left come first: they cut most circuits."""
    joined = [f"{name} = {'+'.join(parts)}" for name, parts in genes.items()]
    complexes = [text for text, parts in zip(joined, genes.values(), strict=True) if len(parts) > 1]
    left = sorted(
        (-rows, name) for name, rows in regulators.items() if name not in targets and name not in genes
    )
    sentences = [f"joined {len(genes):,} of {len(regulators):,} regulators to genes by name"]
    if complexes:
        sentences.append(f"each gene of a complex got its edges: {some_of(complexes, 20)}")
    if left:
        sentences.append(
            "these match no target and so stay unregulated, which is wrong for a protein named unlike "
            f"its gene (rename it in the file); busiest first: {some_of([name for _, name in left], 20)}"
        )
    return "; ".join(sentences)


def twins_note(regulators: Collection[str], targets: Collection[str], may_join: bool) -> str | None:
    first: dict[str, str] = {}
    names = sorted({*regulators, *targets})
    twins = [(twin, name) for name in names if (twin := first.setdefault(_folded(name), name)) != name]
    if not twins:
        return None
    note = "names that differ only in case, Unicode form or a final dot were kept apart: "
    note += some_of(["/".join(pair) for pair in twins], 4)
    if may_join and any((one in targets) != (other in targets) for one, other in twins):
        note += (
            ". If regulators are named as proteins and targets as genes, every circuit through them is lost; "
            "--join-names (join_names=True) joins them"
        )
    return note


def _parts(name: str, genes: Collection[str]) -> list[str]:
    """The spellings of the subunits, if the name is written like ``FlhDC``, ``CRP-Sxy`` or ``IHF``."""
    if match := _SUBUNIT_LETTERS.fullmatch(name):
        return [_spelling(match[1] + letter) for letter in match[2]]
    if _ACRONYM.fullmatch(name):
        family = [gene for letter in "abcdefghijklmnopqrstuvwxyz" if (gene := name.lower() + letter) in genes]
        return family if [gene[-1] for gene in family] == ["a", "b"] else []
    parts = re.split("[-:]", name)
    return [_spelling(part) for part in parts] if len(parts) > 1 else []


def _by_spelling(names: Iterable[str]) -> dict[str, list[str]]:
    groups = defaultdict(list)
    for name in names:
        groups[_spelling(name)].append(name)
    return dict(groups)


def _spelling(name: str) -> str:
    """``H-NS`` is ``hns``, but the riboswitch ``S-box`` is not ``sboX``."""
    return _folded(re.sub(r"(?<=[A-Z])-(?=[A-Z])", "", name) if name.isupper() else name)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().removesuffix(".")
