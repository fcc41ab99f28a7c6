"""Solving the current model as a plate, with its progress shown."""

from time import monotonic

import streamlit as st

from efm.models.plate_options import MAX_CELLS, PlateOptions
from efm.plate.method import PlateAnalysis
from efm.slabs import plate_analysis
from pages.parts import heavy
from pages.parts.workspace import Workspace

# A bar that is gone sooner than this would only flicker.
_PATIENCE = 0.3


def plate_with_progress(workspace: Workspace, joint: str | None = None) -> PlateAnalysis:
    """By the model's own joint, or by another. A click elsewhere ends it at its next step."""
    options = workspace.slab.plate or PlateOptions.model_construct()
    joint = joint or options.joint
    if joint not in workspace.plates:
        start, bar, stop = monotonic(), st.empty(), st.empty()

        def show(done: float, text: str) -> None:
            if monotonic() - start > _PATIENCE:
                bar.progress(done, text)
            rest()

        model = workspace.slab.model_copy(
            update={"plate": options.model_copy(update={"joint": joint})}
        )
        stop.caption("Solving the plate. Opening another page stops it.")
        try:
            with heavy.turn() as rest:
                most = heavy.MOST_PLATE_CELLS if heavy.IS_HOSTED else MAX_CELLS
                workspace.plates[joint] = plate_analysis(model, show, most)
        finally:
            bar.empty()
            stop.empty()
    return workspace.plates[joint]
