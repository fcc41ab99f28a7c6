"""From a document to a model, or to the list of everything that is wrong with it."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from efm.models.building import Building
from efm.models.building_consistency import building_faults
from efm.models.consistency import frame_faults
from efm.models.errors import Fault, ModelError, quoted, refusal
from efm.models.fields import Choice, Reading, one_of
from efm.models.floor import MAX_BAYS, Floor, GridModel, Model
from efm.models.floor_consistency import floor_faults, named
from efm.models.frame import Frame
from efm.models.frame_document import fill_in_typical, is_inherited_fault
from efm.models.plane_frame import MAX_MEMBERS, MAX_SECTIONS, PlaneFrame
from efm.models.plane_frame_consistency import plane_frame_faults
from efm.models.roof_grid import RoofGrid, roof_faults
from efm.models.schema_faults import schema_fault
from efm.models.section import MAX_POINTS, Section
from efm.models.section_consistency import section_faults
from efm.models.typical import Table
from efm.models.units import SYSTEMS

FORMAT = 1

AnyModel = Model | Building | RoofGrid | PlaneFrame | Section

# Each kind's class, and its faults between values.
_MODELS: dict[str, tuple[type[AnyModel], Callable[[Any], Iterator[Fault]]]] = {
    "frame": (Frame, frame_faults),
    "floor": (Floor, floor_faults),
    "building": (Building, building_faults),
    "roof-grid": (RoofGrid, roof_faults),
    "plane-frame": (PlaneFrame, plane_frame_faults),
    "section": (Section, section_faults),
}
_TELLTALES = {
    "site": "roof-grid",
    "storeys": "building",
    "grid": "floor",
    "nodes": "plane-frame",
    "shape": "section",
}
_KINDS = Choice(*_MODELS)
_UNITS = Choice(*SYSTEMS)
_DEEPEST = 12
_LONGEST = {
    "plane-frame": {
        "members": MAX_MEMBERS,
        "nodes": 2 * MAX_MEMBERS,
        "loads": 5 * MAX_MEMBERS,
        "sections": MAX_SECTIONS,
    },
    "section": {"loads": MAX_POINTS},
}


def validate(source: Mapping[str, Any]) -> AnyModel:
    """The model that a document describes. The document is left as it is."""
    document = _plain(source, _DEEPEST)
    faults = list(_header(document))
    units = _UNITS.find(document.get("units"))
    likely = (kind for key, kind in _TELLTALES.items() if key in document)
    kind = _KINDS.find(document.get("kind")) or next(likely, "frame")
    document |= {"format": FORMAT, "kind": kind}
    (root, between_values), own = _MODELS[kind], {}
    if root is Frame:
        own = fill_in_typical(document, units, faults)
    _refuse_long_lists(document, _LONGEST.get(kind, {}))
    _refuse_large_grid(document)
    try:
        model = root.model_validate(document, context=Reading(units))
    except ValidationError as error:
        found = (schema_fault(details, root) for details in error.errors())
        faults += [each for each in found if not (own and is_inherited_fault(each, own, faults))]
        model = root.model_validate(document, context=Reading(units, salvage=True))
    refused = {fault.place for fault in faults}
    for fault in between_values(model if units else model.model_copy(update={"units": "SI"})):
        if not any(fault.place[:depth] in refused for depth in range(1, len(fault.place) + 1)):
            faults.append(fault)
    if faults:
        raise ModelError(*(named(model, f) if isinstance(model, GridModel) else f for f in faults))
    return model


def _plain(value: Any, depth: int) -> Any:
    """A copy in dicts and lists. No key of a model lies as deep as the copy goes."""
    if isinstance(value, float | int | str):
        return value
    if isinstance(value, Mapping):
        return {str(key): _plain(item, depth - 1) for key, item in value.items() if depth}
    if isinstance(value, list | tuple):
        return [_plain(item, depth - 1) for item in value if depth]
    return value


def _header(document: Table) -> Iterator[Fault]:
    """Faults of `format` and `kind`. A file of another format or kind is not read further."""
    version, kind = document.get("format"), document.get("kind")
    if version is None and {"method", "warnings"} <= document.keys():
        raise refusal("this file holds results; open the model that they came from")
    if version is None:
        yield Fault(("format",), f"is missing; start the file with format = {FORMAT}")
    elif type(version) is int and version > FORMAT:
        raise refusal(f"{version} is newer than this efm reads, {FORMAT}; upgrade efm", "format")
    elif isinstance(version, bool) or version != FORMAT:
        yield Fault(("format",), f"{quoted(version)} is not a format; write format = {FORMAT}")
    if kind is None:
        yield Fault(("kind",), f"is missing; {one_of(_KINDS.options)}")
    elif not _KINDS.find(kind):
        raise refusal(
            f"{quoted(kind)} is not a kind that this efm reads; {one_of(_KINDS.options)}", "kind"
        )


def _refuse_long_lists(document: Table, longest: dict[str, int]) -> None:
    for key, most in longest.items():
        if isinstance(own := document.get(key), list) and len(own) > most:
            raise refusal(f"{len(own):,} are over the limit of {most:,} {key}; use fewer", key)


def _refuse_large_grid(document: Table) -> None:
    grid = document.get("grid")
    faults = [
        Fault(("grid", key), f"{len(bays)} are over the limit of {MAX_BAYS} bays; use fewer")
        for key, bays in (grid.items() if isinstance(grid, dict) else ())
        if key in ("x", "y") and isinstance(bays, list) and len(bays) > MAX_BAYS
    ]
    if faults:
        raise ModelError(*faults)
