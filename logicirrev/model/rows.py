"""The rows of results, as tables. They are dataclasses and not tuples, so that they can gain a field."""

from dataclasses import fields
from typing import Any


def field_names(row_type: type) -> list[str]:
    return [field.name for field in fields(row_type)]


def field_values(row: object) -> tuple[Any, ...]:
    """As ``dataclasses.astuple``, without its slow deep copy."""
    return tuple(vars(row).values())
