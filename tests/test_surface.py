"""A released name, argument, flag or key must keep working. So each is pinned."""

from pathlib import Path

from tests.support.surface import surface


def test_the_public_surface_is_the_pinned_one():
    pinned, present = (
        set((Path(__file__).parent / "fixtures/surface.txt").read_text().splitlines()),
        set(surface()),
    )
    assert sorted(pinned - present) == [], "users' programs may depend on these"
    assert sorted(present - pinned) == [], "if these are meant to be public, add them to fixtures/surface.txt"
