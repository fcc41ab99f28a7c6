"""One visitor's plane frame, with each method's solution once it has been asked for."""

from contextlib import nullcontext
from dataclasses import dataclass, field

import streamlit as st

from efm.frames.methods import solve_frame
from efm.frames.outlines import Outline, outline_of
from efm.frames.records import PlaneFrameResult, plane_frame_result
from efm.frames.skeleton import Solved
from efm.models.errors import ModelError
from efm.models.plane_frame import PlaneFrame
from pages.parts import heavy
from pages.parts.desk import Desk
from pages.parts.heavy import TimeIsUp

LIGHT_MEMBERS = 1000
"""Beyond this many, only the matrix method follows an edit at once."""


def pushed(frame: PlaneFrame) -> Solved:
    """By the nonlinear method, with its progress shown. A click elsewhere ends it."""
    with heavy.turn() as rest:
        words = st.empty()

        def watch(factor: float, hinges: int) -> None:
            words.caption(f"Pushing: {factor:.3g} times the load, with {hinges} hinges so far.")
            rest()

        try:
            return solve_frame(frame, "nonlinear", watch)
        finally:
            words.empty()


@dataclass
class PlaneDesk(Desk[PlaneFrame]):
    outline: Outline = field(default_factory=Outline)
    """What the quick form shows: the last frame that it could have built."""
    _solved: dict[str, Solved | str] = field(default_factory=dict)

    def _accept(self, model: PlaneFrame) -> None:
        self._solved, self.model = {"matrix": solve_frame(model)}, model
        self.outline = outline_of(model) or self.outline

    def solved(self, method: str) -> Solved | str:
        """Or the reason that the method does not apply."""
        if method not in self._solved:
            try:
                self._solved[method] = self._solve(method)
            except TimeIsUp as error:
                return error.faults[0].message
            except ModelError as error:
                self._solved[method] = error.faults[0].message
        return self._solved[method]

    def _solve(self, method: str) -> Solved:
        if method == "nonlinear":
            return pushed(self.model)
        with heavy.turn() if len(self.model.members) > LIGHT_MEMBERS else nullcontext():
            return solve_frame(self.model, method)

    @property
    def first(self) -> Solved:
        solved = self._solved["matrix"]
        assert isinstance(solved, Solved)
        return solved

    def result(self, solved: Solved) -> PlaneFrameResult:
        return plane_frame_result(self.model, solved)
