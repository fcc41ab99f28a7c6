"""The sentences of a building: warnings, notes on what was assumed, and what is not checked."""

from collections.abc import Iterator

import numpy as np

from efm.arrays import PASSING, ROUND_OFF
from efm.buildings.analysis import BuildingAnalysis
from efm.buildings.combinations import gravity_factors
from efm.buildings.drifts import MOST_STABILITY, drift_limit
from efm.buildings.forces import empirical_period
from efm.codes import CODES, standard_2800
from efm.digits import listed
from efm.models.building import Building, StiffnessFactors
from efm.models.grid_lines import Plan, point_name
from efm.models.levels import is_braced, stretch_of
from efm.models.units import FORCE, LENGTH

_MOST_TWIST = 1.2


def warnings(found: BuildingAnalysis) -> Iterator[str]:
    building = found.building
    plan, lateral = Plan(building.floors[0]), building.lateral
    for axis, (name, drifts) in enumerate(zip("xy", found.drifts, strict=True)):
        if not found.loads[axis].forces.any():
            yield f"There is no lateral load along {name}."
            continue
        lines = range(len(plan.bays[1 - axis]) + 1)
        if not is_braced(building, axis) and not all(plan.beam(axis, line) for line in lines):
            has_beams = any(plan.beam(axis, line) for line in lines)
            yield (
                f"Along {name}, the flat slab{', with a few beams,' * has_beams} is the only "
                "lateral system. Seismic codes restrict or forbid that; add walls or braces."
            )
        for values, limit, fault in (
            (drifts.design, drift_limit(building), "the design drift is over its limit"),
            (drifts.stability, MOST_STABILITY, "second-order effects matter, and are left out"),
            (
                drifts.twist,
                _MOST_TWIST,
                f"one side drifts over {_MOST_TWIST} times the mean. Codes call that irregular, "
                "and may ask for more eccentricity or a dynamic analysis",
            ),
        ):
            if over := (np.flatnonzero(values > limit * PASSING) + 1).tolist():
                yield f"Along {name}, in {listed('storey', over)}, {fault}."
        longest = standard_2800.LONGEST_PERIOD * empirical_period(building, axis)
        if lateral.standard_2800 and lateral.period and lateral.period[axis] > longest * PASSING:
            yield f"Along {name}, Standard 2800 allows a period of {longest:.3g} s at most."
    if not lateral.forces and sum(building.storeys.heights) > standard_2800.TALLEST:
        tallest = LENGTH.text(standard_2800.TALLEST, building.units)
        yield f"Above {tallest}, an equivalent static load is not enough; use a dynamic analysis."
    if any(not plan.beam(*stretch_of(wall)[:2]) for wall in building.walls):
        yield (
            "The slab is designed to span between its columns. It also bears on its walls, so it "
            "needs top steel across them, and a check of punching at their ends."
        )
    least = found.columns.least_reaction
    if lifted := np.flatnonzero(least < -ROUND_OFF * np.abs(least).max()).tolist():
        names = [point_name(*divmod(each, len(plan.bays[0]) + 1)[::-1]) for each in lifted]
        pull = FORCE.text(-least.min(), building.units)
        yield (
            f"At {listed('column', names)} the base is pulled up, by as much as {pull}; it "
            "must be held down."
        )


def notes(building: Building) -> Iterator[str]:
    lateral, (dead, live) = building.lateral, CODES[building.code].symbols
    factors = lateral.stiffness or StiffnessFactors.model_construct()
    walls = f", walls at {factors.walls:g}" * bool(building.walls)
    yield (
        f"Each grid line is a full-height frame, with slab-beams at {factors.slab:g} of their "
        "gross "
        f"stiffness{walls} and columns at {factors.columns:g}. Rigid floors tie the frames "
        "together."
    )
    if lateral.standard_2800:
        yield "The figures of Standard 2800, 4th edition, were not checked against its text."
    if not lateral.forces:
        yield f"The seismic weight has all the dead load, and {lateral.live_share:.0%} of the live."
    heavy, light = gravity_factors(building)
    yield (
        "The forces E act at each level's centre of mass, shifted by e = "
        f"{lateral.eccentricity:.0%} "
        f"of the floor's width to each side, with {lateral.orthogonal:.0%} of those at right "
        f"angles. They go with {heavy.dead:g} {dead} + {heavy.live:g} {live}, and with "
        f"{light.dead:g} {dead}."
    )
    if not lateral.vertical and not lateral.forces:
        yield "The model gives no vertical earthquake load, so there is none."
    yield "The live-load reduction of ASCE 7 is shown for comparison. No check uses it."


def not_checked(building: Building) -> Iterator[str]:
    yield (
        "Seismic detailing, capacity design, the joints' shear, the floors as diaphragms, and the "
        "share that a dual system's frames must carry alone."
    )
    if building.walls or building.braces:
        yield "The strength of walls and braces; their forces are given."
    if not building.code.startswith("ACI"):
        yield "ACI's drift rule for slab-column joints, which rests on ACI's shear strength."
