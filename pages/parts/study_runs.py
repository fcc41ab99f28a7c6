"""Running a study in a page, so that it can be watched, stopped and taken up again."""

from contextlib import suppress
from dataclasses import dataclass, field
from time import monotonic

import streamlit as st

from efm.charts.study import history_figure
from efm.models.validation import AnyModel
from efm.reports.study_tables import SEARCH_NAMES, objective_heading
from efm.search.ledger import Ledger
from efm.search.methods import search
from efm.search.problem import Candidate, Outcome, size_of
from efm.studies.problems import ModelProblem
from efm.studies.result import Optimum, optimum
from pages.parts import heavy
from pages.parts.display import chart

_SECONDS_BETWEEN_DRAWINGS = 0.5


@dataclass
class Runs:
    """Every method's search of one model. They share their finished designs."""

    model: AnyModel
    problem: ModelProblem
    known: dict[Candidate, Outcome] = field(default_factory=dict)
    ledgers: dict[str, Ledger] = field(default_factory=dict)
    """By method, with the latest last."""
    seeds: dict[str, int] = field(default_factory=dict)
    adopted: AnyModel | None = None
    _results: dict[str, Optimum] = field(default_factory=dict)

    def is_of(self, problem: ModelProblem) -> bool:
        own = self.problem
        return (own.identity, own.objectives) == (problem.identity, problem.objectives)

    @property
    def results(self) -> dict[str, Optimum]:
        for method, ledger in self.ledgers.items():
            if ledger.outcomes and method not in self._results:
                self._results[method] = optimum(
                    self.model, self.problem, ledger, method, self.seeds[method]
                )
        return self._results

    def run(self, method: str, seed: int) -> None:
        """A click, or the end of its turn, stops it, and the ledger keeps what it had."""
        problem, name = self.problem, self.problem.objectives[0]
        own, heading = (
            problem.current.figures[name],
            objective_heading(name, problem.units),
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Stop", icon=":material/stop:", help="The designs made so far are kept.")
            words = st.empty()
        picture, drawn = st.empty(), [0.0]

        def show(ledger: Ledger) -> None:
            rest()
            if monotonic() - drawn[-1] > _SECONDS_BETWEEN_DRAWINGS:
                words.markdown(
                    f"{SEARCH_NAMES[method]}: **{len(ledger.outcomes):,}** designs made, "
                    f"of {size_of(problem.axes):,} candidates."
                )
                with picture:
                    chart(
                        history_figure({SEARCH_NAMES[method]: ledger}, own, heading),
                        f"live-{len(drawn)}",
                    )
                drawn.append(monotonic())

        self.ledgers.pop(method, None)
        self._results.pop(method, None)
        self.ledgers[method] = ledger = Ledger(problem, self.known, on_progress=show)
        self.seeds[method] = seed
        try:
            with suppress(heavy.TimeIsUp), heavy.turn() as rest:
                search(ledger, method, seed, [problem.start])
        finally:
            ledger.on_progress = None
