"""One pulse drawn over time: a row for each gene, and a column for each step."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Patch

from logicirrev.formats.phrases import counted
from logicirrev.model.names import some_of
from logicirrev.report.colour_scale import draw_grid
from logicirrev.report.content import Panel
from logicirrev.report.drawing import BLUE, GREY, ORANGE, figure, label, label_inches, svg_text
from logicirrev.report.pulse_course import Course, Stage
from logicirrev.report.wording import DIRECTION_NAMES, cut_short

TITLE = "One pulse over time"
_MOST_GENES, _FEW_GENES = 32, 14
_ON, _OFF = "#8A8A8A", "#EDEDED"


def pulse_panel(course: Course) -> Panel:
    genes, changed = course.trace.genes, set(course.trace.response_genes)
    stages = (course.before, course.held, course.after)
    history = np.array([state for stage in stages for state in stage.values()])
    moves = dict(zip(genes, history.max(axis=0) != history.min(axis=0), strict=True))
    since_pulse = history[len(course.before) :] != history[len(course.before) - 1]
    first_move = dict(zip(genes, since_pulse.argmax(axis=0), strict=True))
    ranked = sorted(genes, key=lambda g: (g != course.gene, g not in changed, not moves[g], first_move[g], g))
    shown = ranked[: min(_MOST_GENES, max(_FEW_GENES, len(changed) + 6))]
    colours = [ORANGE if gene == course.gene else BLUE if gene in changed else _ON for gene in shown]
    names = [label(gene) + " *" * (gene in changed) for gene in shown]
    widths = [max(2, len(stage)) for stage in stages]
    width = min(10, max(7.5, 0.3 * sum(widths) + label_inches(names, 10) + 1))
    pulse = f"{DIRECTION_NAMES[course.direction]} of"
    with figure(width, 1.9 + 0.24 * len(shown)) as drawn:
        row = drawn.subplots(1, 3, width_ratios=widths, gridspec_kw={"wspace": 0.07})
        titles = ("before", "held off" if course.direction == "ko" else "held on", "let go")
        for axes, stage, title in zip(row, stages, titles, strict=True):
            _draw_stage(axes, stage, [genes.index(gene) for gene in shown], colours)
            axes.set(xlabel="step", yticks=[])
            axes.set_title(title, size=10)
        row[0].set_yticks(range(len(shown)), names)
        row[0].set_ylabel("gene")
        meanings = {ORANGE: "on: flipped gene", BLUE: "on: * changed for good", _ON: "on: other", _OFF: "off"}
        keys = [Patch(fc=c, ec=GREY, label=text) for c, text in meanings.items() if c in (*colours, _OFF)]
        drawn.legend(handles=keys, loc="outside lower center", ncols=4, frameon=False)
        drawn.suptitle(f"A brief {pulse} {label(course.gene)} changes the cell for good")
        caption = f"An example: the {pulse} {course.gene}, from one start. {_outcome(course)}"
        caption += cut_short(
            len(shown), len(genes), "genes, those changed for good and then those that move first"
        )
        return Panel("pulse", TITLE, caption, svg_text(drawn))


def _outcome(course: Course) -> str:
    trace = course.trace
    before, after = (
        "fixed point" if period == 1 else f"cycle of {period:,} steps"
        for period in (trace.period_before, trace.period_after)
    )
    move = f"The cell leaves a {before} for {'another' if before == after else f'a {after}'}"
    if not (changed := sorted(trace.response_genes)):
        return f"{move}. Each gene is on as often as before, but their timing differs."
    return f"{move}, which changes the activity of {counted(len(changed), 'gene')}: {some_of(changed)}."


def _draw_stage(axes: Axes, stage: Stage, rows: Sequence[int], colours: Sequence[str]) -> None:
    columns: list[list[str]] = []
    ticks: dict[int, str] = {}
    steps = list(stage)
    for step in steps:
        if step != steps[0] and step - 1 not in stage:
            ticks[len(columns)] = "…"
            columns.append(["#FFFFFF"] * len(rows))
        if step in (steps[0], steps[-1]) or step < 100:
            ticks[len(columns)] = str(step) if step < 10**6 else f"{step:.0e}"
        columns.append([c if stage[step][row] else _OFF for row, c in zip(rows, colours, strict=True)])
    draw_grid(axes, np.array(columns).T, gap=0.12)
    axes.set_facecolor("white")
    axes.set_xticks(list(ticks), list(ticks.values()), size=8)
