"""The inputs of a frame, tab by tab."""

from efm.models.frame import LOAD_VALUES
from efm.models.units import LENGTH, SIZE
from pages.parts.desk import Document
from pages.parts.form import Field, Form, without_blanks

_BAY = "l2, across the frame to the next column line, at the {} of the plan. 0 for a free edge."

_SPAN_FIELDS = (
    Field("length", "Length", "l1, between the centre-lines of the supports.", LENGTH),
    Field("thickness", "Slab", "h of this span. Blank takes the slab's thickness.", SIZE),
    Field("width", "Beam b", "The width b of a beam along the frame. Blank for none.", SIZE),
    Field("depth", "Beam h", "Its overall depth h, slab included.", SIZE),
    Field(
        "cantilever", "Cantilever", "The outer end is free. First or last span only.", default=False
    ),
)


def slab(form: Form) -> None:
    form.row(
        Field("slab.thickness", "Thickness", "h of the slab, unless a span has its own.", SIZE),
        Field("slab.bays.0", "Bay, side 1", _BAY.format("top"), LENGTH),
        Field("slab.bays.1", "Bay, side 2", _BAY.format("bottom"), LENGTH),
        Field(
            "slab.edge",
            "Edge",
            "e, from the column line to the slab edge, where a bay is 0.",
            LENGTH,
            blank="flush, if any",
        ),
    )
    entries = form.entries.setdefault("slab", {})
    entries["bays"] = [entries.get("bays", {}).get(side) for side in "01"]


def spans(form: Form) -> list[Document]:
    rows = [span | span.get("beam", {}) for span in form.seed["spans"]]
    edited = form.table("spans", _SPAN_FIELDS, rows, ("spans",), "Span", grows=True)
    for row in edited:
        if beam := {key: row.pop(key) for key in ("width", "depth") if key in row}:
            row["beam"] = beam
    return edited[: len(rows)] + [row for row in edited[len(rows) :] if any(row.values())]


def span_loads(form: Form) -> list[list[Document]]:
    """The loads of each span."""
    numbers = [str(number + 1) for number in range(len(form.seed["spans"]))]
    types = {
        name: f"{name.capitalize()} ({quantity.dimension.unit(form.units).label})"
        for name, quantity in LOAD_VALUES.items()
    }
    fields = (
        Field(
            "span", "Span", "Counted from the left.", options={n: n for n in numbers}, default="1"
        ),
        Field("case", "Case", "D or L.", options={"dead": "Dead", "live": "Live"}, default="dead"),
        Field(
            "type", "Type", "An area load covers the frame width.", options=types, default="point"
        ),
        Field(
            "first", "Value", "P, or w at the start, in the unit of its type. Downward is positive."
        ),
        Field(
            "last", "End value", "w at the end, for a triangle or a trapezoid. Blank is uniform."
        ),
        Field("start", "At/from", "a, from the span's left end.", LENGTH),
        Field("end", "To", "b, where a line or area load ends. Blank is the span's end.", LENGTH),
    )
    rows = [
        _load_row(number, load)
        for number, span in zip(numbers, form.seed["spans"], strict=True)
        for load in span.get("loads", ())
    ]
    by_span: dict[str, list[Document]] = {number: [] for number in numbers}
    for row in form.table("loads", fields, rows, ("spans", "loads")):
        if row.keys() - {"span", "case", "type"}:
            by_span[row.get("span", "1")].append(_load(row))
    return list(by_span.values())


def _load_row(span: str, load: Document) -> Document:
    value = load.get("value")
    first, last = value if isinstance(value, list) else (value, None)
    return load | {
        "span": span,
        "first": first,
        "last": last,
        "start": load.get("at", load.get("start")),
    }


def _load(row: Document) -> Document:
    return without_blanks(
        {
            "case": row.get("case"),
            "type": row.get("type"),
            "value": [row.get("first"), row["last"]] if "last" in row else row.get("first"),
            "at" if row.get("type") == "point" else "start": row.get("start"),
            "end": row.get("end"),
        }
    )
