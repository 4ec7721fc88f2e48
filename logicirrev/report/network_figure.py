"""The network on a ring, where no name can cover another and no edge passes under a gene."""

from collections.abc import Mapping, Sequence
from typing import Literal

import networkx as nx
import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from logicirrev.graph.inference import DUAL, Regulators
from logicirrev.report.colour_scale import ColourScale
from logicirrev.report.content import Gene, Panel
from logicirrev.report.drawing import BLUE, VERMILION, figure, label, label_inches, svg_text
from logicirrev.report.wording import cut_short

_MOST_GENES = 120
_MOST_LEVEL_NAMES = 16
_EDGES: dict[int, tuple[str, Literal["-", "--", ":"], str]] = {
    1: (BLUE, "-", "activates"),
    -1: (VERMILION, "--", "represses"),
    DUAL: ("#333333", ":", "does both"),
}
_TIPS = {1: (-1 + 0.45j, 0, -1 - 0.45j), -1: (0.6j, 0, -0.6j), DUAL: (-1 + 0.45j, 0, -1 - 0.45j)}
_LINES, _CURVE = [Path.MOVETO, Path.LINETO, Path.LINETO], [Path.MOVETO, *[Path.CURVE4] * 3]


def network_panel(genes: Sequence[Gene], regulators: Regulators, remark: str = "") -> Panel:
    title = "The network"
    if not regulators:
        return Panel("network", title, "No model could be read, so there is no network to draw.")
    p = {gene.name: gene.p for gene in genes}
    graph = nx.DiGraph((name, gene) for gene in sorted(regulators) for name in sorted(regulators[gene]))
    graph.add_nodes_from(regulators)
    ranked = sorted(graph, key=lambda gene: (-(p.get(gene) or 0), -graph.out_degree(gene), gene))
    ring = _ring_order(graph, ranked[:_MOST_GENES])
    caption = "Each dot is a gene, darker where its flip more often lasts. Arrows activate, and bars repress."
    caption += cut_short(len(ring), len(ranked), "genes, those with the highest p and then the most targets")
    values = np.array([p.get(gene) for gene in ring], float)
    return Panel("network", title, caption + remark, _network_svg(ring, values, regulators))


def _ring_order(graph: nx.DiGraph, kept: Sequence[str]) -> list[str]:
    """Each gene follows its most specific neighbours, which keeps most edges short."""
    links = graph.subgraph(kept).to_undirected()
    weighted = nx.Graph()
    weighted.add_nodes_from(kept)
    for pair in sorted(map(sorted, links.edges)):
        weighted.add_edge(*pair, weight=links.degree(pair[0]) * links.degree(pair[1]))
    return list(nx.dfs_preorder_nodes(nx.minimum_spanning_tree(weighted)))


def _network_svg(ring: Sequence[str], values: np.ndarray, regulators: Regulators) -> str:
    """Lengths are in inches, and places are complex numbers."""
    is_small = len(ring) <= _MOST_LEVEL_NAMES
    radius, dot, points = (1.6, 0.13, 10) if is_small else (max(2.4, min(3.6, len(ring) / 24)), 0.07, 9)
    names, offset = [label(gene) for gene in ring], radius + 2.6 * dot + 0.05
    width = offset + label_inches(names, points) + 0.15
    width, height = max(width, 3.6), offset + 0.35 if is_small else width
    turns = 1j * np.exp(-2j * np.pi * (np.arange(len(ring)) + 0.5 * is_small) / len(ring))
    scale = ColourScale(values)
    with figure(2 * width, 2 * height + 1) as drawn:
        drawn.set_layout_engine("none")
        strip = 1 / (2 * height + 1)
        axes = drawn.add_axes((0, strip, 1, 1 - strip), xlim=(-width, width), ylim=(-height, height))
        axes.set_axis_off()
        keys = _draw_edges(axes, dict(zip(ring, radius * turns, strict=True)), regulators, dot)
        places, colours = radius * turns, list(scale.colours(values))
        axes.scatter(places.real, places.imag, (144 * dot) ** 2, colours, edgecolors="#333333", lw=0.6)
        for name, turn in zip(names, turns, strict=True):
            is_left, place = turn.real < -1e-9, offset * turn
            angle = 0 if is_small else np.angle(-turn if is_left else turn, deg=True)
            side = "center" if is_small and abs(turn.real) < 1e-9 else "right" if is_left else "left"
            text = axes.text(place.real, place.imag, name, size=points, ha=side, va="center")
            text.set(rotation=angle, rotation_mode="anchor")
        scale.draw_bar(drawn, drawn.add_axes((0.06, 0.6 * strip, 0.4, 0.15 * strip)), "irreversibility p")
        drawn.legend(handles=[*keys, *scale.keys()], loc="lower right", ncols=2, frameon=False)
        return svg_text(drawn)


def _draw_edges(
    axes: Axes, places: Mapping[str, complex], regulators: Regulators, dot: float
) -> list[Line2D]:
    edges = [(name, gene) for gene in places for name in sorted(regulators[gene]) if name in places]
    width, alpha = (1.3, 1) if len(edges) < 60 else (0.7, 0.7)
    keys = []
    for sign, (colour, dashes, meaning) in _EDGES.items():
        curves = [_curve(places[a], places[b], dot) for a, b in edges if regulators[b][a] == sign]
        if not curves:
            continue
        tips = [end + _unit(end - bend) * 0.7 * dot * np.array(_TIPS[sign]) for *_, bend, end in curves]
        for shapes, codes, style in ((curves, _CURVE, dashes), (tips, _LINES, "-")):
            points = np.ravel(shapes)
            path = Path(np.column_stack([points.real, points.imag]), codes * len(shapes))
            axes.add_artist(PathPatch(path, fill=False, color=colour, ls=style, lw=width, alpha=alpha))
        keys.append(Line2D([], [], color=colour, linestyle=dashes, label=meaning))
    return keys


def _curve(source: complex, target: complex, dot: float) -> list[complex]:
    """A cubic Bézier curve. It keeps to one side, so the two edges of a pair stay apart."""
    if source == target:
        leaving, returning = _unit(source) * np.exp([0.7j, -0.7j]) * dot
        return [source + leaving, source + 3.8 * leaving, source + 3.8 * returning, source + 1.15 * returning]
    span = target - source
    inwards = -(source + target) / 2 * min(0.75, 0.9 * abs(span / source))
    bend = (source + target) / 2 + inwards + 0.12j * span
    start, end = source + dot * _unit(bend - source), target + 1.35 * dot * _unit(bend - target)
    return [start, (start + 2 * bend) / 3, (end + 2 * bend) / 3, end]


def _unit(vector: complex) -> complex:
    return vector / (abs(vector) or 1)
