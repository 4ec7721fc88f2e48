"""The plain simulator, against answers worked out from the definitions."""

from fractions import Fraction

import pytest

import logicirrev as li
from logicirrev.model.pulse import Protocol
from logicirrev.model.simulator import Simulator
from tests.support.plain import as_state


def test_the_repressor_ring_has_two_attractors_and_every_pulse_leaves_the_short_one():
    ring = li.example("repressor_ring")
    short = frozenset({as_state("000"), as_state("111")})
    assert {len(cycle): size for cycle, size in Simulator(ring).basins().items()} == {2: 2, 6: 6}
    pulses = [(state, {gene: not state[gene]}) for state in short for gene in range(3)]
    assert [Simulator(ring).irreversibility(*pulse, Protocol()) for pulse in pulses] == [1] * 6


@pytest.mark.parametrize(
    ("protocol", "q", "r", "share"),
    [
        (Protocol(), "111", "011", 1),
        (Protocol(after="free"), "111", "111", 1),
        (Protocol(release=0), "100", "000", 0),
        (Protocol(release=0, after="free"), "100", "100", 1),
        (Protocol(release=1), "110", "010", 1),
    ],
)
def test_overexpression_sets_the_latch(protocol, q, r, share):
    arguments = (as_state("000"), {0: True}, protocol)
    assert Simulator(li.example("latch")).releases(*arguments) == [(as_state(q), as_state(r))]
    assert Simulator(li.example("latch")).irreversibility(*arguments) == share


def test_releases_from_a_held_cycle():
    # Held on, u makes a and b count 10, 11, 01, 00 after c has come on; let go, they freeze.
    network = li.parse("u, 0\nc, u\na, c & !b | !c & a\nb, c & a | !c & b")
    start, held = as_state("0000"), {0: True}
    points = [q for q, _ in Simulator(network).releases(start, held, Protocol("all"))]
    assert points == [as_state(text) for text in ("1100", "1110", "1111", "1101")]
    assert Simulator(network).releases(start, held, Protocol("nearest"))[0][0] == as_state("1100")
    assert Simulator(network).irreversibility(start, held, Protocol("all")) == Fraction(3, 4)
