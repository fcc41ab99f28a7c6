"""The frames of both directions, tied by floors that are rigid in their plane."""

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from efm.arrays import Floats
from efm.buildings.forces import LateralLoad
from efm.buildings.gravity import Level
from efm.buildings.line_members import Line, lines_along
from efm.models.building import Building
from efm.models.grid_lines import Plan

if TYPE_CHECKING:
    from efm.buildings.line_frames import LineForces

# On the four loadings, by axis: its forces, shifted to one side and to the other.
SHIFTED = np.array([[[1, 1, 0, 0], [1, -1, 0, 0]], [[0, 0, 1, 1], [0, 0, 1, -1]]], dtype=float)


class Direction(NamedTuple):
    """The frames along one axis. Arrays start with the axes (loadings, levels, lines)."""

    lines: list[Line]
    forces: list["LineForces"]
    sways: Floats
    shears: Floats

    @property
    def beams(self) -> Floats:
        return np.stack([own.beams for own in self.forces], axis=2)

    @property
    def columns(self) -> Floats:
        return np.stack([own.columns for own in self.forces], axis=2)


class Response(NamedTuple):
    moved: Floats
    """Of column A1, along x, along y and anticlockwise: (loadings, 3, levels)."""
    directions: list[Direction]


def lever(axis: int, across: Floats | float) -> Floats:
    """From the three movements of a floor to that along an axis, at a place across it."""
    ones = np.ones_like(across)
    return np.array([ones * (1 - axis), ones * axis, across * (2 * axis - 1)])


def respond(
    building: Building, levels: list[Level], centres: Floats, loads: list[LateralLoad]
) -> Response:
    from efm.buildings.line_frames import LineFrame  # SciPy's sparse solvers are slow to load

    plan, heights = Plan(building.floors[0]), np.array(building.storeys.heights)
    is_pinned = building.storeys.base == "pinned"
    frames = [
        [
            LineFrame(line, heights, is_pinned=is_pinned)
            for line in lines_along(building, levels, axis)
        ]
        for axis in (0, 1)
    ]
    levers = [lever(axis, np.array(plan.positions(1 - axis))).T for axis in (0, 1)]
    stiffness = sum(
        np.kron(np.outer(arm, arm), frame.stiffness)
        for arms, own in zip(levers, frames, strict=True)
        for arm, frame in zip(arms, own, strict=True)
    )
    loadings = []
    for axis, load in enumerate(loads):
        width = sum(plan.bays[1 - axis]) + sum(plan.overhang(1 - axis, end) for end in (0, 1))
        shift = lever(axis, building.lateral.eccentricity * width) - lever(axis, 0.0)
        loadings += [lever(axis, centres[1 - axis]) * load.forces, np.outer(shift, load.forces)]
    moved = np.linalg.solve(stiffness, np.reshape(loadings, (4, -1)).T).T.reshape(4, 3, -1)

    directions = []
    for arms, own in zip(levers, frames, strict=True):
        sways = np.einsum("fm,cml->fcl", arms, moved)
        pushes = np.array([each @ frame.stiffness for each, frame in zip(sways, own, strict=True)])
        directions.append(
            Direction(
                [frame.line for frame in own],
                [frame.forces(each) for each, frame in zip(sways, own, strict=True)],
                np.moveaxis(sways, 0, -1),
                np.moveaxis(pushes[..., ::-1].cumsum(axis=-1)[..., ::-1], 0, -1),
            )
        )
    return Response(moved, directions)
