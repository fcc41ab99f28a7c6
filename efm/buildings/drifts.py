"""Each storey's drift and stability, and their checks."""

from typing import NamedTuple

import numpy as np

from efm.arrays import Floats
from efm.buildings.forces import LateralLoad
from efm.buildings.gravity import Weights
from efm.buildings.response import SHIFTED, Response, lever
from efm.codes import standard_2800
from efm.codes.checks import Checks, Terms
from efm.codes.constants import GRAVITY
from efm.codes.provisions import DRIFT, STABILITY
from efm.models.building import Building

MOST_STABILITY = 0.1


class Drifts(NamedTuple):
    """Along one axis, by storey. Lengths are elastic."""

    sway: Floats
    centre: Floats
    """The drift at the centre of mass, without accidental torsion."""
    greatest: Floats
    design: Floats
    """The greatest, times Cd, over the height."""
    twist: Floats
    """The greater drift of the two outer lines, over their mean."""
    stability: Floats
    period: float | None
    """By Rayleigh's quotient."""


def drift_limit(building: Building) -> float:
    return building.lateral.drift_limit or standard_2800.drift_limit(len(building.storeys.heights))


def drifts_along(
    building: Building, weights: Weights, load: LateralLoad, response: Response, axis: int
) -> Drifts:
    heights, arm = np.array(building.storeys.heights), lever(axis, weights.centre[1 - axis])
    moved = response.moved[2 * axis]
    sway, centre = (arm * moved).sum(axis=0), (arm * np.diff(moved, prepend=0)).sum(axis=0)
    outer = np.diff(response.directions[axis].sways[..., [0, -1]], axis=1, prepend=0)
    outer = np.tensordot(SHIFTED[axis], outer, 1)
    worse = np.abs(outer).max(axis=-1)
    twist = (worse / np.maximum(np.abs(outer.mean(axis=-1)), 1e-12)).max(axis=0)
    carried, shears = weights.service[::-1].cumsum()[::-1], load.shears
    stability = carried * np.abs(centre) / (np.where(shears > 0, shears, np.inf) * heights)
    work, swing = GRAVITY * load.forces @ sway, weights.seismic @ sway**2
    greatest = worse.max(axis=0)
    return Drifts(
        sway,
        centre,
        greatest,
        building.lateral.Cd[axis] * greatest / heights,
        twist,
        stability,
        float(2 * np.pi * np.sqrt(swing / work)) if work > 0 and swing > 0 else None,
    )


def joint_drifts(building: Building, response: Response) -> Floats:
    """At each level and column: the greatest design drift of the storeys above and below."""
    amplified = (SHIFTED * np.array(building.lateral.Cd)[:, None, None]).reshape(-1, 4)
    x, y = (
        np.abs(np.tensordot(amplified, np.diff(own.sways, axis=1, prepend=0), 1)).max(axis=0)
        for own in response.directions
    )
    storeys = np.maximum(x[:, :, None], y[:, None]).reshape(len(x), -1)
    storeys /= np.array(building.storeys.heights)[:, None]
    beside: Floats = np.maximum(storeys, np.vstack([storeys[1:], storeys[-1:]]))
    return beside


def storey_checks(
    building: Building,
    weights: Weights,
    loads: list[LateralLoad],
    drifts: list[Drifts],
    storey: int,
) -> list[Checks]:
    """By axis."""
    _, centre, greatest, design, _, stability = np.array([own[:-1] for own in drifts])[
        ..., storey
    ].T
    shears = np.array([load.shears[storey] for load in loads])
    values: Terms = {
        "Cd": np.array(building.lateral.Cd),
        "Δe": greatest,
        "Δc": np.abs(centre),
        "hs": building.storeys.heights[storey],
        "ψ": design,
        "ψ,max": drift_limit(building),
        "Px": float(weights.service[storey:].sum()),
        "Vx": shears,
        "θ": stability,
        "θ,max": MOST_STABILITY,
    }
    source = "The model's limit" if building.lateral.drift_limit else "Standard 2800, 3-5"
    stable = STABILITY.cited("Standard 2800, 3-6; ASCE 7-16 12.8.7", "θ", "θ,max")
    return [
        Checks(DRIFT.cited(source, "ψ", "ψ,max"), ("ψ = Cd·Δe/hs",), values, greatest > 0),
        Checks(stable, ("θ = Px·Δc/(Vx·hs)",), values, shears > 0),
    ]
