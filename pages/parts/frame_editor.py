"""A frame's inputs, and its drawings."""

from collections.abc import Callable
from itertools import zip_longest
from typing import Any

import streamlit as st

from efm.charts.elevation import elevation_figure
from efm.charts.plan import plan_figure
from efm.models.frame import MAX_SPANS
from efm.reports.findings import headlines
from efm.subframe.records import frame_result
from pages.parts import frame_form, slab_form, span_edits, support_form
from pages.parts.desk import Desk, Document
from pages.parts.display import chart, warning_box
from pages.parts.form import Form
from pages.parts.shell import link_to
from pages.parts.workspace import STRAY_LOADS, Workspace


def inputs(workspace: Workspace) -> None:
    """Only one tab's inputs are built, as all of them would double the time of an edit."""
    tabs = dict(
        zip(_TABS, st.tabs(list(_TABS), key="frame-inputs", on_change="rerun"), strict=True)
    )
    shown = workspace.tab if workspace.tab in tabs else next(iter(tabs))
    form, (build, keys) = Form(workspace), _TABS[shown]
    with tabs[shown]:
        build(form)
    draft = {key: value for key, value in form.seed.items() if key not in keys} | form.entries
    if len(draft["spans"]) > len(form.seed["spans"]):
        _restructure(workspace, span_edits.with_supports_for(draft))
        st.rerun()
    if (ends := span_edits.ends_of(form.seed)) != span_edits.ends_of(draft):
        _restructure(workspace, span_edits.with_ends_matched(draft, ends, workspace))
        st.rerun()
    workspace.propose(draft)
    form.show(workspace.faults)
    # The tab that was left is built once more first, so that its last edit is taken.
    workspace.tab = next((name for name, tab in tabs.items() if tab.open), shown)
    if workspace.tab != shown:
        workspace.reseed()
        st.rerun()


def _restructure(desk: Desk[Any], document: Document) -> None:
    desk.propose(document)
    desk.reseed()


def _slab_and_spans(form: Form) -> None:
    desk, before = form.desk, form.seed["spans"]
    frame_form.slab(form)
    form.entries["spans"] = [
        span | {"loads": old.get("loads", [])}
        for span, old in zip_longest(frame_form.spans(form), before, fillvalue=Document())
    ]
    st.caption(
        """Any value may carry its own unit, such as 7 in or 17'-6". Tables take a paste from a """
        "spreadsheet."
    )
    with st.container(horizontal=True):
        st.button(
            "Add a span",
            icon=":material/add:",
            disabled=len(before) >= MAX_SPANS,
            on_click=desk.after_edit(
                lambda: _restructure(desk, span_edits.with_span_added(desk.draft))
            ),
        )
        with st.popover(
            "Remove a span",
            icon=":material/delete:",
            disabled=len(before) == 1,
            key=desk.key("remove"),
        ):
            text = "Its loads and one support go with it."
            number = st.selectbox("Span", range(1, len(before) + 1), len(before) - 1, help=text)
            st.button(
                "Remove",
                on_click=desk.after_edit(
                    lambda: _restructure(desk, span_edits.with_span_removed(desk.draft, number - 1))
                ),
            )


def _supports(form: Form) -> None:
    form.entries["supports"] = support_form.supports(form)


def _loads(form: Form) -> None:
    slab_form.loads(form)
    st.markdown("**Loads on single spans**")
    loads, strays = frame_form.span_loads(form)
    spans = zip(form.seed["spans"], loads, strict=True)
    form.entries["spans"] = [span | {"loads": own} for span, own in spans]
    form.entries |= {STRAY_LOADS: strays} if strays else {}


# What builds each tab, and the keys that it may leave out of the model.
_TABS: dict[str, tuple[Callable[[Form], None], tuple[str, ...]]] = {
    "Slab and spans": (_slab_and_spans, ()),
    "Supports": (_supports, ()),
    "Loads": (_loads, (STRAY_LOADS,)),
    "Materials and code": (slab_form.materials, ("title",)),
    "Design": (slab_form.reinforcement, ("steel", "reinforcement", "design", "prices", "carbon")),
}


def drawings(workspace: Workspace) -> None:
    chart(elevation_figure(workspace.frame), "elevation")
    chart(plan_figure(workspace.frame), "plan")
    st.caption(
        "Elevation and plan, to scale; point at a part for its size. Without a cantilever, the "
        "frame and its load end at the column's centre-line."
    )
    result = frame_result(workspace.solution)
    hogging, sagging, *_ = headlines(result)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"Greatest hogging **{hogging.text}**, sagging **{sagging.text}**", width="stretch"
        )
        link_to("Frame results", "See the results")
    warning_box(result.warnings)
