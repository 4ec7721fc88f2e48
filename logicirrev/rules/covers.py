"""Sums of products: an irredundant one from a diagram, a shorter one by Espresso, the shortest by search."""

from collections.abc import Iterator, Sequence
from importlib import import_module

from logicirrev.model.algebra import either
from logicirrev.model.errors import InputError
from logicirrev.rules.diagram import ONE, ZERO, Diagram

Cube = frozenset[tuple[int, bool]]
"""A product: inputs, each with the value that it must have."""
Cover = list[Cube]

MAX_CUBES = 2000
MAX_SEARCHED_INPUTS = 10
MAX_SEARCH_STEPS = 5000


class _TooLong(Exception):
    pass


def require_pyeda() -> None:
    try:
        import_module("pyeda.boolalg.espresso")
    except ImportError:
        raise InputError(
            "minimal forms need PyEDA, which is not installed. It is built from source: get a C compiler and "
            "Python's headers (Debian: apt install gcc python3-dev; macOS: xcode-select --install), then run "
            "CFLAGS=-Wno-incompatible-pointer-types pip install pyeda, or 'make pyeda' in a clone"
        ) from None


def literal_count(cover: Cover) -> int:
    return sum(map(len, cover))


def is_unate(cover: Cover) -> bool:
    """No input has both signs. An irredundant cover of primes is then the only one, and so the shortest."""
    literals = frozenset[tuple[int, bool]]().union(*cover)
    return len(literals) == len(dict(literals))


def irredundant_cover(diagram: Diagram, function: int) -> Cover | None:
    """Prime cubes, by the method of Minato and Morreale. None if there are more than MAX_CUBES."""

    def between(must: int, may: int) -> tuple[Cover, int]:
        if must == ZERO:
            return [], ZERO
        if may == ONE:
            return [frozenset()], ONE
        index = min(diagram.top(must), diagram.top(may))
        (must0, must1), (may0, may1) = diagram.branches(must, index), diagram.branches(may, index)
        off, done0 = between(diagram.both(must0, -may1), may0)
        on, done1 = between(diagram.both(must1, -may0), may1)
        left = either(diagram, diagram.both(must0, -done0), diagram.both(must1, -done1))
        free, done = between(left, diagram.both(may0, may1))
        cover = [cube | {(index, False)} for cube in off] + [cube | {(index, True)} for cube in on] + free
        if len(cover) > MAX_CUBES:
            raise _TooLong
        return cover, diagram.node(index, either(diagram, done0, done), either(diagram, done1, done))

    try:
        return between(function, function)[0]
    except _TooLong:
        return None


def espresso_cover(cover: Cover, inputs: Sequence[int]) -> Cover:
    """Espresso can end the process, or run for hours. It gets bare columns: no names, no constants."""
    from pyeda.boolalg import espresso, minimization

    codes = {False: 1, True: 2, None: 3}
    rows = [(tuple(codes[values.get(index)] for index in inputs), (1,)) for values in map(dict, cover)]
    espresso.set_config(**minimization.CONFIG)
    found = espresso.espresso(len(inputs), 1, sorted(rows), intype=espresso.FTYPE)
    cubes = [
        frozenset((index, code == 2) for index, code in zip(inputs, row, strict=True) if code != 3)
        for row, _ in sorted(found)
    ]
    return min(cubes, cover, key=literal_count)


def shortest_cover(cover: Cover, inputs: Sequence[int]) -> tuple[Cover, bool]:
    """The cover with the fewest literals that branch and bound finds, and whether the search was complete."""
    if len(inputs) > MAX_SEARCHED_INPUTS:
        return cover, False
    primes = _primes(cover, inputs)
    choices = [[cube for cube, rows in primes.items() if rows >> row & 1] for row in range(1 << len(inputs))]
    hardest_first = sorted((len(cubes), row) for row, cubes in enumerate(choices) if cubes)
    best = cover
    stack: list[tuple[Cover, int]] = [([], 0)]
    for _ in range(MAX_SEARCH_STEPS):
        if not stack:
            break
        chosen, covered = stack.pop()
        # Rows that no prime covers together each need a cube of their own.
        apart, bound, reached = [], literal_count(chosen), covered
        for _, row in hardest_first:
            if not reached >> row & 1:
                apart.append(row)
                bound += min(map(len, choices[row]))
                for cube in choices[row]:
                    reached |= primes[cube]
        if bound < literal_count(best):
            if apart:
                stack += [([*chosen, cube], covered | primes[cube]) for cube in choices[apart[0]]]
            else:
                best = chosen
    return best, not stack


def _primes(cover: Cover, inputs: Sequence[int]) -> dict[Cube, int]:
    """Every prime cube, with its rows of the truth table as bits."""
    size = 1 << len(inputs)
    rows_of = {
        (index, value): sum(1 << row for row in range(size) if (row >> bit & 1) == value)
        for bit, index in enumerate(inputs)
        for value in (False, True)
    }

    def rows(cube: Cube) -> int:
        common = (1 << size) - 1
        for literal in cube:
            common &= rows_of[literal]
        return common

    table = 0
    for cube in cover:
        table |= rows(cube)

    def grown(cube: Cube, own: int, start: int) -> Iterator[Cube]:
        if own & ~table == 0:
            if all(rows(cube - {literal}) & ~table for literal in cube):
                yield cube
        elif own & table:
            for position in range(start, len(inputs)):
                for literal in (inputs[position], False), (inputs[position], True):
                    yield from grown(cube | {literal}, own & rows_of[literal], position + 1)

    return {cube: rows(cube) for cube in grown(frozenset(), (1 << size) - 1, 0)}
