"""The response matrix: which genes stay changed after which pulse."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from logicirrev.report.colour_scale import ColourScale, draw_grid
from logicirrev.report.content import Listing, Panel, Response
from logicirrev.report.drawing import figure, label, label_inches, svg_text
from logicirrev.report.wording import DIRECTION_NAMES, cut_short

_MOST_PULSED, _MOST_RESPONDING = 50, 70
_MOST_ROWS = 2000
_MEANING = "the chance that the pulse applies, lasts, and leaves the gene's activity changed"


def response_panel(responses: Sequence[Response], why_none: str) -> Panel:
    title = "Which genes stay changed"
    if not responses:
        return Panel("responses", title, why_none)
    pulsed = _by_total([(row.pulsed, row.p) for row in responses])
    responding = _by_total([(row.gene, row.p) for row in responses])
    rows, columns = pulsed[:_MOST_PULSED], responding[:_MOST_RESPONDING]
    chances = {row[:3]: row.p for row in responses}
    values = np.array(
        [[[chances.get((a, way, b), 0) for b in columns] for a in rows] for way in DIRECTION_NAMES]
    )
    across, down = [*map(label, columns)], [*map(label, rows)]
    cell, points = (0.28, 9) if len(columns) <= 25 else (0.135, 8)
    height = max(1.1, cell * len(rows))
    width = max(6, cell * len(columns) + label_inches(down, points) + 0.5)
    scale = ColourScale(values)
    with figure(width, 2 * (height + label_inches(across, points) + 0.6) + 0.8) as drawn:
        key, *grids = drawn.subplots(3, 1, height_ratios=[0.35, height, height], gridspec_kw={"hspace": 0.04})
        scale.draw_key(drawn, key, "chance of a lasting response")
        for axes, grid, direction in zip(grids, values, DIRECTION_NAMES.values(), strict=True):
            draw_grid(axes, scale.colours(grid))
            axes.set_xticks(range(len(across)), across, rotation=90, size=points)
            axes.set_yticks(range(len(down)), down, size=points)
            axes.set(xlabel="responding gene", ylabel=f"{direction} of")
        caption = f"Each cell is {_MEANING}. The largest totals come first."
        caption += cut_short(len(rows), len(pulsed), "flipped genes that have a response")
        caption += cut_short(len(columns), len(responding), "genes that respond")
        return Panel("responses", title, caption, svg_text(drawn))


def response_listing(responses: Sequence[Response]) -> Listing:
    rows = sorted(responses, key=lambda row: (-row.p, row))[:_MOST_ROWS]
    caption = f"p is {_MEANING}: raised (p_up) or lowered (p_down)."
    caption += cut_short(len(rows), len(responses), "responses, by falling p")
    return Listing("response-table", "Responses", caption, Response._fields, rows)


def _by_total(chances: Sequence[tuple[str, float]]) -> list[str]:
    totals: dict[str, float] = defaultdict(float)
    for gene, chance in chances:
        totals[gene] += chance
    return sorted(totals, key=lambda gene: (-float(f"{totals[gene]:.9g}"), gene))
