"""Where one self-activating gene, dx/dt = alpha + beta·h(x, eta) - delta·x, has two stable states.

At a fold the rate and its slope both vanish. The slope gives beta·h'(x) = delta, which has a root on each
side of the steepest point of h, and the rate then gives alpha. The two roots meet at the cusp.
"""

import math
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np
from scipy.optimize import brentq

from logicirrev.biology.continuous.hill_cube import hill
from logicirrev.biology.continuous.parameters import Kinetics

if TYPE_CHECKING:
    import pandas as pd

REGION_COLUMNS = ("beta", "alpha_low", "alpha_high")
_REGION_ROWS = 101


@dataclass(frozen=True)
class CriticalPoint:
    level: float
    beta: float
    alpha: float


@dataclass(frozen=True)
class Bistability:
    alpha: float
    beta: float
    eta: float
    delta: float
    bistable: bool
    """At this very alpha."""
    alpha_range: tuple[float, float] | None
    """The bistable alphas at this beta, cut off at 0; None if there are none."""
    folds: tuple[CriticalPoint, ...]
    """Where the high state ends, which may be at a negative alpha, and where the low one does; or neither."""
    cusp: CriticalPoint | None
    """None for eta = 1, which is never bistable."""
    region: tuple[tuple[float, float, float], ...] = field(repr=False)
    """Rows of beta and its range of alpha, from the cusp to beyond this beta."""

    def to_frame(self) -> "pd.DataFrame":
        """The bistable region."""
        import pandas as pd

        return pd.DataFrame(list(self.region), columns=REGION_COLUMNS)


def bistability(
    *,
    alpha: float = Kinetics.alpha,
    beta: float = Kinetics.beta,
    eta: float = Kinetics.eta,
    delta: float = Kinetics.delta,
) -> Bistability:
    """The folds at this ``beta``, the cusp, and the bistable region of a gene that activates itself."""
    gene = Kinetics(alpha, beta, eta, delta)
    cusp = cusp_of(gene.eta, gene.delta) if gene.eta > 1 else None
    folds = _folds(cusp, gene.beta, gene) if cusp else ()
    return Bistability(
        **vars(gene),
        bistable=bool(folds) and folds[0].alpha < gene.alpha < folds[1].alpha,
        alpha_range=_alpha_range(folds) if folds else None,
        folds=folds,
        cusp=cusp,
        region=_region(cusp, gene) if cusp else (),
    )


def cusp_of(eta: float, delta: float) -> CriticalPoint:
    beta = 4 * eta * delta / ((eta - 1) ** ((eta - 1) / eta) * (eta + 1) ** ((eta + 1) / eta))
    return CriticalPoint(((eta - 1) / (eta + 1)) ** (1 / eta), beta, beta * (eta - 1) ** 2 / (4 * eta))


def _folds(cusp: CriticalPoint, beta: float, gene: Kinetics) -> tuple[CriticalPoint, ...]:
    if beta <= cusp.beta:
        return ()
    eta, gain, middle = gene.eta, math.log(beta * gene.eta / gene.delta), math.log(cusp.level)

    def excess(log_level: float) -> float:
        """log(beta·h' / delta), which neither overflows nor underflows."""
        return gain + (eta - 1) * log_level - 2 * float(np.logaddexp(0, eta * log_level))

    if excess(middle) <= 0:  # only by rounding, at the cusp
        return ()
    # h' lies below both eta·x^(eta - 1) and eta·x^(-eta - 1), which brackets the roots.
    brackets = ((middle, gain / (eta + 1) + 1), (-2 * abs(gain) / (eta - 1) - 1, middle))
    levels = np.exp([brentq(excess, *bracket, xtol=1e-14, maxiter=500) for bracket in brackets])
    alphas = gene.delta * levels - beta * hill(levels, eta)
    high, low = (CriticalPoint(float(x), beta, float(a)) for x, a in zip(levels, alphas, strict=True))
    return high, replace(low, alpha=max(0.0, low.alpha))


def _alpha_range(folds: tuple[CriticalPoint, ...]) -> tuple[float, float]:
    return max(0.0, folds[0].alpha), folds[-1].alpha


def _region(cusp: CriticalPoint, gene: Kinetics) -> tuple[tuple[float, float, float], ...]:
    # The edges bend most near the cusp, so the rows are closest there.
    reach = max(2 * cusp.beta, 1.25 * gene.beta) - cusp.beta
    betas = (cusp.beta + reach * np.linspace(0, 1, _REGION_ROWS) ** 2).tolist()
    return tuple((beta, *_alpha_range(_folds(cusp, beta, gene) or (cusp,))) for beta in betas)
