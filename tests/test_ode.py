"""The continuous model: its equations, pulses over time, and the self-activating switch."""

import json
import math
from itertools import product
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import binom

import logicirrev as li
from logicirrev.biology.continuous.equations import hill_equations
from logicirrev.biology.continuous.hill_cube import HillCube
from logicirrev.biology.continuous.parameters import Kinetics
from logicirrev.model.effort import Effort
from logicirrev.model.simulator import holds
from tests.support.data import EXAMPLES
from tests.support.networks import networks, shuffled

TWO_SWITCHES = li.load(EXAMPLES / "two_switches.bnet")
PAPER = {"C": {"alpha": 0.3, "beta": 1.8, "eta": 2}, "X": {"beta": 3, "eta": 5}}
LATCH = EXAMPLES / "latch.bnet"


def h(level, eta):
    return level**eta / (1 + level**eta)


def cube(model, kinetics):
    return HillCube(model, dict.fromkeys(model.genes, kinetics), Effort())


def interpolated(rule, chances):
    """The definition: a sum over the corners of the cube."""
    corners = (dict(zip(rule.names, bits, strict=True)) for bits in product((0, 1), repeat=len(rule.names)))
    return sum(
        math.prod(chances[name] if on else 1 - chances[name] for name, on in corner.items())
        for corner in corners
        if holds(rule, corner)
    )


def printed_value(equation, levels):
    rate, *parts = equation.split("; ")
    values = []
    scope = levels | {"h": h, "u": lambda number: values[number - 1]}
    for part in parts:
        values.append(eval(part.partition(" = ")[2], scope))
    return eval(rate, scope)


@given(networks(), st.integers(0, 999))
def test_rates_equations_and_jacobian_follow_the_definition(model, seed):
    draw = np.random.default_rng(seed)
    levels = draw.uniform(0.2, 2.5, len(model.genes))
    kinetics = {gene: Kinetics(*draw.uniform(1, 4, 4)) for gene in model.genes}
    named = dict(zip(model.genes, levels, strict=True))
    chances = {gene: h(named[gene], kinetics[gene].eta) for gene in model.genes}
    expected = [
        own.alpha + own.beta * interpolated(rule, chances) - own.delta * level
        for own, rule, level in zip(kinetics.values(), model.rules, levels, strict=True)
    ]
    system = HillCube(model, kinetics, Effort())
    assert system.rates(levels) == pytest.approx(expected)
    equations = hill_equations(model, per_gene={gene: vars(own) for gene, own in kinetics.items()})
    assert [printed_value(text, named) for text in equations.values()] == pytest.approx(expected, abs=1e-8)
    slopes = [
        (system.rates(levels + d) - system.rates(levels - d)) / 2e-6 for d in 1e-6 * np.eye(len(levels))
    ]
    assert system.jacobian(levels).toarray() == pytest.approx(np.array(slopes).T, abs=1e-6)


WIDE = [f"x{index}" for index in range(1200)]


@pytest.mark.parametrize(
    ("rule", "chance", "expected"),
    [
        (" | ".join(WIDE), 0.001, 1 - 0.999**1200),
        (" & (".join(WIDE) + ")" * 1199, 0.999, 0.999**1200),
        (" | ".join(f"y & {name}" for name in WIDE), 0.001, 0.001 * (1 - 0.999**1200)),
        (f"maj({', '.join(WIDE[:101])})", 0.45, binom.sf(50, 101, 0.45)),
        (f"x0 & maj({', '.join(WIDE[:61])})", 0.45, 0.45 * binom.sf(29, 60, 0.45)),
        (f"sumis({', '.join(WIDE[:100])}, 7)", 0.1, binom.pmf(7, 100, 0.1)),
    ],
    ids=["or", "nested", "repeated", "majority", "repeated majority", "exactly"],
)
def test_wide_rules(rule, chance, expected):
    model = li.parse(f"y, {rule}\n" + "".join(f"{name}, 0\n" for name in WIDE))
    level = chance / (1 - chance)
    rates = cube(model, Kinetics(0, 1, 1, 1)).rates(np.full(len(model.genes), level))
    assert rates[0] + level == pytest.approx(expected)
    assert len(hill_equations(model)["y"]) < 300_000


def test_a_rule_with_no_small_diagram_is_refused(monkeypatch):
    monkeypatch.setattr("logicirrev.biology.continuous.polynomial.MAX_NODES", 1000)
    pairs = " | ".join(f"x{index} & x{index + 20}" for index in range(20))
    model = li.parse(f"y, ({' | '.join(WIDE[:40])}) & ({pairs})\n" + "".join(f"{x}, 0\n" for x in WIDE[:40]))
    with pytest.raises(li.LimitError, match="rule of y"):
        hill_equations(model)


