"""A released name, argument, flag or key must keep working. So each is pinned."""

from pathlib import Path

import pytest

from logicirrev.model.errors import Place
from tests.support.surface import surface
from tests.support.surface_python import reached


def test_the_public_surface_is_the_pinned_one():
    pinned, present = (
        set((Path(__file__).parent / "fixtures/surface.txt").read_text().splitlines()),
        set(surface()),
    )
    assert sorted(pinned - present) == [], "users' programs may depend on these"
    assert sorted(present - pinned) == [], "if these are meant to be public, add them to fixtures/surface.txt"


def test_a_new_public_named_tuple_is_refused():
    with pytest.raises(AssertionError, match="make Place a frozen dataclass"):
        list(reached("Result.places", tuple[Place, ...], set()))
