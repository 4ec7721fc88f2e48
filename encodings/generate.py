"""Writes the small instances of these pages: `python encodings/generate.py encodings/instances`."""

import sys
from pathlib import Path

import logicirrev as li
from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.export import dimacs_lines, smtlib_lines
from logicirrev.encodings.problem import Problem
from logicirrev.encodings.unknown_rules import UnknownRules
from logicirrev.formats.questions import task_of
from logicirrev.model.effort import Effort
from logicirrev.model.horizon import Horizon
from logicirrev.model.question import Question
from logicirrev.model.rule_space import RuleSpace

RULES = "a, !b\nb, !a\nx, a & b | x"
NETWORK = li.parse(RULES)
PROBLEM = Problem(task_of(NETWORK, Question(oe=("b",))), Effort())
HORIZON, HELD_HORIZON = Horizon(2, (2,)), Horizon(2, (2,))


def horizon(circuit):
    run = PROBLEM.free_run(circuit)
    goal = -run.recurs_at(HORIZON.transient, HORIZON.periods)
    return f"Does some run break this horizon: {HORIZON}? Expected: unsatisfiable.", goal, run[0]


def orbit(circuit):
    [case] = PROBLEM.cases([2], circuit)
    return (
        "States whose period divides 2. Expected: satisfiable, by 6 states.",
        case.orbit.closes,
        case.pulse.origin,
    )


def held_horizon(circuit):
    [case] = PROBLEM.cases([2], circuit)
    comment = f"With b held on, does a start break this horizon: {HELD_HORIZON}? Expected: unsatisfiable."
    return comment, case.breaks_held_horizon(HELD_HORIZON), case.pulse.origin


def pulse(circuit):
    [case] = PROBLEM.cases([2], circuit)
    comment = f"{PROBLEM.task.question} Expected: satisfiable."
    return comment, case.is_witness(HORIZON, HELD_HORIZON), case.pulse.origin


def unknown_rules(circuit):
    space = RuleSpace(li.SignedGraph([("a", "b", -1), ("b", "a", -1), ("a", "x", 1), ("x", "x", 1)]))
    problem = Problem(UnknownRules(space).task(PROBLEM.task), Effort())
    [case] = problem.cases([2], circuit)
    comment = (
        "Is overexpressing b irreversible if x has any rule that rises with a and x? Expected: satisfiable."
    )
    return comment, case.is_witness(HORIZON, HELD_HORIZON), case.pulse.origin, problem.task.network.genes


for instance in (horizon, orbit, held_horizon, pulse, unknown_rules):
    circuit = Circuit()
    comment, goal, state, *genes = instance(circuit)
    comments = [f"Rules: {'; '.join(RULES.splitlines())}", comment]
    labels = {f"{name} at the start": state[gene] for gene, name in enumerate(*genes or [NETWORK.genes])}
    for suffix, lines in (("cnf", dimacs_lines), ("smt2", smtlib_lines)):
        text = "".join(f"{line}\n" for line in lines(circuit, goal, comments, labels))
        (Path(sys.argv[1]) / f"{instance.__name__.replace('_', '-')}.{suffix}").write_text(text)
