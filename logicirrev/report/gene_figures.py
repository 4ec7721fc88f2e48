"""Figures with a mark for each gene: the ranking, and p against K."""

from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter
from matplotlib.transforms import Bbox

from logicirrev.formats.phrases import counted
from logicirrev.report.content import Gene, Panel
from logicirrev.report.drawing import BLUE, GREY, ORANGE, VERMILION, figure, label, svg_text
from logicirrev.report.wording import cut_short
from logicirrev.study.tables.regression import fit_power_law

_MOST_BARS = 60
_FEW_GENES = 25
_MOST_NAMED_POINTS = 15


def leading(genes: Sequence[Gene]) -> tuple[list[Gene], str]:
    """The genes that get a row in a figure, and the sentence that says so. ``genes`` are by falling p."""
    known = [gene for gene in genes if gene.p is not None]
    shown = ([gene for gene in known if gene.p] if len(known) > _FEW_GENES else known)[:_MOST_BARS]
    which = "those with p above 0" if len(shown) == sum(bool(g.p) for g in known) else "by falling p"
    return shown, cut_short(len(shown), len(genes), f"genes, {which}")


def ranking_panel(genes: Sequence[Gene]) -> Panel:
    title = "Which flips last"
    shown, remark = leading(genes)
    if not shown:
        return Panel("ranking", title, "There is nothing to rank: each p is 0, or was not computed.")
    values = np.array([gene[1:] for gene in shown], float)
    parts = (("either flip, p", GREY), ("by knockout (KO)", BLUE), ("by overexpression (OE)", ORANGE))
    with figure(9.5, 1.1 + len(shown) * (0.26 if len(shown) <= _FEW_GENES else 0.17)) as drawn:
        row = drawn.subplots(1, 3, sharex=True)
        for axes, column, (meaning, colour) in zip(row, values.T, parts, strict=True):
            axes.hlines(range(len(shown)), 0, 1.05, color="#E8E8E8", linewidth=0.6, zorder=0)
            axes.barh(range(len(shown)), np.nan_to_num(column), 0.72, color=colour)
            for place in np.flatnonzero(np.isnan(column)):
                axes.text(0, place, " not computed", size=8, va="center")
            axes.set(ylim=(len(shown) - 0.4, -0.6), yticks=[], xlabel="chance of a lasting change")
            axes.set_title(meaning, size=10)
        row[0].set(xlim=(0, 1.05 * (values[:, 0].max() or 1)), ylabel="flipped gene")
        row[0].set_yticks(range(len(shown)), [label(gene.name) for gene in shown], size=9)
        caption = "The chance that a gene's flip lasts, and what knockouts and overexpressions add to it."
        return Panel("ranking", title, caption + remark, svg_text(drawn))


def path_weight_panel(genes: Sequence[Gene], weights: Mapping[str, float | None]) -> Panel:
    name, title = "p-against-k", "Does the wiring predict p?"
    points = [(gene.name, k, gene.p) for gene in genes if gene.p and (k := weights.get(gene.name))]
    meaning = "K weighs a gene's paths to positive circuits, which can hold a memory."
    if unknown := sum(k is None for k in weights.values()):
        meaning += f" K is unknown for {counted(unknown, 'gene')}: the graph has too many paths or circuits."
    if not points:
        return Panel(name, title, f"{meaning} No gene is known to have both K and p above 0.")
    k, p = np.array([point[1:] for point in points]).T
    line = fit_power_law(k, p)
    with figure(8, 5) as drawn:
        axes = drawn.subplots()
        axes.loglog(k, p, "o", color=BLUE, alpha=0.75, markeredgewidth=0, label="a gene")
        fit = "They are too few, or too alike, for a fit."
        if np.isfinite([line.slope_se, line.r2]).all():
            ends = np.array([k.min(), k.max()])
            heights = np.exp(line.intercept + line.slope * np.log(ends))
            axes.plot(ends, heights, color=VERMILION, label="least squares on the logarithms")
            fit = f"The fit p = a·K^b has b = {line.slope:.2f} ± {line.slope_se:.2f} and R² = {line.r2:.2f}."
        axes.set(xlabel="path weight K (log scale)", ylabel="irreversibility p (log scale)")
        for axis, values, limit in ((axes.xaxis, k, axes.set_xlim), (axes.yaxis, p, axes.set_ylim)):
            limit(values.min() / 1.6, values.max() * 1.6)
            axis.set_major_locator(LogLocator(subs=(1, 2, 5) if values.max() < 300 * values.min() else (1,)))
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter(NullFormatter())
        drawn.legend(loc="outside upper right", ncols=2, frameon=False)
        drawn.draw_without_rendering()
        _name_points(axes, points)
        caption = f"{meaning} Drawn: the {counted(len(points), 'gene')} with both above 0. {fit}"
        return Panel(name, title, caption, svg_text(drawn))


def _name_points(axes: Axes, points: Sequence[tuple[str, float, float]]) -> None:
    """Where there is room: a name covers no other, and no point."""
    centres = axes.transData.transform([point[1:] for point in points])
    taken = [Bbox([centre - 3, centre + 3]) for centre in centres]
    for name, k, p in points[:_MOST_NAMED_POINTS]:
        for shift, side in ((5, "left"), (-5, "right")):
            text = axes.annotate(label(name), (k, p), (shift, 0), textcoords="offset points")
            text.set(size=8, ha=side, va="center", in_layout=False, bbox={"fc": "white", "lw": 0, "pad": 0.5})
            box = text.get_window_extent()
            if not box.count_overlaps(taken) and axes.bbox.x0 < box.x0 < box.x1 < axes.bbox.x1:
                taken.append(box)
                break
            text.remove()
