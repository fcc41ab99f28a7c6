"""Refusals: where the input is wrong, and how to mend it."""

from typing import NamedTuple

Place = tuple[str | int, ...]

_LISTS = (
    "spans",
    "supports",
    "loads",
    "bays",
    "sides",
    "panels",
    "nodes",
    "members",
    "walls",
    "braces",
    "sections",
)


class Fault(NamedTuple):
    place: Place
    """Keys, and indices from 0, down to the value."""
    message: str
    name: str = ""
    """What the entry of a list calls itself, such as a floor's "C2"."""

    def __str__(self) -> str:
        words: list[str] = []
        for step in self.place:
            if isinstance(step, int) and words:
                words[-1] = f"{words[-1][:-1] if words[-1] in _LISTS else words[-1]} {step + 1}"
                words[-1] += f" ({self.name})" if self.name else ""
            else:
                words.append(str(step))
        return f"{', '.join(words)}: {self.message}" if words else self.message


class ModelError(ValueError):
    """Input that is refused. The message has one line for each fault."""

    def __init__(self, *faults: Fault) -> None:
        super().__init__(*faults)
        self.faults = faults

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


def refusal(message: str, *place: str | int) -> ModelError:
    """The error for a single fault."""
    return ModelError(Fault(place, message))


def quoted(value: object) -> str:
    """A user's value as a message repeats it: short, and on one line."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, dict):
        return "a table"
    if isinstance(value, list | tuple):
        return f"a list of {len(value)}"
    if value is None:
        return "an empty value"
    text = " ".join(str(value).split())
    text = "".join(letter if letter.isprintable() else "?" for letter in text[:41])
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text
