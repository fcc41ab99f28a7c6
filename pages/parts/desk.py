"""A model under edit. It outlives the widgets, which only edit it."""

import json
import secrets
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from efm.models.errors import Fault, ModelError, refusal
from efm.models.files import MAX_BYTES, load
from efm.models.links import packed, unpacked
from efm.models.validation import AnyModel

if TYPE_CHECKING:
    from pages.parts.study_runs import Runs

Document = dict[str, Any]
Kind = TypeVar("Kind", bound=AnyModel)

# Of the steps that can be undone: their count, and their letters in all.
_MOST_STEPS, _MOST_KEPT = 50, 2_000_000


@dataclass
class Desk(ABC, Generic[Kind]):
    on_edit: Callable[["Desk[Any]"], None] | None = None
    model: Kind = field(init=False)
    """The last model that was accepted."""
    draft: Document = field(init=False)
    """What the visitor has entered, right or wrong."""
    seed: Document = field(init=False)
    """What the widgets started from. A table loses its edits if its data changes under it."""
    faults: tuple[Fault, ...] = ()
    revision: int = field(default_factory=lambda: secrets.randbelow(10**9))
    """Part of every widget's key, so that a new seed gives new widgets. It starts anywhere, so
    that a browser's entries from before a restart cannot land in another model's widgets."""
    runs: "Runs | None" = None
    """Of the last study, which may be of an earlier state of the model."""
    history: list[str] = field(default_factory=list)
    """Each state so far, packed. The last is the present one."""

    pending: Callable[[], None] | None = None
    """What a click has asked for, until the form has been read."""

    @abstractmethod
    def _accept(self, model: Any) -> None:
        """Raises `ModelError`, and changes nothing, if the model cannot be analysed."""

    def _built(self, draft: Document) -> Document:
        return draft

    def open(self, model: Kind, units: str | None = None) -> None:
        """Make a model the current one. If it cannot be analysed, nothing changes."""
        document = model.written_out(units or model.units)
        self._accept(load(document) if units else model)
        self.draft, self.faults, self.runs = document, (), self.runs if units else None
        self.reseed()
        self._record()

    def propose(self, draft: Document) -> None:
        """Take an edit. A bad one is kept for mending, and the last good model stays."""
        if draft != self.draft:
            self._try(draft)
            self._record()

    def _try(self, draft: Document) -> None:
        self.draft, self.faults = draft, ()
        try:
            model = load(self._built(draft))
            if model != self.model:
                self._accept(model)
        except ModelError as error:
            self.faults = error.faults

    def _record(self) -> None:
        state = packed_state(self.model, self.draft if self.faults else None)
        if self.history[-1:] != [state]:
            self.history.append(state)
            while self.history[1:] and (
                len(self.history) > _MOST_STEPS or sum(map(len, self.history)) > _MOST_KEPT
            ):
                del self.history[0]
            if self.on_edit:
                self.on_edit(self)

    def resume(self, model: Kind, draft: Document | None) -> None:
        """A state as `unpacked_state` gives it."""
        self._accept(model)
        self.draft, self.faults = model.written_out(model.units), ()
        if draft:
            self._try(draft)
        self.reseed()
        self._record()

    def undo(self) -> None:
        if len(self.history) > 1:
            model, draft = unpacked_state(self.history[-2])
            del self.history[-2:]
            self.resume(model, draft)

    def after_edit(self, action: Callable[..., None]) -> Callable[..., None]:
        """A callback that waits for `Form.show`.

        Callbacks run before the page. One that gave new widgets would drop a value just typed.
        """

        def ask(*arguments: Any) -> None:
            self.pending = partial(action, *arguments)

        return ask

    def reseed(self) -> None:
        self.seed, self.pending = self.draft, None
        self.revision += 1

    def key(self, name: str) -> str:
        return f"{name}-{self.revision}"


def packed_state(model: AnyModel, draft: Document | None = None) -> str:
    return packed([model.to_dict(), draft])


def unpacked_state(text: str) -> tuple[Any, Document | None]:
    """The last good model, and the draft if that was refused."""
    try:
        model, draft = json.loads(unpacked(text, 10 * MAX_BYTES))
        return load(dict(model)), dict(draft) if draft else None
    except (ValueError, TypeError, RecursionError):
        raise refusal("what this tab had kept no longer opens") from None
