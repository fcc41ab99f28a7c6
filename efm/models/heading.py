"""What every kind of model begins with, and how it is written back."""

from typing import Annotated, Any, Literal

from efm.models.fields import Choice, Part, Text
from efm.models.units import SYSTEMS


class Headed(Part):
    format: Literal[1]
    kind: str
    title: Annotated[str, Text()] = ""
    units: Annotated[str, Choice(*SYSTEMS)]

    def written_out(self, units: str) -> dict[str, Any]:
        """The model's document in any unit system."""
        return self.model_dump(mode="json", exclude_defaults=True, context=units) | {"units": units}

    def to_dict(self) -> dict[str, Any]:
        """The model as its file holds it: a new mapping that `efm.load` takes."""
        return self.written_out(self.units)


def noun_of(model: Headed) -> str:
    return model.kind.replace("-", " ")
