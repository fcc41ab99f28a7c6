"""The views of a slab's study, before it is run and after."""

import copy
from dataclasses import replace

import streamlit as st

from efm.charts.study import breakdown_figure, front_figure, sweep_figure
from efm.digits import signed_percent
from efm.models.files import load
from efm.models.floor import Floor, Model
from efm.models.frame import Frame
from efm.models.units import SIZE
from efm.reports import study_tables
from efm.reports.study_tables import described, objective_heading
from efm.slab_design.result import Details
from efm.slabs import details_of
from efm.studies.problems import ModelProblem
from efm.studies.result import Optimum, Proposal, proposal
from efm.studies.sweeps import sweep
from pages.parts import study_panel
from pages.parts.display import chart, headline, lazy_tabs, table
from pages.parts.study_runs import Runs
from pages.parts.workspace import Workspace

_OWN, _CHOSEN = "The model", "Chosen"


def before(workspace: Workspace, problem: ModelProblem) -> None:
    model, name = workspace.slab, problem.objectives[0]
    own = proposal(problem.own, problem.current, model)
    _headlines(own, None)

    def by_thickness() -> None:
        mine = model.slab.thickness / SIZE.unit(model.units).size
        values = problem.choices.get("thickness") or [mine * n / 20 for n in range(16, 25)]
        with st.spinner("Designing…"):
            sweeps = {"Other thicknesses": sweep(problem, "thickness", values)}
        headings = (
            f"Thickness ({SIZE.unit(model.units).label})",
            objective_heading(name, model.units),
        )
        chart(
            sweep_figure(sweeps, name, (mine, getattr(own, name), own.governing), *headings),
            "sweep",
        )
        st.caption("Only the thickness changes here. A search changes every variable together.")

    views = {
        "Against thickness": by_thickness,
        "Breakdown": lambda: _breakdown({_OWN: details_of(model)}, name, model),
        "Checks that govern": lambda: table(study_tables.governing({_OWN: own}), model.title),
    }
    lazy_tabs(views, "unstudied")


def after(workspace: Workspace, runs: Runs, result: Optimum) -> None:
    front, own, name = _front(runs, result), result.current, result.objective[0]
    proposals = {f"Least {name}": result.best} if result.best else {}
    others = [each for each in front if each != result.best]
    proposals |= {f"Cost {each.cost:,.0f}, carbon {each.carbon:,.0f}": each for each in others}
    chosen = study_panel.chosen_design(workspace, runs, proposals | {"As it stood": own})
    _headlines(chosen, own)
    pair, title = {_OWN: own, _CHOSEN: chosen}, runs.model.title

    def point(each: Proposal) -> tuple[float, float, str]:
        return each.cost, each.carbon, described(runs.problem, each)

    def saving() -> None:
        table(study_tables.designs(runs.problem, pair, "Designs"), title)
        _breakdown({key: _details(each) for key, each in pair.items()}, name, workspace.slab)

    def trade_off() -> None:
        passing = [
            each for each in runs.ledgers[result.method].outcomes.values() if not each.violation
        ]
        chart(front_figure(passing, list(map(point, front)), point(own), point(chosen)), "front")
        if len(result.objective) == 1:
            st.caption(
                f"This search sought the least {name} alone. Choose both for the whole front."
            )
        if front:
            numbered = {str(number): each for number, each in enumerate(front, 1)}
            table(study_tables.designs(runs.problem, numbered, "Front"), title)

    views = {
        "Saving": saving,
        "Checks that govern": lambda: table(study_tables.governing(pair), title),
        "Cost and carbon": trade_off,
        "Networks": lambda: study_panel.networks(runs),
        "Methods": lambda: study_panel.methods(runs),
    }
    lazy_tabs(views, "studied")


def _front(runs: Runs, result: Optimum) -> list[Proposal]:
    """Among the designs that the search made, whatever it sought."""
    if len(result.objective) > 1:
        return list(result.front)
    problem = copy.copy(runs.problem)
    problem.objectives = ("cost", "carbon")
    ledger = replace(runs.ledgers[result.method], problem=problem)
    return [
        proposal(problem.values(each), ledger.outcomes[each], problem.model(each))
        for each in ledger.front()
        if not ledger.outcomes[each].violation
    ]


def _headlines(shown: Proposal, own: Proposal | None) -> None:
    def against(name: str) -> str:
        if not own or not getattr(own, name):
            return "as it stands"
        return (
            f"{signed_percent(100 * (getattr(shown, name) / getattr(own, name) - 1))} on the model"
        )

    with st.container(horizontal=True):
        headline("Cost", f"{shown.cost:,.0f}", against("cost"), "Of one storey, at these prices.")
        headline("Carbon", f"{shown.carbon / 1000:,.1f} t CO2e", against("carbon"), "Embodied.")
        ratio = f"{max(shown.ratios.values()):.2f} {'✓' if shown.ok else '✗'}"
        text = "Demand over capacity, without the passing checks that steel is chosen to fit."
        headline("Highest check on sizes", ratio, shown.governing, text)


def _breakdown(designs: dict[str, Details], objective: str, model: Model) -> None:
    found = study_tables.breakdown(designs, objective)
    amounts = {
        name: {
            str(row[0]): cell for row in found.rows[:-1] if isinstance(cell := row[index], float)
        }
        for index, name in enumerate(designs, 1)
    }
    chart(breakdown_figure(amounts, objective_heading(objective, model.units)), "breakdown")
    table(found, model.title)


def _details(proposal: Proposal) -> Details:
    model = load(proposal.model)
    assert isinstance(model, Frame | Floor)
    return details_of(model)
