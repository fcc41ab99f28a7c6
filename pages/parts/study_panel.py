"""What the two pages with a study share: starting it, its verdict, and adopting a result."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from efm.charts.study import history_figure, predictions_figure
from efm.models.errors import ModelError
from efm.models.files import load
from efm.optimizing import refuse_long_search
from efm.reports import study_tables
from efm.reports.study_tables import NETWORK_NAMES, SEARCH_NAMES, objective_heading
from efm.search.problem import size_of
from efm.studies.problems import ModelProblem
from efm.studies.result import Optimum, Proposal
from pages.parts import heavy
from pages.parts.desk import Desk
from pages.parts.display import chart, fault_list, plain, table
from pages.parts.study_runs import Runs

_ASKED = "study-asked"
_ABOUT = (
    "The genetic algorithm designs each candidate that it breeds. The surrogate trains two neural "
    "networks to propose candidates, and designs far fewer. Exhaustive designs them all."
)


def _ask(method: str, *, of_last_study: bool = False) -> None:
    st.session_state[_ASKED] = method, of_last_study


def controls(desk: Desk[Any], problem: ModelProblem) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        method = st.selectbox(
            "Method",
            list(SEARCH_NAMES),
            format_func=SEARCH_NAMES.__getitem__,
            help=_ABOUT,
            key="search",
        )
        st.number_input(
            "Seed", 0, 2**32 - 1, key="seed", width=90, help="The same seed gives the same result."
        )
    st.button(
        f"Search {size_of(problem.axes):,} candidates",
        type="primary",
        icon=":material/play_arrow:",
        key="start-study",
        width="stretch",
        disabled=bool(desk.faults),
        on_click=lambda: _ask(st.session_state.get("search", method)),
    )


def run_if_asked(desk: Desk[Any], problem: ModelProblem) -> None:
    if _ASKED not in st.session_state:
        return
    method, of_last_study = st.session_state.pop(_ASKED)
    if desk.faults and not of_last_study:
        return
    runs = desk.runs
    if runs is None or not (of_last_study or runs.is_of(problem)):
        runs = Runs(desk.model, problem)
    try:
        refuse_long_search(runs.problem, method)
    except ModelError as error:
        st.error(fault_list(error.faults), icon=":material/error:")
        return
    desk.runs = runs
    with st.container(key="running"):
        seed = st.session_state["seed"]
        runs.run(method, runs.seeds.get(method, seed) if of_last_study else seed)
    st.rerun()


def verdict(desk: Desk[Any], problem: ModelProblem) -> Optimum | None:
    """Of the latest search, if there is one."""
    if not desk.runs or not desk.runs.results:
        return None
    runs = desk.runs
    method, result = list(runs.results.items())[-1]
    text = f"**{plain(study_tables.saving(result))}** {study_tables.effort(result)}"
    if runs.adopted is desk.model:
        st.success("The chosen design is now the current model.", icon=":material/check_circle:")
    elif not runs.is_of(problem):
        st.warning(
            "The model or its study has changed since this search. Adopting a design from it "
            "would undo that change.",
            icon=":material/history:",
        )
    (st.info if result.best else st.error)(text, icon=":material/savings:" if result.best else None)
    for warning in result.warnings:
        st.caption(f":material/warning: {plain(warning)}")
    if not runs.ledgers[method].is_finished:
        if heavy.IS_HOSTED:
            st.caption(
                f"On this shared server a search runs for {heavy.LONGEST_TURN:g} seconds at a time."
            )
        _run_button(method, "Go on from here")
    return result


def _run_button(method: str, label: str) -> None:
    st.button(
        label, icon=":material/play_arrow:", on_click=lambda: _ask(method, of_last_study=True)
    )


def chosen_design(desk: Desk[Any], runs: Runs, named: Mapping[str, Proposal]) -> Proposal:
    proposals = {
        f"{name}: {study_tables.described(runs.problem, each)}": each
        for name, each in named.items()
    }
    # A box keeps its old choice and its old words for as long as it keeps its key.
    key = f"design-{hash(tuple(proposals))}"

    def adopt() -> None:
        study = {name: own for name, own in runs.model.to_dict().items() if name == "study"}
        desk.open(load(proposals[st.session_state[key]].model | study))
        desk.runs, runs.adopted = runs, desk.model

    with st.container(horizontal=True, vertical_alignment="bottom"):
        text = "The model as it stood is last in the list, so that you can go back to it."
        name = st.selectbox("Design", list(proposals), key=key, help=text)
        st.button("Make it the current model", type="primary", on_click=adopt)
    return proposals[name]


def networks(runs: Runs) -> None:
    result = runs.results.get("surrogate")
    if result is None:
        st.markdown("The networks are trained by the neural surrogate, which has not been run.")
        _run_button("surrogate", "Run the surrogate")
    elif not result.networks:
        st.markdown("No network was trained: there were too few candidates, or too few designs.")
    else:
        scores = {NETWORK_NAMES[each.name]: each for each in result.networks}
        chart(
            predictions_figure(scores, objective_heading(result.objective[0], result.units)),
            "networks",
        )
        table(study_tables.networks(result), runs.model.title)


def methods(runs: Runs) -> None:
    results = {method: runs.results[method] for method in SEARCH_NAMES if method in runs.results}
    first = next(iter(results.values()))
    name, ledgers = first.objective[0], {SEARCH_NAMES[each]: runs.ledgers[each] for each in results}
    chart(
        history_figure(ledgers, getattr(first.current, name), objective_heading(name, first.units)),
        "history",
    )
    table(study_tables.methods(results), runs.model.title)
    with st.container(horizontal=True):
        for method, label in SEARCH_NAMES.items():
            if method not in results:
                _run_button(method, f"Add: {label.lower()}")