def test_the_papers_equations():
    assert hill_equations(TWO_SWITCHES, per_gene=PAPER) == {
        "C": "0.3 + 1.8*h(C, 2) - C",
        "X": "0.05 + 3*h(C, 2)*h(X, 5) - X",
    }


@pytest.mark.parametrize(
    ("eta", "cusp"), [(2, (0.577350, 1.539601, 0.192450)), (5, (0.922108, 0.768423, 0.614739))]
)
def test_the_papers_cusps(eta, cusp):
    assert tuple(vars(li.bistability(eta=eta).cusp).values()) == pytest.approx(cusp, abs=5e-7)


def test_the_papers_bistable_range():
    assert li.bistability(eta=2, beta=1.8).alpha_range == pytest.approx((0.094405, 0.153563), abs=5e-7)


def steady_states(alpha, beta, eta, delta):
    levels = np.geomspace(1e-9, (alpha + beta) / delta + 1, 200_000)
    return np.count_nonzero(np.diff(alpha + beta * h(levels, eta) > delta * levels))


@settings(max_examples=40)
@given(st.floats(1.5, 10), st.floats(1.05, 4), st.floats(0.2, 5))
def test_folds_agree_with_a_count_of_steady_states(eta, excess, delta):
    cusp = li.bistability(eta=eta, delta=delta).cusp
    beta = excess * cusp.beta
    low, high = li.bistability(beta=beta, eta=eta, delta=delta).alpha_range
    margin = (high - low) / 1000
    for alpha, count in ((low - margin, 1), (low + margin, 3), (high - margin, 3), (high + margin, 1)):
        if alpha > 0:
            assert steady_states(alpha, beta, eta, delta) == count
            assert li.bistability(alpha=alpha, beta=beta, eta=eta, delta=delta).bistable == (count == 3)
    assert li.bistability(beta=0.99 * cusp.beta, eta=eta, delta=delta).folds == ()
    assert steady_states(cusp.alpha, 0.99 * cusp.beta, eta, delta) == 1


@pytest.mark.parametrize(("eta", "beta", "delta"), [*product((1 + 1e-12, 1.01, 100), (0, 1e6), (1e-6, 1e6))])
def test_the_region_at_extreme_parameters(eta, beta, delta):
    region = li.bistability(eta=eta, beta=beta, delta=delta).to_frame()
    assert ((region.alpha_low >= 0) & (region.alpha_low <= region.alpha_high + 1e-9)).all()


def test_c_recovers_and_a_bistable_x_does_not():
    course = li.time_course(TWO_SWITCHES, ko="C", per_gene=PAPER)
    before, held, after = (stage.levels for stage in course.stages)
    assert (course.verdict, course.response_genes, course.drifted_genes) == ("yes", ("X",), ())
    assert held[0] == pytest.approx(0.3 + 0.1 * h(held[0], 2), abs=1e-5)
    assert after[0] == pytest.approx(before[0], abs=1e-5)
    assert after[1] < 0.1 < 2 < before[1]
    assert not li.bistability(**PAPER["C"]).bistable
    assert li.bistability(beta=3 * h(before[0], 2), eta=5).bistable


def test_a_monostable_x_recovers():
    course = li.time_course(TWO_SWITCHES, ko="C", per_gene=PAPER | {"X": {"alpha": 0.7, "beta": 3, "eta": 5}})
    assert (course.verdict, course.response_genes, course.boolean.irreversible) == ("no", (), True)


@pytest.mark.parametrize("name", ["latch", "crp_sugar"])
def test_the_examples_behave_like_their_boolean_models(name):
    model = li.load(EXAMPLES / f"{name}.bnet")
    for gene, kind in product(model.genes, ("ko", "oe")):
        boolean = li.pulse(model, **{kind: gene}, after="free")
        if boolean.starts:
            course = li.time_course(model, **{kind: gene})
            assert bool(course) == course.boolean.irreversible == bool(boolean.irreversible_starts), gene
            assert (course.response_genes, course.drifted_genes) == (course.boolean.response_genes, ())


def test_restoring_puts_the_held_level_back():
    model = li.example()
    assert li.time_course(model, ko="melR")
    restored = li.time_course(model, ko="melR", after="restore")
    assert (restored.verdict, restored.boolean.irreversible) == ("no", False)


def test_a_cycle_that_needs_synchronous_updates_has_no_counterpart():
    course = li.time_course(li.example(), ko="lacY", after="restore")
    assert (course.verdict, course.boolean.irreversible, course.boolean.period_after) == ("no", True, 3)


