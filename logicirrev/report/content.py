"""What a report is made of, before it becomes HTML. All text here is plain."""

from collections.abc import Sequence
from typing import NamedTuple

from logicirrev.formats.csv_output import Cell


class Gene(NamedTuple):
    """``ko`` and ``oe`` add up to ``p``. None is a number that was not computed."""

    name: str
    p: float | None
    ko: float | None
    oe: float | None


class Response(NamedTuple):
    pulsed: str
    direction: str
    gene: str
    p: float
    p_up: float
    p_down: float


class Panel(NamedTuple):
    name: str
    """Of its SVG file, and of its place in the page."""
    title: str
    caption: str
    svg: str | None = None
    """None where there is nothing to draw. The caption then says why."""


class Listing(NamedTuple):
    """A table that sorts and searches."""

    name: str
    title: str
    caption: str
    columns: Sequence[str]
    rows: Sequence[Sequence[Cell]]


class Report(NamedTuple):
    title: str
    answer: Sequence[str]
    """A headline, then sentences."""
    basis: Sequence[str]
    """How the numbers were found."""
    gaps: Sequence[str]
    """What is missing from them."""
    panels: Sequence[Panel]
    listings: Sequence[Listing]
