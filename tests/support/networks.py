"""Networks for tests: random ones, and families with long transients, long cycles or many attractors."""

import random

from hypothesis import strategies as st

import logicirrev as li
from logicirrev.model.pulse import Protocol

protocols = st.builds(
    Protocol,
    st.sampled_from(["first", "nearest", "all"]) | st.integers(0, 9),
    st.sampled_from(["restore", "free"]),
)


def expressions(names):
    literals = st.sampled_from([*names, *names, *(f"!{name}" for name in names), "0", "1"])

    def joined(parts):
        forms = ["({0} & {1})", "({0} | {1})", "!({0} & {1})", "sumis({0}, {1}, 1)", "maj({0}, {1}, {2})"]
        return st.builds(str.format, st.sampled_from(forms), parts, parts, parts)

    return st.recursive(literals, joined, max_leaves=6)


@st.composite
def networks(draw, max_genes=7):
    """Inputs, constants, and genes that copy their neighbour, which makes rings and so long cycles."""
    names = [f"g{index}" for index in range(draw(st.integers(1, max_genes)))]
    lines = []
    for index, name in enumerate(names):
        neighbour = names[index - 1]
        simple = st.sampled_from([neighbour, neighbour, f"!{neighbour}", f"!{neighbour}", name, "0", "1"])
        lines.append(f"{name}, {draw(simple if draw(st.integers(0, 2)) == 0 else expressions(names))}")
    return li.parse("\n".join(draw(st.permutations(lines))))


@st.composite
def pulses(draw, network, max_size=3):
    """Keyword arguments ko and oe."""
    held = draw(st.dictionaries(st.sampled_from(network.genes), st.booleans(), min_size=1, max_size=max_size))
    return {
        "ko": [gene for gene, on in held.items() if not on],
        "oe": [gene for gene, on in held.items() if on],
    }


def shuffled(network, order):
    return li.Network(tuple(network.genes[i] for i in order), tuple(network.rules[i] for i in order))


def ring(name, length, inverted=False):
    first = f"{name}0, {'!' * inverted}{name}{length - 1}\n"
    return first + "".join(f"{name}{i}, {name}{i - 1}\n" for i in range(1, length))


def delay_line(name, source, length):
    return f"{name}0, {source}\n" + "".join(f"{name}{i}, {name}{i - 1}\n" for i in range(1, length))


def counter(bits, enable="1"):
    """Counts up while ``enable`` holds, and is 0 otherwise: a cycle of 2^bits states."""
    carries = [" & ".join(["1", *(f"c{j}" for j in range(i))]) for i in range(bits)]
    return "".join(f"c{i}, {enable} & sumis(c{i}, {carry}, 1)\n" for i, carry in enumerate(carries))


def hard_to_count():
    """Overexpressing u sets a latch if 300 inputs meet a random formula: easy to solve, hopeless to count."""
    draw = random.Random(0)
    clauses = [
        " | ".join(f"{draw.choice(['', '!'])}x{i}" for i in draw.sample(range(300), 3)) for _ in range(600)
    ]
    inputs = "".join(f"x{i}, x{i}\n" for i in range(300))
    return f"u, 0\nlatch, latch | u & ({') & ('.join(clauses)})\nv, 0\nother, other | v\n{inputs}"


@st.composite
def questions(draw, network):
    """Keyword arguments for query."""
    conditions = st.none() | st.none() | expressions(network.genes)
    protocol = draw(protocols | st.builds(Protocol, st.integers(65, 80) | st.just(10**12)))
    return {
        **draw(pulses(network, max_size=2) | st.fixed_dictionaries({"gene": st.sampled_from(network.genes)})),
        **vars(protocol),
        "given": draw(conditions),
        "then": draw(conditions),
        "always": draw(st.booleans()),
    }


@st.composite
def slow_networks(draw):
    """The gene u reaches a switch x through a delay line of 100 genes, or rings of coprime lengths."""
    if draw(st.booleans()):
        middle, taps = delay_line("d", "u", 100), ["d0", "d50", "d99"]
    else:
        lengths = draw(st.sampled_from([(2, 3), (3, 4), (2, 5)]))
        middle = "".join(ring(name, length) for name, length in zip("ab", lengths, strict=True))
        middle, taps = middle.replace("a0, ", "a0, !u & "), ["a0", "b0", "u"]
    rule = f"{draw(expressions(taps))} | x & {draw(expressions(taps))}"
    return li.parse(f"u, {draw(st.sampled_from(['0', '1', 'u']))}\nx, {rule}\n{middle}")


@st.composite
def signalling_networks(draw):
    """Inputs, a layer that follows from them alone, genes that may read anything, and reporters."""
    inputs = [f"in{index}" for index in range(draw(st.integers(1, 3)))]
    lines, names = [f"{name}, {name}" for name in inputs], list(inputs)
    for index in range(draw(st.integers(0, 2))):
        lines.append(f"steady{index}, {draw(expressions(names))}")
        names.append(f"steady{index}")
    loop = [f"g{index}" for index in range(draw(st.integers(0, 3)))]
    for index, name in enumerate(loop):
        neighbour = draw(st.sampled_from(["", "!"])) + loop[index - 1]
        lines.append(f"{name}, {neighbour} {draw(st.sampled_from('&|'))} {draw(expressions(names + loop))}")
    names += loop
    for index in range(draw(st.integers(0, min(2, 8 - len(names))))):
        lines.append(f"out{index}, {draw(expressions(names))}")
        names.append(f"out{index}")
    return li.parse("\n".join(draw(st.permutations(lines))))


@st.composite
def driven_loops(draw):
    """A ring of four or five genes, each also under the control of inputs and an oscillator."""
    drivers, size = ["a", "b", "clock"], draw(st.integers(4, 5))
    lines = ["a, a", "b, b", f"clock, {draw(st.sampled_from(['!clock', '!clock & a', 'clock']))}"]
    loop = [f"g{index}" for index in range(size)]
    for index, name in enumerate(loop):
        control = draw(expressions(drivers) | expressions(drivers + loop))
        neighbour = draw(st.sampled_from(["", "!"])) + loop[index - 1]
        lines.append(f"{name}, {neighbour} {draw(st.sampled_from('&|'))} {control}")
    return li.parse("\n".join(draw(st.permutations(lines))))
