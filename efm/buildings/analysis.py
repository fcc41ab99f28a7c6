"""The steps of a building's analysis."""

from typing import NamedTuple

from efm.buildings.column_schedule import ColumnSchedule, column_schedule
from efm.buildings.combinations import Combinations, combinations
from efm.buildings.drifts import Drifts, drifts_along
from efm.buildings.forces import LateralLoad, lateral_load
from efm.buildings.gravity import Level, Weights, levels_of, weights_of
from efm.buildings.response import Response, respond
from efm.models.building import Building

METHOD = "matrix"


class BuildingAnalysis(NamedTuple):
    """All the working, in SI base units. `loads` and `drifts` are by axis."""

    building: Building
    levels: list[Level]
    weights: Weights
    loads: list[LateralLoad]
    response: Response
    drifts: list[Drifts]
    combinations: Combinations
    columns: ColumnSchedule


def analyse_building(building: Building) -> BuildingAnalysis:
    levels = levels_of(building)
    weights = weights_of(building, levels)
    loads = [lateral_load(building, weights.seismic, axis) for axis in (0, 1)]
    response = respond(building, levels, weights.centre, loads)
    drifts = [drifts_along(building, weights, loads[axis], response, axis) for axis in (0, 1)]
    added = combinations(building, loads)
    columns = column_schedule(building, levels, response, added)
    return BuildingAnalysis(building, levels, weights, loads, response, drifts, added, columns)
