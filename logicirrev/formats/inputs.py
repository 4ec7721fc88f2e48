"""Names that are read but have no rule: inputs, unless they look like a slip."""

import re
import warnings
from collections.abc import Collection, Mapping

from logicirrev.model.errors import InputError, InputWarning, Place
from logicirrev.model.names import some_of

_FOREIGN_OPERATORS = re.compile(r"[-+*^=<>/\\;:?¬∧∨'`{}]+")  # noqa: RUF001


def accept_inputs(first_use: Mapping[str, Place], genes: Collection[str], source: str) -> None:
    """Refuse names that would silently change the model, and give a note on the others."""
    inputs = {name: place for name, place in first_use.items() if name not in genes}
    by_folded = {gene.casefold(): gene for gene in genes}
    for name, place in inputs.items():
        if (twin := by_folded.setdefault(name.casefold(), name)) != name:
            raise InputError(
                f"{name!r} has no rule and differs from {twin!r} only in case; "
                f"correct it, or give it a rule if it is another gene",
                place,
            )
        parts = [part for part in _FOREIGN_OPERATORS.split(name) if part]
        if parts != [name] and all(part in genes or part in inputs for part in parts):
            raise InputError(
                f"{name!r} has no rule and looks like an expression; "
                f"the operators are '&', '|' and '!'. If it is a gene, give it a rule",
                place,
            )
    if inputs:
        taken = (
            "has no rule and was taken as an input"
            if len(inputs) == 1
            else "have no rule and were taken as inputs"
        )
        warnings.warn(f"{source}: {some_of(inputs)} {taken}", InputWarning, stacklevel=4)
