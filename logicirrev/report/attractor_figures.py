"""The periods of attractors, and the classes of irreversible pulses."""

from collections.abc import Mapping

from logicirrev.dynamics.kernel.comparison import PULSE_CLASSES
from logicirrev.report.content import Panel
from logicirrev.report.drawing import BLUE, figure, svg_text
from logicirrev.report.wording import percent

_MOST_PERIODS = 14
_CLASS_NAMES = (
    "between fixed points",
    "between a fixed point and a cycle",
    "between cycles, same steady genes",
    "between cycles, other steady genes",
)


def period_panel(shares: Mapping[int, float], remark: str) -> Panel:
    """``shares`` are those of the attractors that have each period."""
    title = "Periods"
    if not shares:
        return Panel("periods", title, "The attractors could not be found, so their periods are unknown.")
    common = sorted(sorted(shares, key=lambda period: (-shares[period], period))[:_MOST_PERIODS])
    bars = {"1 (fixed point)" if period == 1 else f"{period:,}": shares[period] for period in common}
    if rare := shares.keys() - common:
        bars[f"{len(rare):,} more, up to {max(rare):,}"] = sum(shares[period] for period in rare)
    caption = f"An attractor's period is the number of steps after which it repeats. {remark}"
    return Panel("periods", title, caption, _shares_svg(bars, "share of attractors", "period, in steps"))


def class_panel(chances: Mapping[str, float], why_none: str) -> Panel:
    title = "Classes of lasting change"
    *exclusive, oscillating = (chances.get(name, 0) for name in PULSE_CLASSES)
    if not (total := sum(exclusive)):
        return Panel("pulse-classes", title, why_none)
    bars = {name: chance / total for name, chance in zip(_CLASS_NAMES, exclusive, strict=True)}
    caption = (
        "Irreversible pulses, by the attractors that they leave and reach. In "
        f"{percent(oscillating / total)} of them the two differ only in genes that oscillate."
    )
    return Panel("pulse-classes", title, caption, _shares_svg(bars, "share of irreversible pulses", "class"))


def _shares_svg(shares: Mapping[str, float], across: str, down: str) -> str:
    with figure(8, max(1.9, 0.8 + 0.3 * len(shares))) as drawn:
        axes = drawn.subplots()
        bars = axes.barh(list(shares), list(shares.values()), 0.7, color=BLUE)
        axes.bar_label(bars, [percent(round(share, 12) or share) for share in shares.values()], padding=4)
        axes.set(xlabel=across, ylabel=down, xlim=(0, 1.12), ylim=(len(shares) - 0.3, -0.7))
        axes.xaxis.set_major_formatter("{x:.0%}")
        return svg_text(drawn)
