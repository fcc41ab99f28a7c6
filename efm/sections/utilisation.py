"""How far a load point lies towards the failure surface, along the line from no load."""

import numpy as np

from efm.arrays import Floats, Indices
from efm.sections.body import Body
from efm.sections.capacity import ANGLES, Surface, capacities

_AROUND, _ROUNDS = np.linspace(-1.5, 1.5, 7), 3


def utilisations(body: Body, surface: Surface, loads: Floats) -> Floats:
    """`loads` has a row of N, My and Mz for each point. The mesh is refined where it is met."""
    mesh = np.stack(surface[:3], axis=-1)
    scale = np.abs(mesh).max(axis=(0, 1))
    closed = np.concatenate([mesh, mesh[:1]]) / scale
    most, found = body.strongest[0], np.zeros(len(loads))
    for index in np.flatnonzero(loads.any(axis=1)):
        load = loads[index] / scale
        angles, axial = 2 * np.pi / ANGLES * np.arange(ANGLES + 1), surface.axial[0]
        found[index], cell = _met(closed, load)
        for _ in range(_ROUNDS):
            angles, axial = (
                own[at : at + 2].mean() + (own[at + 1] - own[at]) * _AROUND
                for own, at in zip((angles, axial), cell, strict=True)
            )
            axial = axial.clip(body.tension, most)
            ratio, cell = _met(np.stack(capacities(body, angles, axial)[:3], axis=-1) / scale, load)
            if not ratio:
                break
            found[index] = ratio
    return found


def _met(mesh: Floats, load: Floats) -> tuple[float, Indices]:
    """The ratio at the nearest triangle that the load's line passes, or 0; and its cell."""
    a, c = mesh[:-1, :-1], mesh[1:, 1:]
    b = np.array([mesh[1:, :-1], mesh[:-1, 1:]])
    volume = (a * np.cross(b, c)).sum(axis=-1)
    volume = np.where(np.abs(volume) > 1e-18, volume, np.inf)
    shares = np.array(
        [np.cross(b, c) @ load, np.tile(np.cross(c, a) @ load, (2, 1, 1)), np.cross(a, b) @ load]
    )
    shares /= volume
    ratios = shares.sum(axis=0)
    ratios = (ratios * (shares.min(axis=0) >= -1e-7 * np.abs(ratios))).max(axis=0)
    return float(ratios.max()), np.array(np.unravel_index(ratios.argmax(), ratios.shape))
