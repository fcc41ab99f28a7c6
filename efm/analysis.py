"""Choosing the method for a model, and running it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, overload

from efm.buildings.analysis import METHOD, analyse_building
from efm.buildings.design import BuildingDetails, Designed
from efm.buildings.records import BuildingResult, building_result
from efm.frames.methods import FRAME_METHODS, solve_frame
from efm.frames.records import PlaneFrameResult, plane_frame_result
from efm.grids.records import RoofResult, roof_result
from efm.grids.sizing import sized
from efm.hand.direct_design import solve_by_direct_design
from efm.hand.method import solve_by_hand
from efm.hand.static_moment import reduced_to_m0
from efm.models.building import Building
from efm.models.errors import ModelError, quoted, refusal
from efm.models.fields import Choice, one_of
from efm.models.floor import Floor, Model
from efm.models.frame import Frame
from efm.models.grid_lines import frames_each_way
from efm.models.grid_words import gathered
from efm.models.heading import Headed, noun_of
from efm.models.plane_frame import PlaneFrame
from efm.models.plate_options import MAX_CELLS
from efm.models.roof_grid import RoofGrid
from efm.models.section import Section
from efm.models.validation import AnyModel
from efm.results import Comparison, FloorResult, FrameResult
from efm.sections.records import SectionResult, curve_of, section_result
from efm.slab_design.procedure import design_slab
from efm.slab_design.result import Details
from efm.slab_design.specification import specification
from efm.subframe.records import frame_result, refuse_long_listing
from efm.subframe.solution import Annex, Solution, batches, solve

if TYPE_CHECKING:
    from efm.plate.method import PlateAnalysis
    from efm.plate.response import Progress

T = TypeVar("T")
Result = FrameResult | FloorResult | BuildingResult | RoofResult | PlaneFrameResult | SectionResult

_SOLVERS = {"exact": solve, "hand": solve_by_hand, "ddm": solve_by_direct_design}
METHODS = (*_SOLVERS, "plate")


class Kind(NamedTuple):
    """A kind of model that is no slab."""

    methods: tuple[str, ...]
    """The default first."""
    run: Callable[[Any, str], Result]
    instead: str
    """What to do with it, in place of a slab's design or study."""


_KINDS = {
    "building": Kind(
        (METHOD,),
        lambda building, _: building_result(analyse_building(building)),
        "study its floor",
    ),
    "plane-frame": Kind(
        FRAME_METHODS,
        lambda frame, method: plane_frame_result(frame, solve_frame(frame, method)),
        "use `analyze`",
    ),
    "section": Kind(
        ("fibre",), lambda section, _: section_result(section, curve_of(section)), "use `analyze`"
    ),
    "roof-grid": Kind(
        ("truss",),
        lambda roof, _: roof_result(sized(roof)),
        "`analyze` sizes its tubes, and `optimize` studies it",
    ),
}


