"""One visitor's slab, with their roof grid and their plane frame."""

import os
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import streamlit as st

from efm.analysis import analyze, details_of, solution_of, solved
from efm.buildings.analysis import BuildingAnalysis, analyse_building
from efm.buildings.design import BuildingDetails, Designed
from efm.buildings.records import BuildingResult, building_result
from efm.examples import example
from efm.frames.outlines import storeyed_frame
from efm.grids.records import RoofResult
from efm.launcher import MODEL_VARIABLE
from efm.models.building import Building
from efm.models.errors import ModelError
from efm.models.files import load
from efm.models.floor import Floor, Model
from efm.models.frame import Frame, Support
from efm.models.plane_frame import PlaneFrame
from efm.models.roof_grid import RoofGrid
from efm.models.typical import DISPLACED_BY_WALL
from efm.models.validation import AnyModel
from efm.subframe.solution import Solution
from pages.parts.desk import Desk, Document
from pages.parts.plane_desk import PlaneDesk

if TYPE_CHECKING:
    from efm.plate.method import PlateAnalysis

FIRST_EXAMPLE = "drops-and-capitals"
_OWN_PAGES = {"roof-grid": "Roof grids", "plane-frame": "Plane frames"}


@dataclass
class RoofDesk(Desk[RoofGrid]):
    result: RoofResult = field(init=False)

    def _accept(self, model: RoofGrid) -> None:
        self.result, self.model = analyze(model), model


@dataclass
class Workspace(Desk[Model | Building]):
    level: int = 0
    """The level of a building that the results are shown for."""
    line: str = ""
    """The grid line of a floor that the results are shown for."""
    method: str = "exact"
    """Of the analysis that the design uses."""
    chosen: str = ""
    """The column, panel or side of a floor that is being edited."""
    page: str = ""
    next_page: str = ""
    """Where a file that was just opened belongs, if not on the present page."""
    set_aside: dict[int, Support] = field(default_factory=dict)
    """The end supports that a cantilever has displaced, in case it is switched off again."""
    plates: dict[str, "PlateAnalysis"] = field(default_factory=dict)
    """The model's solutions as a plate, by joint model."""
    _solution: Solution | None = None
    _details: Designed | None = None
    _lateral: tuple[BuildingAnalysis, BuildingResult] | None = None

    @property
    def slab(self) -> Model:
        return self.model.floors[self.level] if isinstance(self.model, Building) else self.model

    @property
    def frame(self) -> Frame:
        return self.slab.frames[self.line] if isinstance(self.slab, Floor) else self.slab

    @property
    def lateral(self) -> BuildingAnalysis:
        return self._swayed()[0]

    @property
    def lateral_result(self) -> BuildingResult:
        return self._swayed()[1]

    def _swayed(self) -> tuple[BuildingAnalysis, BuildingResult]:
        assert isinstance(self.model, Building)
        if self._lateral is None:
            found = analyse_building(self.model)
            self._lateral = found, building_result(found)
        return self._lateral

    def choose_level(self, level: int) -> None:
        self.level, self.plates = level, {}

    @property
    def solution(self) -> Solution:
        """Of the frame."""
        if self._solution is None or self._solution.batch.frames[0] is not self.frame:
            self._solution = solution_of(self.frame)
        return self._solution

    def design(self, solver: Callable[[], list[Solution]] | None = None) -> Designed:
        """Raises `ModelError` if the model cannot be designed."""
        if isinstance(self.model, Building):
            self._details = self._details or BuildingDetails(self.lateral)
        elif self._details is None or self._details.method != self.method:
            self._details = details_of(self.model, self.method, solver)
        return self._details

    def _accept(self, model: Model | Building) -> None:
        floors = model.floors if isinstance(model, Building) else [model]
        solutions = [solved(each) for each in {id(each): each for each in floors}.values()]
        self.model, self.level, self.plates = model, min(self.level, len(floors) - 1), {}
        self._solution = self._details = self._lateral = None
        if not isinstance(self.slab, Floor):
            self.line, self._solution = "", solutions[0][0]
        elif self.line not in self.slab.frames:
            self.line = "2"

    def _built(self, draft: Document) -> Document:
        return draft | {"supports": list(map(_as_built, draft.get("supports", ())))}

    def open(self, model: AnyModel, units: str | None = None) -> None:
        """A roof grid or a plane frame is kept beside the slab, and not in its place."""
        if isinstance(model, RoofGrid):
            self.roof.open(model)
        elif isinstance(model, PlaneFrame):
            self.plane.open(model)
        else:
            super().open(model, units)
            if not units:
                self.set_aside, self.chosen, self.method = {}, "", "exact"
        self.next_page = _OWN_PAGES.get(model.kind, "Geometry" * (self.page in _OWN_PAGES.values()))

    @cached_property
    def roof(self) -> RoofDesk:
        desk, first = RoofDesk(), example("roof-grid").model()
        assert isinstance(first, RoofGrid)
        desk.open(first)
        return desk

    @cached_property
    def plane(self) -> PlaneDesk:
        desk = PlaneDesk()
        desk.open(storeyed_frame(desk.outline))
        return desk

    def reseed(self) -> None:
        super().reseed()
        for name in ("roof", "plane"):
            if name in vars(self):
                getattr(self, name).reseed()


def _as_built(support: Document) -> Document:
    """The draft keeps the columns that a wall has displaced, in case it is removed again."""
    displaced = DISPLACED_BY_WALL if "wall" in support else ()
    return {key: part for key, part in support.items() if key not in displaced}


def workspace() -> Workspace:
    if "workspace" not in st.session_state:
        fresh = Workspace()
        fresh.open(example(FIRST_EXAMPLE).model())
        if path := os.environ.get(MODEL_VARIABLE):
            try:
                fresh.open(load(path))
            except ModelError:
                st.warning("The model that the server was started with no longer opens.")
        st.session_state.workspace = fresh
    current: Workspace = st.session_state.workspace
    return current
