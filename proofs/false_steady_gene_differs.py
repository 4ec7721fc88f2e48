"""False: "attractors joined by a pulse never differ only in oscillating genes".

A pulse of u stalls the oscillator a while b runs on (release first, restore). The two were in step and
end out of step. The steady genes u and v are as before, and no gene's activity has changed.
"""

from fractions import Fraction

from basis.examples import Example
from basis.vacuity import require


def activities(attractor):
    return [Fraction(sum(values), len(attractor)) for values in zip(*attractor, strict=True)]


if __name__ == "__main__":
    pulse = Example("u, 0; v, u; a, !a & !v; b, !b", "0011", "u")
    before, after = (pulse.simulator.cycle_from(pulse.meanings()[name], {}) for name in "OS")
    require(pulse.start in before, "O is a state of an attractor")
    require(set(before) != set(after), f"{pulse.text}: ends in another attractor")
    require(
        activities(before) == activities(after) == [0, 0, Fraction(1, 2), Fraction(1, 2)],
        "in both, u and v stay off while a and b oscillate",
    )
    print("Refuted: attractors joined by a pulse never differ only in oscillating genes")