@overload
def analyze(
    model: Frame, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> FrameResult: ...
@overload
def analyze(
    model: Floor, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> FloorResult: ...
@overload
def analyze(
    model: Building, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> BuildingResult: ...
@overload
def analyze(
    model: RoofGrid, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> RoofResult: ...
@overload
def analyze(
    model: PlaneFrame, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> PlaneFrameResult: ...
@overload
def analyze(
    model: Section, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> SectionResult: ...
def analyze(
    model: AnyModel, method: str | None = None, *, cases: bool = False, reduce_to_m0: bool = False
) -> Result:
    """Analyse a model by a method, or by the default method of its kind.

    With `cases`, the result also holds the signed results of each load case. `reduce_to_m0` scales
    equivalent-frame moments down to the total static moment, where the code allows. Raises
    `ModelError` if the method cannot take the model.
    """
    if isinstance(model, Frame | Floor):
        return result_from(model, solved(model, method, reduce_to_m0=reduce_to_m0), cases=cases)
    kind = _KINDS[checked(model).kind]
    if cases or reduce_to_m0:
        raise refusal("only a slab has a listing of load cases, or a reduction to M0", "kind")
    return kind.run(model, _method(model, method, kind.methods))


def compare(model: AnyModel) -> Comparison:
    """Analyse a model by every method that applies to it."""
    if kind := _KINDS.get(checked(model).kind):
        found, skipped = _each_of(kind.methods, partial(kind.run, model))
        return _compared(list(found.values()), skipped)
    return comparison_of(_slab(model), *solved_by_all(_slab(model)))


def checked(model: AnyModel) -> AnyModel:
    if not isinstance(model, Headed):
        raise refusal(f"{quoted(model)} is not a model; pass it through efm.load first")
    return model


def not_offered(model: AnyModel, what: str) -> ModelError:
    return refusal(f"a {noun_of(model)} has no {what}; {_KINDS[model.kind].instead}", "kind")


def _method(model: AnyModel, given: str | None, methods: Sequence[str]) -> str:
    if name := methods[0] if given is None else Choice(*methods).find(given):
        return name
    message = f"{quoted(given)} is not a method for a {noun_of(model)}; {one_of(methods)}"
    raise refusal(message, "method")


def details_of(
    given: AnyModel, method: str | None = None, solutions: list[Solution] | None = None
) -> Details:
    """The working behind `design`. `solutions` stand in for `solved`, if they are known."""
    model = _slab(checked(given))
    spec = specification(model, [frame for run in _runs(model) for frame in run])
    return Details(design_slab(model, solutions or solved(model, method), spec))


def any_details_of(model: AnyModel, method: str | None = None) -> Designed:
    if not isinstance(model, Building):
        return details_of(model, method)
    _method(model, method, _KINDS[model.kind].methods)
    return BuildingDetails(analyse_building(model))


def solved(
    model: Model, method: str | None = None, *, reduce_to_m0: bool = False
) -> list[Solution]:
    """The working behind `analyze`: a frame as one batch, and a floor as one each way."""
    runs, name = _runs(model), _method(model, method, METHODS)
    if name == "plate":
        if reduce_to_m0:
            raise refusal("only an equivalent frame is reduced to M0, and not a plate", "method")
        return plate_analysis(model).solutions
    solutions = map(_SOLVERS[name], runs)
    # Direct design shares out M0 to begin with.
    return list(map(reduced_to_m0, solutions) if reduce_to_m0 and name != "ddm" else solutions)


def plate_analysis(
    model: Model, progress: "Progress | None" = None, most_cells: int = MAX_CELLS
) -> "PlateAnalysis":
    from efm.plate.method import analyse_plate

    return analyse_plate(model, _runs(model), progress, most_cells)


def solution_of(frame: Frame, method: str | None = None) -> Solution:
    return solved(frame, method)[0]


def _slab(model: AnyModel) -> Model:
    if not isinstance(model, Frame | Floor):
        raise not_offered(model, "design as a slab")
    return model


def _runs(model: Model) -> list[list[Frame]]:
    return [[model]] if isinstance(model, Frame) else frames_each_way(model)


def result_from(
    model: Model, solutions: Sequence[Solution], *, cases: bool = False
) -> FrameResult | FloorResult:
    if cases:
        refuse_long_listing(solutions)
    results = [
        frame_result(solution, index, cases=cases)
        for solution in solutions
        for index in range(len(solution.batch.frames))
    ]
    if isinstance(model, Frame):
        return results[0]
    annex = solutions[0].annexes[0] if solutions[0].annexes else Annex()
    frames = dict(zip(model.frames, results, strict=True))
    warnings = gathered(model, {line: frame.warnings for line, frame in frames.items()})
    return FloorResult(
        "floor",
        results[0].method,
        model.units,
        warnings,
        tuple(frames.items()),
        annex.mesh,
        annex.panels,
    )


def solved_by_all(
    model: Model, methods: Sequence[str] = METHODS
) -> tuple[dict[str, list[Solution]], dict[str, str]]:
    """The working behind `compare`, and the reason for each method that is skipped."""
    return _each_of(methods, lambda method: solved(model, method))


def _each_of(
    methods: Sequence[str], run: Callable[[str], T]
) -> tuple[dict[str, T], dict[str, str]]:
    default, *others = methods
    solutions, skipped = {default: run(default)}, {}
    for method in others:
        try:
            solutions[method] = run(method)
        except ModelError as error:
            skipped[method] = error.faults[0].message
    return solutions, skipped


def comparison_of(
    model: Model, solutions: dict[str, list[Solution]], skipped: dict[str, str]
) -> Comparison:
    return _compared([result_from(model, own) for own in solutions.values()], skipped)


def _compared(results: Sequence[Any], skipped: dict[str, str]) -> Comparison:
    default = results[0]
    warnings = [
        f"{result.method}: {warning}"
        for result in results[1:]
        for warning in result.warnings
        if warning not in default.warnings
    ]
    return Comparison(
        default.kind,
        "compare",
        default.units,
        (*default.warnings, *warnings),
        tuple(results),
        tuple(skipped.items()),
    )


def analyze_many(frames: Sequence[Frame], method: str = "exact") -> list[FrameResult]:
    """The results of many frames, in their order, at a fraction of the cost of one by one."""
    results: dict[int, FrameResult] = {}
    for indices in batches(frames):
        solution = _SOLVERS[method]([frames[index] for index in indices])
        results |= {index: frame_result(solution, place) for place, index in enumerate(indices)}
    return [results[index] for index in range(len(frames))]
