"""What a building has beyond its floor: storeys, the lateral load, walls and braces."""

from typing import Any

import streamlit as st

from efm.codes.standard_2800 import SOILS
from efm.models.units import AREA, AREA_LOAD, FORCE, LENGTH, LINE_LOAD, SIZE, STRESS
from pages.parts.desk import Document
from pages.parts.form import Field, Form
from pages.parts.stacking import BUILDING_KEYS
from pages.parts.workspace import Workspace

_SOURCES = {"standard_2800": "Standard 2800", "coefficient": "Coefficient", "forces": "Own forces"}
_EACH_WAY = "One value, or two for x and y, such as “6, 5”."
_ENDS = (
    Field("start", "From", "A column, such as B1.", None),
    Field("end", "To", "Another column on the same grid line.", None),
)
_BRACING = {
    "walls": (*_ENDS, Field("thickness", "Thickness", "t of the web.", SIZE)),
    "braces": (
        *_ENDS,
        Field("A", "Area", "A of one diagonal of the X.", AREA),
        Field("E", "E", "Blank for steel.", STRESS),
    ),
}


def inputs(workspace: Workspace) -> None:
    form, tabs = Form(workspace), st.tabs(["Storeys", "Load", "Walls", "Options"])
    with tabs[0]:
        _storeys(form)
    with tabs[1]:
        _load(form)
    with tabs[2]:
        bracing = {name: _bracing(form, name) for name in _BRACING}
    with tabs[3]:
        _options(form)
    kept = {key: value for key, value in workspace.draft.items() if key not in BUILDING_KEYS}
    workspace.propose(kept | {"storeys": {}, "lateral": {}} | form.entries | bracing)
    form.show(workspace.faults)


def _storeys(form: Form) -> None:
    text = "hs, between slab mid-depths, from the ground up. “3.6, 4 x 3.2” gives five."
    form.row(Field("storeys.heights", "Storey heights", text, LENGTH, several=True))
    bases = {"fixed": "Fixed", "pinned": "Pinned"}
    form.row(Field("storeys.base", "Bases", "Of the columns.", options=bases, default="fixed"))
    form.row(
        Field("storeys.roof.dead", "Roof dead", "D, superimposed.", AREA_LOAD, blank="as floors"),
        Field("storeys.roof.live", "Roof live", "L on the roof.", AREA_LOAD, blank="as floors"),
    )
    form.row(
        Field("storeys.roof.facade", "Parapet", "w along the edge.", LINE_LOAD, blank="as facade")
    )


def _each_way(key: str, label: str, text: str, blank: str = "required") -> Field:
    return Field(
        f"lateral.{key}", label, f"{text} {_EACH_WAY}", blank=blank, several=True, lone=True
    )


def _load(form: Form) -> None:
    given = next((key for key in _SOURCES if key in form.seed["lateral"]), "coefficient")
    source = st.selectbox(
        "Lateral load",
        list(_SOURCES),
        list(_SOURCES).index(given),
        _SOURCES.__getitem__,
        key=form.desk.key("source"),
        help="E, at strength level.",
    )
    period = _each_way("period", "Period (s)", "T.", "empirical")
    if source == "standard_2800":
        soils = {name: name for name in SOILS}
        form.row(
            Field("lateral.standard_2800.A", "Acceleration A", "0.35, 0.30, 0.25 or 0.20 of g."),
            Field("lateral.standard_2800.soil", "Soil", "Its type.", options=soils),
        )
        form.row(
            Field("lateral.standard_2800.I", "Importance I", "From 0.8 to 1.4.", blank="1"),
            _each_way("standard_2800.Ru", "Behaviour Ru", "Ru of the lateral system."),
        )
    elif source == "coefficient":
        form.row(_each_way("coefficient", "Coefficient C", "C, the base shear over the weight."))
    else:
        text = "F on each level, from the lowest up."
        for axis in "xy":
            key, label = f"lateral.forces.{axis}", f"Forces along {axis}"
            form.row(Field(key, label, text, FORCE, blank="none", several=True))
    amplified = _each_way("Cd", "Drift factor Cd", "Cd, on the elastic drift; 1 for wind.")
    form.row(amplified, *[period] * (source != "forces"))


def _bracing(form: Form, name: str) -> list[Document]:
    st.markdown(f"**{name.capitalize()}**, over the whole height")
    rows = [
        part | dict(zip(("start", "end"), part.get("between", ()), strict=False))
        for part in form.seed.get(name, ())
    ]
    edited: list[dict[str, Any]] = form.table(name, _BRACING[name], rows, (name,))
    ends = [[row.pop(key) for key in ("start", "end") if key in row] for row in edited]
    return [{"between": own} | row for own, row in zip(ends, edited, strict=True) if own or row]


def _options(form: Form) -> None:
    def field(key: str, label: str, text: str, blank: str) -> Field:
        return Field(f"lateral.{key}", label, text, blank=blank)

    heavy = "Give both to replace the code's factors beside the lateral load."
    form.row(
        field("drift_limit", "Drift limit", "On Cd·Δ over the storey's height.", "by 2800"),
        field("eccentricity", "Eccentricity", "e, as a share of the floor's width.", "5%"),
    )
    form.row(
        field("live_share", "Live in weight", "The share of L in the seismic weight W.", "20%"),
        field("orthogonal", "At right angles", "The share of the other direction's E.", "30%"),
    )
    form.row(
        field("factors.dead", "Dead factor", f"γD. {heavy}", "by the code"),
        field("factors.live", "Live factor", f"γL. {heavy}", "by the code"),
    )
    form.row(
        field("vertical", "Vertical", "Ev, the share of D that is added and taken off.", "none"),
        field("stiffness.slab", "Slab-beam I", "The share of the gross I that counts.", "0.25"),
    )
    form.row(
        field("stiffness.columns", "Column I", "The share of the gross I that counts.", "1"),
        field("stiffness.walls", "Wall I", "The share of the gross stiffness that counts.", "0.35"),
    )