def test_a_constant_gene_follows_its_closed_form():
    course = li.time_course(li.parse("a, 1"), ko="a", delta=2, hold=1.5)
    held = course.to_frame().a.loc[0:1.5]
    assert held.to_numpy() == pytest.approx(0.075 + 1.95 * np.exp(-2 * held.index.to_numpy()))


def test_a_short_or_weak_pulse_is_forgotten():
    model = li.load(LATCH)
    assert li.time_course(model, oe="trigger", hold=2)
    assert not li.time_course(model, oe="trigger", hold=0.1)
    assert not li.time_course(model, oe="trigger", oe_beta=0.2)


def test_gene_order_does_not_matter():
    model = li.example()
    other = shuffled(model, [3, 9, 0, 4, 1, 8, 2, 7, 5, 6])
    one, two = (li.time_course(network, ko="crp", given="lactose") for network in (model, other))
    assert one.to_frame().equals(two.to_frame()[list(model.genes)])
    assert set(one.boolean.response_genes) == set(two.boolean.response_genes) == set(one.response_genes)


@pytest.mark.parametrize(
    ("rules", "options", "ending"),
    [
        ("u, 1\na, !c & !u\nb, !a\nc, !b", {"max_time": 100}, "oscillating"),
        ("u, 1\na, !b & u\nb, !a & u", {"given": "a & b"}, "unstable"),
        ("u, 1\na, u", {"max_time": 1}, "moving"),
    ],
)
def test_what_does_not_settle_is_unknown(rules, options, ending):
    course = li.time_course(li.parse(rules), ko="u", **options)
    assert (course.verdict, course.response_genes) == ("unknown", None)
    assert ending in [stage.ending for stage in course.stages]


def test_the_slow_passage_by_a_fold_is_not_taken_for_rest():
    alpha = li.bistability(beta=1.8, eta=2).alpha_range[1] + 1e-7
    course = li.time_course(li.parse("a, a"), oe="a", alpha=alpha, beta=1.8, eta=2, max_time=5000)
    assert course.verdict == "unknown"


def test_command_formats_and_exit_codes(cli):
    assert json.loads(cli("ode", LATCH, "--oe", "trigger", "--format", "json")[1])["verdict"] == "yes"
    assert cli("ode", LATCH, "--oe", "trigger", "--format", "csv")[1].startswith("time,trigger,memory,")
    assert len(json.loads(cli("ode", LATCH, "--format", "json")[1])["equations"]) == 3
    assert json.loads(cli("ode", "--switch", "--eta", 1, "--format", "json")[1])["cusp"] is None
    assert cli("ode", "--switch", "--format", "csv")[1].startswith("beta,alpha_low,alpha_high\n")
    assert cli("ode", LATCH, "--oe", "trigger", "--max-time", 1)[0] == 3
    assert cli("ode", LATCH, "--oe", "trigger", "--timeout", 1e-9)[0] == 3
    assert "left the Boolean start: memory" in cli("ode", LATCH, "--ko", "memory", "--beta", "memory=1")[2]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "MODEL"),
        ([LATCH, "--ko", "trigger"], "no attractor state has trigger on"),
        ([LATCH, "--beta", "memry=2"], "did you mean 'memory'"),
        ([LATCH, "--eta", "memory=0.5"], "for memory, eta must be"),
        ([LATCH, "--delta", "nan"], "delta must be"),
        ([LATCH, "--alpha", "much"], "expected a number"),
        ([LATCH, "--oe", "trigger", "--hold", "0"], "hold must be"),
        ([LATCH, "--plot", "a.svg"], "needs a pulse"),
        (["--switch", "--plot", "a.png"], ".svg"),
        (["--switch", "--ko", "a"], "needs a MODEL"),
        (["--switch", "--beta", "a=1"], "plain numbers"),
    ],
)
def test_bad_input(cli, arguments, message):
    code, out, err = cli("ode", *arguments)
    assert (code, out) == (2, "")
    assert message in err


def test_plots_have_labelled_axes_and_keep_names_as_text(cli, tmp_path):
    names = ["$x_1", "$y$", "_z", "<script>alert(1)</script>"]
    model, plot = tmp_path / "odd.bnet", tmp_path / "plot.svg"
    model.write_text("".join(f'"{name}", "$x_1"\n' for name in names))
    for arguments, labels in (
        ([model, "--ko", "$x_1"], {*names, "time since the pulse began", "concentration (threshold = 1)"}),
        (["--switch"], {"cusp", "fold", "basal production, alpha", "regulated production, beta"}),
        (["--switch", "--eta", 1], {"No bistable region"}),
    ):
        assert cli("ode", *arguments, "--plot", plot)[0] == 0
        assert labels <= {text.text for text in ElementTree.parse(plot).iterfind(".//{*}text")}
