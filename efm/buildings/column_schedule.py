"""The axial load at the foot of every column, with the hand estimate beside it."""

from typing import NamedTuple

import numpy as np

from efm.arrays import Floats
from efm.buildings.combinations import Combinations
from efm.buildings.gravity import Level, column_weights
from efm.buildings.response import Response
from efm.codes.live_loads import live_load_reduction
from efm.models.building import Building


class ColumnSchedule(NamedTuple):
    """Compression, by storey and column."""

    dead: Floats
    live: Floats
    lateral: Floats
    """The greatest size."""
    greatest: Floats
    least: Floats
    """Factored, with the live load on all spans or none."""
    tributary_area: Floats
    """Summed over the levels above."""
    tributary_dead: Floats
    tributary_live: Floats
    reduced_live: Floats
    """The tributary live load, with that of the floors reduced and that of the roof whole."""


def _from_top(values: Floats) -> Floats:
    return values[::-1].cumsum(axis=0)[::-1]


def column_schedule(
    building: Building, levels: list[Level], response: Response, added: Combinations
) -> ColumnSchedule:
    own_weight, (along_x, along_y) = column_weights(building, levels[0]), levels[0].runs
    loads = np.array([[level.reactions, level.tributary] for level in levels])
    loads[:, :, 0] += own_weight[:, None]
    gravity, by_area = _from_top(loads).transpose(1, 2, 0, 3)

    x, y = (own.columns[..., 0] for own in response.directions)
    swayed = -np.tensordot(added.lateral, (x + y.swapaxes(2, 3)).reshape(4, len(levels), -1), 1)
    factors = along_x.solution.cases.factors
    uniform = np.column_stack([factors.max(axis=(2, 3)), [factors[0].min(), 0]])
    factored = np.concatenate(
        [np.tensordot(uniform.T, gravity, 1), np.tensordot(added.gravity.T, gravity, 1) + swayed]
    )

    area = np.outer(along_x.batch.strip.width, along_y.batch.strip.width).ravel()
    cantilevers = np.zeros((len(along_x.frames), len(along_y.frames)))
    cantilevers[:, [0, -1]] += along_x.batch.cantilever[0, [0, -1]]
    cantilevers[[0, -1]] += along_y.batch.cantilever[0, [0, -1], None]
    heaviest = max([building.loads.live, *(panel.live or 0 for panel in building.panels)])
    floors, roof = np.arange(len(levels))[::-1], by_area[1, -1]
    reduction = [
        live_load_reduction(
            area=count * area, element_factor=4 - cantilevers.ravel(), floors=count, live=heaviest
        )
        for count in floors.tolist()
    ]
    return ColumnSchedule(
        gravity[0],
        gravity[1],
        np.abs(swayed).max(axis=0),
        factored.max(axis=0),
        factored.min(axis=0),
        np.outer(floors + 1, area),
        by_area[0],
        by_area[1],
        roof + (by_area[1] - roof) * reduction,
    )
