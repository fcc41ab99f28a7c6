"""One visitor's slab, with their plane frame, section and roof grid."""

import os
import secrets
from collections.abc import Callable
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeVar

import streamlit as st

from efm.analysis import analyze
from efm.buildings.analysis import BuildingAnalysis, analyse_building
from efm.buildings.design import BuildingDetails, Designed
from efm.buildings.records import BuildingResult, building_result
from efm.examples import example
from efm.frames.outlines import Outline, storeyed_frame
from efm.grids.records import RoofResult
from efm.launcher import MODEL_VARIABLE
from efm.models.building import Building
from efm.models.errors import Fault, ModelError, quoted, refusal
from efm.models.files import load
from efm.models.floor import Floor, Model
from efm.models.frame import Frame, Support
from efm.models.roof_grid import RoofGrid
from efm.models.typical import DISPLACED_BY_WALL
from efm.models.validation import AnyModel
from efm.slabs import details_of, solution_of, solved
from efm.subframe.solution import Solution
from pages.parts import heavy
from pages.parts.desk import Desk, Document, packed_state, unpacked_state
from pages.parts.plane_desk import PlaneDesk
from pages.parts.section_desk import SectionDesk

if TYPE_CHECKING:
    from efm.plate.method import PlateAnalysis

FIRST_EXAMPLE = "drops-and-capitals"
STRAY_LOADS = "stray loads"
"""The key of a draft that keeps the rows of loads which name no span."""
LIGHT_PANELS = 150
"""Beyond this many, a design waits for its page and its turn, so that an edit stays quick."""
_OTHER_DESKS = {"roof-grid": "roof", "plane-frame": "plane", "section": "section"}
AnyDesk = TypeVar("AnyDesk", bound=Desk[Any])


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
    tab: str = ""
    """Of the inputs on the Geometry page."""
    opened: str = ""
    """The kind of a model that was just opened, which may belong on another page."""
    link_faults: tuple[Fault, ...] = ()
    """Of the link that the present page was opened by."""
    token: str = field(default_factory=secrets.token_hex)
    """Tells the visitor's tab that this is a new session."""
    edited: list[Desk[Any]] = field(default_factory=list)
    is_restored: bool = False
    set_aside: dict[int, Support] = field(default_factory=dict)
    """The end supports that a cantilever has displaced, in case it is switched off again."""
    former: Floor | Building | None = None
    """The building that a floor has replaced, or the reverse. It has what the other cannot hold."""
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
        model = self.model
        if self._details and (isinstance(model, Building) or self._details.method == self.method):
            return self._details
        solutions = solver() if solver else None
        with heavy.turn() if panels_of(model) > LIGHT_PANELS else nullcontext():
            if isinstance(model, Building):
                self._details = BuildingDetails(self.lateral)
            else:
                self._details = details_of(model, self.method, solutions)
        return self._details

    def _accept(self, model: Model | Building) -> None:
        if heavy.IS_HOSTED and (panels := panels_of(model)) > heavy.MOST_PANELS:
            message = (
                f"{panels:,} panels are over this shared server's limit of {heavy.MOST_PANELS}"
            )
            raise refusal(f"{message}; run efm on your own machine for more", "grid")
        floors = model.floors if isinstance(model, Building) else [model]
        solutions = [solved(each) for each in {id(each): each for each in floors}.values()]
        before = getattr(self, "model", model)
        if isinstance(before, Floor | Building) and (
            isinstance(before, Building) != isinstance(model, Building)
        ):
            self.former = before
        self.model, self.level, self.plates = model, min(self.level, len(floors) - 1), {}
        self._solution = self._details = self._lateral = None
        if not isinstance(self.slab, Floor):
            self.line, self._solution = "", solutions[0][0]
        elif self.line not in self.slab.frames:
            self.line = "2"

    def _built(self, draft: Document) -> Document:
        for row in draft.get(STRAY_LOADS, ()):
            given = (
                f"{quoted(row['span'])} is not a span" if "span" in row else "a load has no span"
            )
            raise refusal(f"{given}; give one from 1 to {len(draft['spans'])}", "spans", "loads")
        return draft | {"supports": list(map(_as_built, draft.get("supports", ())))}

    def desk_for(self, kind: str) -> Desk[Any]:
        desk: Desk[Any] = getattr(self, _OTHER_DESKS[kind]) if kind in _OTHER_DESKS else self
        return desk

    def open(self, model: AnyModel, units: str | None = None) -> None:
        """A model that is no slab is kept beside the slab, and not in its place."""
        if isinstance(model, Frame | Floor | Building):
            super().open(model, units)
            if not units:
                self.set_aside, self.chosen, self.method = {}, "", "exact"
        else:
            self.desk_for(model.kind).open(model)
        self._edited(self.desk_for(model.kind))
        self.opened = model.kind

    def _started(self, desk: AnyDesk, model: Any) -> AnyDesk:
        desk.open(model)
        desk.on_edit = self._edited
        return desk

    @cached_property
    def roof(self) -> RoofDesk:
        return self._started(RoofDesk(), example("roof-grid").model())

    @cached_property
    def plane(self) -> PlaneDesk:
        return self._started(PlaneDesk(), storeyed_frame(Outline()))

    @cached_property
    def section(self) -> SectionDesk:
        return self._started(SectionDesk(), example("column-section").model())

    def reseed(self) -> None:
        super().reseed()
        for name in vars(self).keys() & _OTHER_DESKS.values():
            getattr(self, name).reseed()

    @property
    def current(self) -> Desk[Any]:
        """The desk that the visitor last worked at."""
        return self.edited[-1] if self.edited else self

    def has_edited(self, desk: Desk[Any]) -> bool:
        return any(desk is own for own in self.edited)

    def _edited(self, desk: Desk[Any]) -> None:
        self.edited = [*(own for own in self.edited if own is not desk), desk]
        self.is_restored = True

    def snapshots(self) -> list[str]:
        former = [packed_state(self.former)] if self.former else []
        return former + [desk.history[-1] for desk in self.edited]

    def restore(self, snapshots: list[str]) -> None:
        """What the visitor's tab has kept. One that no longer opens is passed over."""
        for text in snapshots[: len(_OTHER_DESKS) + 2]:
            with suppress(ModelError):
                model, draft = unpacked_state(text)
                self.desk_for(model.kind).resume(model, draft)
                self._edited(self.desk_for(model.kind))
        self.is_restored = True


def panels_of(model: Model | Building) -> int:
    """A measure of the work in its design."""
    if isinstance(model, Frame):
        return len(model.spans)
    levels = len(model.storeys.heights) if isinstance(model, Building) else 1
    return levels * len(model.grid.x) * len(model.grid.y)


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
        # None of that is the visitor's own work.
        fresh.on_edit, fresh.is_restored = fresh._edited, False
        if not path:
            fresh.edited, fresh.opened = [], ""
        st.session_state.workspace = fresh
    current: Workspace = st.session_state.workspace
    return current
