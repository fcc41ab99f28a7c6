"""Two-way concrete slabs by the Equivalent Frame Method.

The names in `__all__` are public. Every submodule is internal, and may change.
"""

from efm.analysis import analyze, compare
from efm.buildings.design import BuildingDesign
from efm.buildings.records import BuildingResult
from efm.designing import design
from efm.frames.records import PlaneFrameResult
from efm.grids.records import RoofResult
from efm.models.building import Building
from efm.models.errors import ModelError
from efm.models.files import load, save
from efm.models.floor import Floor
from efm.models.frame import Frame
from efm.models.plane_frame import PlaneFrame
from efm.models.roof_grid import RoofGrid
from efm.models.section import Section
from efm.optimizing import optimize
from efm.results import Comparison, FloorResult, FrameResult
from efm.sections.records import SectionResult
from efm.slab_design.result import Design
from efm.studies.result import Optimum

__all__ = [
    "Building",
    "BuildingDesign",
    "BuildingResult",
    "Comparison",
    "Design",
    "Floor",
    "FloorResult",
    "Frame",
    "FrameResult",
    "ModelError",
    "Optimum",
    "PlaneFrame",
    "PlaneFrameResult",
    "RoofGrid",
    "RoofResult",
    "Section",
    "SectionResult",
    "analyze",
    "compare",
    "design",
    "load",
    "optimize",
    "save",
]
