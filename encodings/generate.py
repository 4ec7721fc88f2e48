"""Writes the small instances of these pages: `python encodings/generate.py encodings/instances`."""

import sys
from pathlib import Path

import logicirrev as li
from logicirrev.encodings.circuit import Circuit
from logicirrev.encodings.export import dimacs_lines, smtlib_lines
from logicirrev.encodings.problem import Problem
from logicirrev.formats.questions import task_of
from logicirrev.model.effort import Effort
from logicirrev.model.horizon import Horizon

RULES = "a, !b\nb, !a\nx, a & b | x"
NETWORK = li.parse(RULES)
PROBLEM = Problem(task_of(NETWORK, li.Question(oe=("b",))), Effort())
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


for instance in (horizon, orbit, held_horizon, pulse):
    circuit = Circuit()
    comment, goal, state = instance(circuit)
    comments = [f"Rules: {'; '.join(RULES.splitlines())}", comment]
    labels = {f"{name} at the start": state[gene] for gene, name in enumerate(NETWORK.genes)}
    for suffix, lines in (("cnf", dimacs_lines), ("smt2", smtlib_lines)):
        text = "".join(f"{line}\n" for line in lines(circuit, goal, comments, labels))
        (Path(sys.argv[1]) / f"{instance.__name__.replace('_', '-')}.{suffix}").write_text(text)
