"""The force and the moments of a strain plane, integrated exactly over a polygon.

The stress is a quadratic in the depth t between a few levels. So only the moments of area down to
each level are needed, and those are polynomials between the corners' depths. They are tabled once.
Depths run from the top, so that a very thin compressed zone is not lost in rounding.
"""

from typing import NamedTuple

import numpy as np

from efm.arrays import Floats, Indices
from efm.sections.body import Body

_POWERS = np.arange(1, 6)[:, None, None, None]


class States(NamedTuple):
    strain: Floats
    """At the gross centroid; NaN where there is no such state."""
    curvature: Floats
    axial: Floats
    moment: Floats
    secondary: Floats
    """Positive when it compresses the side of positive r."""


class Turned:
    """A section seen at several angles. `which` picks one for each plane of strain."""

    def __init__(self, body: Body, angles: Floats) -> None:
        """Each angle is that of the compressed side, clockwise from the top, in radians."""
        self.body, self.sin, self.cos = body, np.sin(angles), np.cos(angles)
        towards, along = np.array([self.sin, self.cos]).T, np.array([self.cos, -self.sin]).T
        self.corners, self.bars = towards @ body.corners.T, towards @ body.bars.T
        self.bars_along = along @ body.bars.T
        self.bottom, self.top = self.corners.min(axis=1), self.corners.max(axis=1)
        self.lowest_bar, self.depth = self.bars.min(axis=1), self.top - self.bottom
        depths = self.top[:, None] - self.corners
        levels = np.sort(depths, axis=1)
        self._table = _moments_of_area(depths, along @ body.corners.T, levels)
        # Each angle's levels are set apart, so that one search serves them all.
        self._apart = 2 * float(self.depth.max())
        self._levels = levels[:, :-1].ravel()
        self._keys = (levels[:, :-1] + self._apart * np.arange(len(levels))[:, None]).ravel()
        self._starts = np.append(body.concrete.starts, np.inf)[:, None]
        self._terms = body.concrete.terms[:, 1:, None]

    def axial(self, which: Indices, strain: Floats, curvature: Floats) -> Floats:
        terms, areas = self._concrete(which, strain, curvature, 3)
        axial: Floats = (terms * areas).sum(axis=(0, 1))
        return axial + self._bar_stresses(which, strain, curvature) @ self.body.areas

    def states(self, which: Indices, strain: Floats, curvature: Floats) -> States:
        terms, areas = self._concrete(which, strain, curvature, 7)
        stresses = self._bar_stresses(which, strain, curvature)
        own = [(terms * areas[first : first + 3]).sum(axis=(0, 1)) for first in (0, 1, 4)]
        own[1] = own[0] * self.top[which] - own[1]
        levers = (1, self.bars[which], self.bars_along[which])
        axial, moment, secondary = (
            part + (stresses * lever) @ self.body.areas
            for part, lever in zip(own, levers, strict=True)
        )
        return States(strain, curvature, axial, moment, secondary)

    def about_axes(self, which: Indices, states: States) -> tuple[Floats, Floats]:
        """My compresses the top, and Mz the right."""
        sin, cos = self.sin[which], self.cos[which]
        return (
            states.moment * cos - states.secondary * sin,
            states.moment * sin + states.secondary * cos,
        )

    def _bar_stresses(self, which: Indices, strain: Floats, curvature: Floats) -> Floats:
        """Less that of the concrete which they displace."""
        strains = strain[:, None] + curvature[:, None] * self.bars[which]
        return self.body.steel.stress(strains) - self.body.concrete.stress(strains)

    def _concrete(
        self, which: Indices, strain: Floats, curvature: Floats, count: int
    ) -> tuple[Floats, Floats]:
        """For each piece of the law: the stress in powers of t, and the moments of its area."""
        at_top = strain + curvature * self.top[which]
        t = (at_top - self._starts) / np.maximum(curvature, 1e-200)
        t = np.fmin(np.fmax(t, 0), self.depth[which])
        band = self._keys.searchsorted(t + self._apart * which, "right") - 1
        height, table = t - self._levels[band], self._table[:, :count].take(band, axis=2)
        areas = table[-1]
        for own in table[-2::-1]:
            areas = areas * height + own
        constant, slope, square = self._terms
        rate = slope + square * at_top
        terms = [
            constant + rate * at_top,
            -(rate + square * at_top) * curvature,
            square * curvature**2,
        ]
        return np.array(terms), areas[:, :-1] - areas[:, 1:]


def _moments_of_area(t: Floats, r: Floats, levels: Floats) -> Floats:
    """∫ 1, t, t², t³, r, r·t and r·t² dA down to a level, in powers of its depth in its band."""
    low, high = levels[:, :-1], levels[:, 1:]
    start, end = t[:, None], np.roll(t, -1, axis=1)[:, None]
    middle = (low + high)[..., None] / 2
    # A side that rises bounds the right of the concrete, and one that falls its left.
    sense = np.sign(start - end) * ((start - middle) * (end - middle) < 0)
    sense *= (high - low > 1e-12)[..., None]
    lean = np.abs(sense) * (np.roll(r, -1, axis=1) - r)[:, None] / np.where(sense, end - start, 1)
    at_low = r[:, None] + lean * (low[..., None] - start)
    sums = (sense * np.array([at_low, lean, at_low**2 / 2, at_low * lean, lean**2 / 2])).sum(
        axis=-1
    )
    integrands = np.zeros((5, 7, *low.shape))
    integrands[:2, 0], integrands[:3, 4] = sums[:2], sums[2:]
    for power in (1, 2, 3, 5, 6):
        integrands[:, power] = low * integrands[:, power - 1]
        integrands[1:, power] += integrands[:-1, power - 1]
    integrands /= _POWERS
    whole = (integrands * (high - low) ** _POWERS).sum(axis=0)
    return np.concatenate([[whole.cumsum(axis=-1) - whole], integrands]).reshape(6, 7, -1)
