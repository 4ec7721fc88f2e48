"""Chances as colours, and grids of them. Exactly 0 and not computed each have a look of their own."""

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_hex
from matplotlib.figure import Figure
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from numpy.typing import NDArray

from logicirrev.report.drawing import GREY, SEQUENTIAL

ZERO, MISSING = "#F4F4F4", "#A0A0A0"
_STEPS = 20
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


class ColourScale:
    def __init__(self, values: NDArray[np.float64]) -> None:
        """NaN is a value that was not computed."""
        self._top = float(np.nanmax(values, initial=0)) or 1.0
        self._has_gaps = bool(np.isnan(values).any())
        self._map = matplotlib.colormaps[SEQUENTIAL].reversed().resampled(_STEPS)

    def colours(self, values: NDArray[np.float64]) -> NDArray[np.str_]:
        steps = np.minimum(np.nan_to_num(values) / self._top * _STEPS, _STEPS - 1).astype(int)
        palette = np.array([to_hex(self._map(step)) for step in range(_STEPS)])
        return np.where(np.isnan(values), MISSING, np.where(values == 0, ZERO, palette[steps]))

    def draw_bar(self, drawn: Figure, axes: Axes, meaning: str) -> None:
        scale = ScalarMappable(Normalize(0, self._top), self._map)
        drawn.colorbar(scale, cax=axes, orientation="horizontal", label=meaning)

    def keys(self) -> list[Patch]:
        keys = [(ZERO, "exactly 0"), *[(MISSING, "not computed")] * self._has_gaps]
        return [Patch(facecolor=colour, edgecolor=GREY, label=text) for colour, text in keys]

    def draw_key(self, drawn: Figure, axes: Axes, meaning: str) -> None:
        """Fills ``axes``, a strip of its own, with the bar and the special colours."""
        axes.set_axis_off()
        self.draw_bar(drawn, axes.inset_axes((0, 0.3, 0.5, 0.4)), meaning)
        axes.legend(
            handles=self.keys(), loc="center left", bbox_to_anchor=(0.53, 0.5), ncols=2, frameon=False
        )


def draw_grid(axes: Axes, colours: NDArray[np.str_], gap: float = 0.06) -> None:
    """Row 0 is on top. A path for each colour, not each cell, keeps a large grid small and sharp."""
    rows, columns = colours.shape
    axes.set(xlim=(-0.5, columns - 0.5), ylim=(rows - 0.5, -0.5), facecolor=ZERO)
    for colour in sorted(set(colours.flat) - {ZERO}):
        centres = np.argwhere(colours == colour)[:, None, ::-1]
        cells = Path.make_compound_path_from_polys(centres + _SQUARE * (1 - gap))
        axes.add_artist(PathPatch(cells, facecolor=colour, linewidth=0, snap=False)).set_in_layout(False)
    axes.spines[:].set_visible(False)
    axes.tick_params(length=0)
