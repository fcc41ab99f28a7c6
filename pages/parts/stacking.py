"""From a floor to a building, and back."""

from contextlib import suppress

from efm.models.building import Building
from efm.models.errors import ModelError
from efm.models.files import load
from efm.models.floor import Floor
from efm.models.validation import AnyModel
from pages.parts.desk import Document

BUILDING_KEYS = ("storeys", "lateral", "walls", "braces")


def as_building(floor: Floor, like: Building | None = None) -> Document:
    """With another's storeys, load and walls, or else a first guess for the visitor to change."""
    document = {key: own for key, own in floor.to_dict().items() if key != "study"}
    storeys = min(max(1 + document["loads"].pop("storeys_above", 0), 2), 20)
    document["loads"].pop("redistribution", None)
    heights = []
    for support in (*document.get("typical", {}).values(), *document.get("supports", ())):
        support.pop("above", None)
        if column := support.get("below"):
            heights.append(column.pop("height"))
            column.pop("far_end", None)
    own = {"storeys": {"heights": heights[:1] * storeys}, "lateral": {"coefficient": 0.1, "Cd": 4}}
    if like:
        own = {
            key: part for key, part in like.written_out(floor.units).items() if key in BUILDING_KEYS
        }
    return document | {"kind": "building"} | own


def lowest_floor(building: Building, former: Floor | Building | None) -> AnyModel:
    """With the levels above on its columns, and the ranges of the floor that it was made from."""
    document = building.floors[0].to_dict()
    document["loads"]["storeys_above"] = len(building.floors) - 1
    if isinstance(former, Floor) and former.study and former.title == building.title:
        with suppress(ModelError):
            return load(document | {"study": former.written_out(building.units)["study"]})
    return load(document)
