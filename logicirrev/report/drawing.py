"""What all figures share: colours, text that stays text, and SVG that is the same on every run."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextToPath

# Okabe and Ito's palette, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, VERMILION, PURPLE, SKY, YELLOW, GREY = PALETTE = (
    "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#F0E442", "#777777",
)  # fmt: skip
SEQUENTIAL = "viridis"

_CLIP_ID = re.compile(r'(<clipPath id="|<[^<>]* clip-path="url\(#)(\w+)')


@contextmanager
def figure(width: float, height: float) -> Iterator[Figure]:
    """Draw, and call ``svg_text``, inside the block. Sizes are in inches."""
    style: dict[Any, Any] = {
        "text.parse_math": False,  # a gene may be called $x_1
        "svg.fonttype": "none",
        "svg.hashsalt": "logicirrev",
        "font.family": "sans-serif",
        "font.sans-serif": ["DejaVu Sans", "Verdana", "Arial"],
        "font.size": 10,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.prop_cycle": f"cycler(color={list(PALETTE)})",
    }
    # The default style first, so that a user's matplotlibrc cannot send gene names to LaTeX.
    with matplotlib.style.context("default"), matplotlib.rc_context(style), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the viewer's fonts draw the text
        yield Figure(figsize=(width, height), layout="constrained")


def svg_text(drawn: Figure) -> str:
    text = io.StringIO()
    drawn.savefig(text, format="svg", metadata={"Date": None, "Creator": None})
    # matplotlib names a clip by a hash of its bounds, whose last bits vary from run to run.
    numbers: dict[str, int] = {}
    return _CLIP_ID.sub(
        lambda clip: f"{clip[1]}clip{numbers.setdefault(clip[2], len(numbers))}", text.getvalue()
    )


def label(text: str, most: int = 26) -> str:
    """A name that XML can hold and a margin can fit. Its end is kept, since long names often differ there."""
    text = "".join(character if character.isprintable() else "?" for character in text)
    return text if len(text) <= most else f"{text[: most - 9]}…{text[-8:]}"


def label_inches(labels: Iterable[str], points: float) -> float:
    """The room that the widest takes."""
    font = FontProperties(family=["DejaVu Sans"], size=points)
    measure = TextToPath().get_text_width_height_descent
    with warnings.catch_warnings(action="ignore"):  # of missing glyphs
        return max((measure(text, font, False)[0] for text in labels), default=0) / 72
