"""Straight lines by least squares."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Line(NamedTuple):
    """What the points do not settle is NaN."""

    intercept: float
    slope: float
    slope_se: float
    r2: float
    points: int


def fit_line(x: ArrayLike, y: ArrayLike) -> Line:
    """``y = intercept + slope * x``, over the points where both are finite."""
    points = np.array([x, y], float)
    xs, ys = points[:, np.isfinite(points).all(axis=0)]
    if len(set(xs)) < 2:
        return Line(np.nan, np.nan, np.nan, np.nan, len(xs))
    dx, dy = xs - xs.mean(), ys - ys.mean()
    slope = dx @ dy / (dx @ dx)
    residual = np.square(dy - slope * dx).sum()
    error = np.sqrt(residual / (len(xs) - 2) / (dx @ dx)) if len(xs) > 2 else np.nan
    r2 = 1 - residual / (dy @ dy) if len(set(ys)) > 1 else np.nan
    return Line(float(ys.mean() - slope * xs.mean()), float(slope), float(error), float(r2), len(xs))


def fit_power_law(x: ArrayLike, y: ArrayLike) -> Line:
    """``y = exp(intercept) * x ** slope``, on logarithms, over the points where both are above 0."""
    points = np.array([x, y], float)
    return fit_line(*np.log(points[:, (points > 0).all(axis=0)]))
