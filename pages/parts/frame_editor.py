"""A frame's inputs, and its drawings."""

import streamlit as st

from efm.charts.elevation import elevation_figure
from efm.charts.plan import plan_figure
from efm.models.frame import MAX_SPANS
from efm.reports.findings import headlines
from efm.subframe.records import frame_result
from pages.parts import frame_form, slab_form, span_edits, support_form
from pages.parts.desk import Document
from pages.parts.display import chart, plain
from pages.parts.form import Form
from pages.parts.shell import link_to
from pages.parts.workspace import STRAY_LOADS, Workspace


def inputs(workspace: Workspace) -> None:
    form = Form(workspace)
    count = len(form.seed["spans"])

    def restructure(document: Document) -> None:
        workspace.propose(document)
        workspace.reseed()

    tabs = st.tabs(["Slab and spans", "Supports", "Loads", "Materials and code", "Design"])
    with tabs[0]:
        frame_form.slab(form)
        spans = frame_form.spans(form)
        st.caption(
            """Any value may carry its own unit, such as 7 in or 17'-6". """
            "Tables take a paste from a spreadsheet."
        )
        with st.container(horizontal=True):
            st.button(
                "Add a span",
                icon=":material/add:",
                disabled=count >= MAX_SPANS,
                on_click=lambda: restructure(span_edits.with_span_added(workspace.draft)),
            )
            with st.popover(
                "Remove a span",
                icon=":material/delete:",
                disabled=count == 1,
                key=workspace.key("remove"),
            ):
                number = st.selectbox(
                    "Span",
                    range(1, count + 1),
                    index=count - 1,
                    help="Its loads and one support go with it.",
                )
                st.button(
                    "Remove",
                    on_click=lambda: restructure(
                        span_edits.with_span_removed(workspace.draft, number - 1)
                    ),
                )
    with tabs[1]:
        supports = support_form.supports(form)
    with tabs[2]:
        slab_form.loads(form)
        st.markdown("**Loads on single spans**")
        span_loads, strays = frame_form.span_loads(form)
    with tabs[3]:
        slab_form.materials(form)
    with tabs[4]:
        slab_form.reinforcement(form)

    draft = {
        "format": 1,
        "kind": "frame",
        "units": form.units,
        **form.entries,
        "supports": supports,
    }
    draft |= {key: form.seed[key] for key in ("plate", "study") if key in form.seed}
    draft |= {STRAY_LOADS: strays} if strays else {}
    span_loads += [[] for _ in spans[count:]]
    draft["spans"] = [span | {"loads": own} for span, own in zip(spans, span_loads, strict=True)]
    if len(spans) > count:
        restructure(span_edits.with_supports_for(draft))
        st.rerun()
    if (ends := span_edits.ends_of(form.seed)) != span_edits.ends_of(draft):
        restructure(span_edits.with_ends_matched(draft, ends, workspace))
        st.rerun()
    workspace.propose(draft)
    form.show(workspace.faults)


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
    for warning in result.warnings[:5]:
        st.warning(plain(warning), icon=":material/warning:")
