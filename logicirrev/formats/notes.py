"""Telling users what a reader assumed."""

import warnings

from logicirrev.model.errors import InputWarning, Place


def note(assumption: str, place: Place) -> None:
    warnings.warn(f"{place}: {assumption}", InputWarning, stacklevel=3)
