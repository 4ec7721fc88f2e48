"""Figures that only a study has: genes by setting, attractor counts, and convergence."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from logicirrev.report.colour_scale import ColourScale, draw_grid
from logicirrev.report.content import Gene, Panel
from logicirrev.report.drawing import BLUE, GREEN, ORANGE, figure, label, label_inches, svg_text
from logicirrev.report.gene_figures import leading
from logicirrev.report.wording import cut_short

Rows = Sequence[Mapping[str, Any]]

_MOST_GROUPS = 50
_ORDERS = {"asc": (BLUE, "-", "o"), "desc": (ORANGE, "--", "s"), None: (GREEN, ":", "^")}
_GROUP_AXIS = "setting, and order of regulators"


def by_group(rows: Rows) -> dict[str, list[Mapping[str, Any]]]:
    """Groups of one order stand together."""
    groups = defaultdict(list)
    for row in sorted(rows, key=lambda row: (row["order"] or "", (row["setting"] or "").split("_"))):
        groups[" ".join(filter(None, (row["setting"], row["order"]))) or "no setting"].append(row)
    return groups


def setting_panel(genes: Sequence[Gene], rows: Rows) -> Panel:
    title = "Genes by setting"
    shown, remark = leading(genes)
    if not shown:
        return Panel("settings", title, "No gene has a known p above 0 in any setting.")
    groups = by_group(rows)
    names = list(groups)[:_MOST_GROUPS]
    chances = [{row["gene"]: row["p"] for row in groups[name]} for name in names]
    values = np.array([[group.get(gene.name) for group in chances] for gene in shown], float)
    across, down = [*map(label, names)], [label(gene.name) for gene in shown]
    height = max(1, len(down) * (0.26 if len(down) <= 25 else 0.16))
    width = min(10, max(6.5, 0.28 * len(across) + label_inches(down, 9) + 0.6))
    scale = ColourScale(values)
    with figure(width, height + label_inches(across, 9) + 1.3) as drawn:
        key, axes = drawn.subplots(2, 1, height_ratios=[0.35, height], gridspec_kw={"hspace": 0.03})
        scale.draw_key(drawn, key, "mean irreversibility p")
        draw_grid(axes, scale.colours(values))
        axes.set_xticks(range(len(across)), across, rotation=90, size=9)
        axes.set_yticks(range(len(down)), down, size=9)
        axes.set(xlabel=_GROUP_AXIS, ylabel="flipped gene")
        caption = "A setting is one way to choose rules. A row of one colour is a result that holds for each."
        caption += remark + cut_short(len(names), len(groups), "groups of rule sets")
        return Panel("settings", title, caption, svg_text(drawn))


def attractor_count_panel(models: Rows) -> Panel:
    title = "Attractors by setting"
    groups = by_group([row for row in models if row["attractors"]])
    if not (names := list(groups)[:_MOST_GROUPS]):
        return Panel("attractors", title, "No rule set's attractors were found.")
    with figure(8, max(2.8, 0.9 + 0.2 * len(names))) as drawn:
        axes = drawn.subplots()
        for place, name in enumerate(names):
            colour, _, marker = _ORDERS.get(groups[name][0]["order"], _ORDERS[None])
            powers = sorted({round(math.log10(row["attractors"]), 2) for row in groups[name]})
            axes.plot(powers, [place] * len(powers), marker, color=colour, alpha=0.6, markeredgewidth=0)
        axes.set_yticks(range(len(names)), [*map(label, names)], size=9)
        axes.set(xlabel="attractors of a rule set (log scale)", ylabel=_GROUP_AXIS)
        axes.set(xlim=(-0.1, max(1.1, axes.get_xlim()[1])), ylim=(len(names) - 0.3, -0.7))
        axes.grid(axis="y", color="#E8E8E8")
        axes.xaxis.set_major_locator(MaxNLocator(7, integer=True))
        axes.xaxis.set_major_formatter(lambda x, _: f"{10**x:,.0f}" if x < 7 else f"1e{x:.0f}")
        caption = "A mark for each number of attractors that a rule set has. With one, no flip can last."
        caption += cut_short(len(names), len(groups), "groups of rule sets")
        return Panel("attractors", title, caption, svg_text(drawn))


def convergence_panel(rows: Rows) -> Panel:
    title = "Are there enough rule sets?"
    if not rows:
        return Panel("convergence", title, "No setting has two complete rule sets to compare.")
    keys = {}
    with figure(8, 4.2) as drawn:
        axes = drawn.subplots()
        for group in by_group(rows).values():
            order = group[0]["order"]
            colour, dashes, marker = _ORDERS.get(order, _ORDERS[None])
            points = zip(*((row["sample_size"], row["rmsd_mean"]) for row in group), strict=True)
            axes.plot(*points, color=colour, ls=dashes, marker=marker, ms=4, lw=1, alpha=0.7, clip_on=False)
            meaning = f"a setting, order {order}" if order else "a setting"
            keys[order] = Line2D([], [], color=colour, ls=dashes, marker=marker, label=label(meaning))
        axes.set(xlabel="rule sets in each sample", ylabel="root mean square difference of p")
        axes.set(xticks=sorted({row["sample_size"] for row in rows}), ylim=(0, None))
        drawn.legend(handles=[*keys.values()], loc="outside upper right", ncols=3, frameon=False)
        caption = (
            "How much the mean p differs between two separate samples of one setting's rule sets. "
            "Where a line ends high, more rule sets would still move the result."
        )
        return Panel("convergence", title, caption, svg_text(drawn))
