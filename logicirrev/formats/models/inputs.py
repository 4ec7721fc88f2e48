"""Names that are read but have no rule: inputs, unless they look like a slip."""

import re
from collections.abc import Collection, Mapping

from logicirrev.formats.notes import note
from logicirrev.model.errors import InputError, Place
from logicirrev.model.names import some_of

MAX_GENES = 100_000

_PUNCTUATION = re.compile(r"[-+*^=<>/\\;:?¬∧∨'`{}]+")  # noqa: RUF001
# A number, an operator between two words, a level as in b:1, or a whole rule in quotes.
_EXPRESSION = re.compile(r"^[\d.]+$|\w\s*[+*^=<>;?]+\s*\w|\w:\d|[&|!¬∧∨]")  # noqa: RUF001


def accept_inputs(first_use: Mapping[str, Place], genes: Collection[str], source: str) -> None:
    """Refuse names that would silently change the model, and give a note on the others."""
    inputs = {name: place for name, place in first_use.items() if name not in genes}
    require_few_genes(len(genes) + len(inputs), Place(source))
    by_folded = {gene.casefold(): gene for gene in genes}
    for name, place in inputs.items():
        parts = [part for part in _PUNCTUATION.split(name) if part]
        joins_genes = parts != [name] and all(part in genes or part in inputs for part in parts)
        if (twin := by_folded.setdefault(name.casefold(), name)) != name:
            slip = f"differs from {twin!r} only in case"
        elif not name.isprintable():
            slip = "holds an invisible character"
        elif joins_genes or _EXPRESSION.search(name):
            slip = "looks like an expression, but the operators are '&', '|' and '!'"
        else:
            continue
        raise InputError(
            f"{name!r} has no rule and {slip}; correct it, or give it a rule if it is a gene", place
        )
    note_inputs(inputs, source)


def note_inputs(inputs: Collection[str], source: str) -> None:
    if inputs:
        has, was = ("has", "was taken as an input") if len(inputs) == 1 else ("have", "were taken as inputs")
        note(f"{some_of(inputs)} {has} no rule and {was}", Place(source))


def require_few_genes(count: int, place: Place) -> None:
    if count > MAX_GENES:
        raise InputError(f"the model has more than the limit of {MAX_GENES:,} genes", place)


def rule_not_given(genes: Collection[str], place: Place) -> InputError:
    return InputError(
        f"{some_of(genes)} {'has' if len(genes) == 1 else 'have'} no rule, only regulators; "
        "'study' and 'query --any-rules' take an .aeon file or another signed graph without rules",
        place,
    )
