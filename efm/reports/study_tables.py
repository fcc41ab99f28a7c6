"""The sentences and tables of a study."""

from collections.abc import Mapping, Sequence

from efm.models.units import MASS
from efm.reports.check_tables import ratio_cell
from efm.reports.design_tables import bill
from efm.reports.table import Cell, Column, Table
from efm.slab_design.result import Details
from efm.studies.problems import ModelProblem
from efm.studies.result import Optimum, Proposal, choice_text

SEARCH_NAMES = {
    "ga": "Genetic algorithm",
    "surrogate": "Neural surrogate",
    "exhaustive": "Exhaustive",
}
NETWORK_NAMES = {"perceptron": "Perceptron", "radial_basis": "Radial basis"}


def objective_unit(objective: str, units: str) -> str:
    return {"carbon": "kg CO2e", "weight": MASS.unit(units).label}.get(objective, "")


def objective_heading(objective: str, units: str) -> str:
    return Column(objective.capitalize(), objective_unit(objective, units)).heading


def saving(result: Optimum) -> str:
    """Of the best design against the model as it stood."""
    best, current, name = result.best, result.current, result.objective[0]
    if best is None:
        return "No candidate that was tried passes."
    own, before = getattr(best, name), getattr(current, name)
    amount = f"{own:,.0f} {objective_unit(name, result.units)}".strip()
    opening = f"The least {name} found is {amount}"
    if abs(own - before) <= 1e-9 * before:
        return f"{opening}, the same as the model's own."
    change = f"{abs(own / before - 1):.1%} {'below' if own < before else 'above'} the model's own"
    if not current.ok:
        return f"{opening}, {change}, which fails in {current.governing.lower()}."
    return f"{opening}, {change}.{' Keep the model as it is.' if own > before else ''}"


def effort(result: Optimum) -> str:
    proof = result.best and result.evaluations == result.candidates
    return f"{result.evaluations:,} of {result.candidates:,} candidates were designed in full" + (
        ", so none is better." if proof else "."
    )


def described(problem: ModelProblem, proposal: Proposal) -> str:
    return ", ".join(
        f"{problem.labels[key].lower()} {choice_text(problem, key, value)}"
        for key, value in proposal.variables.items()
    )


def designs(problem: ModelProblem, proposals: Mapping[str, Proposal], title: str) -> Table:
    figures = ["weight"] * any(each.weight for each in proposals.values()) + ["cost", "carbon"]
    columns = [
        Column("Design"),
        *(Column(problem.labels[key]) for key in problem.choices),
        *(Column(name.capitalize(), objective_unit(name, problem.units), 0) for name in figures),
        Column("Governing"),
    ]
    rows: list[Sequence[Cell]] = [
        (
            name,
            *(choice_text(problem, *pair) for pair in each.variables.items()),
            *(getattr(each, name) for name in figures),
            each.governing + " ✗" * (not each.ok),
        )
        for name, each in proposals.items()
    ]
    return Table(title, columns, rows, "Every figure is from a full design.")


def governing(proposals: Mapping[str, Proposal]) -> Table:
    families = dict.fromkeys(name for each in proposals.values() for name in each.ratios)
    last = list(proposals.values())[-1].ratios
    rows: list[Sequence[Cell]] = [
        (
            name,
            *(ratio_cell(p.ratios[name]) if name in p.ratios else None for p in proposals.values()),
        )
        for name in sorted(families, key=lambda name: -last.get(name, 0))
    ]
    note = "Demand over capacity. Checks that steel is chosen to fit count only when they fail."
    return Table("Checks that govern", [Column("Checks"), *map(Column, proposals)], rows, note)


def breakdown(all_details: Mapping[str, Details], objective: str) -> Table:
    """Of cost or carbon, by item."""
    index = -1 if objective == "carbon" else -2
    amounts = [{row[0]: row[index] for row in bill(each).rows} for each in all_details.values()]
    items = sorted(dict.fromkeys(name for own in amounts for name in own), key="Total".__eq__)
    unit = objective_unit(objective, "SI")
    return Table(
        f"{objective.capitalize()} by item",
        [Column("Item"), *(Column(name, unit, 0) for name in all_details)],
        [(item, *(own.get(item, 0.0) for own in amounts)) for item in items],
        "Concrete, steel and formwork of one storey, with the columns below it.",
    )


def networks(result: Optimum) -> Table:
    return Table(
        "Networks",
        [Column("Network"), Column("Mean error", "%", 2), Column("Unseen designs", decimals=0)],
        [
            (NETWORK_NAMES[each.name], 100 * each.error, float(len(each.true)))
            for each in result.networks
        ],
        f"In {result.objective[0]}. Each design was predicted before the network had seen it.",
    )


def methods(results: Mapping[str, Optimum]) -> Table:
    first = next(iter(results.values()))
    name = first.objective[0]
    return Table(
        "Methods",
        [
            Column("Method"),
            Column(f"Least {name}", objective_unit(name, first.units), 0),
            Column("Designs to reach it", decimals=0),
            Column("Designs in all", decimals=0),
        ],
        [
            (
                SEARCH_NAMES[method],
                getattr(each.best, name, None),
                float(each.history[-1].evaluations) if each.history else None,
                float(each.evaluations),
            )
            for method, each in results.items()
        ],
        "A design that another method had already made is counted, but not made again.",
    )
