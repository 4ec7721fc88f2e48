"""Figures of the continuous model, as SVG text."""

import textwrap

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from logicirrev.biology.continuous.hill_cube import hill
from logicirrev.biology.continuous.result import TimeCourse
from logicirrev.biology.continuous.switch import Bistability, cusp_of
from logicirrev.formats.phrases import counted
from logicirrev.model.pulse import Pulse
from logicirrev.report.drawing import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    SKY,
    VERMILION,
    figure,
    label,
    svg_text,
)

_LEVEL = "concentration (threshold = 1)"
_ANSWERS = {"yes": "The change lasted", "no": "The change did not last", "unknown": "Unknown"}
# Genes often follow one curve, so dashes let the lower one show.
_COLOURS = (VERMILION, BLUE, ORANGE, GREEN, PURPLE, SKY, "black", VERMILION)
_STYLES = list(zip(_COLOURS, ("-", "--", "-.", ":") * 2, strict=True))


def time_course_svg(course: TimeCourse) -> str:
    """Names the held genes, then those that changed most; the others are grey."""
    _, held, _ = course.stages
    ranked = _by_interest(course)
    named, others = ranked[: len(_STYLES)], ranked[len(_STYLES) :]
    width = 0.7 if any(stage.ending == "oscillating" for stage in course.stages) else 2
    with figure(9, 4.6) as drawn:
        axes = drawn.subplots()
        keys: list[tuple[Artist, str]] = []
        if others:
            lines = axes.plot(course.times, course.levels[:, others], color="#BBBBBB", linewidth=0.6)
            keys.append((lines[0], counted(len(others), "other gene")))
        for place, (index, (colour, dashes)) in enumerate(zip(named, _STYLES, strict=False)):
            [line] = axes.plot(course.times, course.levels[:, index], color=colour, ls=dashes, lw=width)
            keys.insert(place, (line, label(course.genes[index])))
        keys.append((axes.axvspan(held.begin, held.end, color="#EEEEEE", zorder=0), "pulse"))
        keys.append((axes.axhline(1, color=GREY, linewidth=0.8, linestyle=":"), "threshold"))
        axes.set(xlabel="time since the pulse began", ylabel=_LEVEL, xlim=course.times[[0, -1]])
        axes.set_ylim(bottom=0)
        pulse = label(str(Pulse(course.ko, course.oe)), 80)
        answer = textwrap.fill(f"{_ANSWERS[course.verdict]}: {course.reason}", 80)
        axes.set_title(f"{pulse[0].upper()}{pulse[1:]}\n{answer}", loc="left", fontsize=10)
        # Labels are set afterwards, since a legend may drop those that start with an underscore.
        legend = drawn.legend([key for key, _ in keys], ["-"] * len(keys), loc="outside right center")
        legend.set_frame_on(False)
        for text, (_, meaning) in zip(legend.get_texts(), keys, strict=True):
            text.set_text(meaning)
        return svg_text(drawn)


def _by_interest(course: TimeCourse) -> list[int]:
    before, _, after = (np.array(stage.levels) for stage in course.stages)
    lasting, swing = abs(after - before).round(1), np.ptp(course.levels, axis=0).round(1)
    held, genes = {*course.ko, *course.oe}, course.genes
    return sorted(range(len(genes)), key=lambda i: (genes[i] not in held, -lasting[i], -swing[i], genes[i]))


def bistability_svg(switch: Bistability) -> str:
    with figure(10, 4.8) as drawn:
        left, right = drawn.subplots(1, 2)
        _draw_branches(left, switch)
        _draw_region(right, switch)
        for axes in (left, right):
            axes.set_xlabel("basal production, alpha")
            axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=3, frameon=False)
        drawn.suptitle(f"A self-activating gene with eta = {switch.eta:g} and delta = {switch.delta:g}")
        return svg_text(drawn)


def _widest_alpha(switch: Bistability) -> float:
    return 1.3 * max(switch.alpha, switch.cusp.alpha if switch.cusp else 0.5 * switch.delta)


def _draw_branches(axes: Axes, switch: Bistability) -> None:
    widest = _widest_alpha(switch)
    top = (widest + switch.beta) / switch.delta
    ends = [0, *sorted(fold.level for fold in switch.folds), top]
    styles = [(BLUE, "-", "stable"), (VERMILION, "--", "unstable"), (BLUE, "-", None)]
    for low, high, (colour, dashes, meaning) in zip(ends, ends[1:], styles, strict=False):
        levels = np.linspace(low, high, 400)
        alphas = switch.delta * levels - switch.beta * hill(levels, switch.eta)
        axes.plot(alphas, levels, color=colour, linestyle=dashes, linewidth=2, label=meaning)
    if switch.alpha_range:
        axes.axvspan(*switch.alpha_range, color=SKY, alpha=0.25, linewidth=0, label="bistable")
        shown = [fold for fold in switch.folds if fold.alpha >= 0]
        axes.plot([fold.alpha for fold in shown], [fold.level for fold in shown], "ko", label="fold")
    axes.axvline(switch.alpha, color=GREY, linestyle=":", label=f"alpha = {switch.alpha:g}")
    axes.set(xlim=(0, widest), ylim=(0, top), ylabel=f"steady {_LEVEL}")
    axes.set_title(f"Steady states at beta = {switch.beta:g}", fontsize=10)


def _draw_region(axes: Axes, switch: Bistability) -> None:
    top = 1.25 * max(switch.beta, switch.delta)
    if switch.cusp:
        betas, lows, highs = np.array(switch.region).T
        top = betas[-1]
        axes.fill_betweenx(betas, lows, highs, facecolor=SKY + "40", edgecolor=BLUE, label="bistable")
        cusps = [cusp_of(eta, switch.delta) for eta in np.geomspace(1.001, max(10, switch.eta), 200)]
        path = [cusp.alpha for cusp in cusps], [cusp.beta for cusp in cusps]
        axes.add_line(Line2D(*path, color=GREY, linestyle="--", linewidth=1, label="cusps of other eta"))
        axes.plot(switch.cusp.alpha, switch.cusp.beta, "k*", markersize=12, label="cusp")
    axes.plot(switch.alpha, switch.beta, "D", color=ORANGE, clip_on=False, label="this gene")
    axes.set(xlim=(0, _widest_alpha(switch)), ylim=(0, top), ylabel="regulated production, beta")
    axes.set_title("The bistable region" if switch.cusp else "No bistable region", fontsize=10)
