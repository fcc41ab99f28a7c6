"""Gravity and lateral load together."""

from itertools import product
from typing import NamedTuple

import numpy as np

from efm.arrays import Floats, at_joints
from efm.buildings.forces import LateralLoad
from efm.buildings.response import SHIFTED, Direction
from efm.codes import CODES
from efm.codes.base import Factors
from efm.members.constants import EndMoments
from efm.models.building import Building
from efm.slab_design.runs import Run
from efm.subframe.envelopes import envelope
from efm.subframe.equilibrium import Balanced, balance
from efm.subframe.forces import internal_forces
from efm.subframe.load_cases import CaseList, LoadCases, factor_text
from efm.subframe.solution import Solution, Sway


class Combinations(NamedTuple):
    names: tuple[str, ...]
    gravity: Floats
    """On dead and live load: (2, cases)."""
    lateral: Floats
    """On the four loadings: (cases, 4)."""


def gravity_factors(building: Building) -> tuple[Factors, Factors]:
    """The heavy and the light load that go with the lateral one."""
    lateral, (heavy, light) = building.lateral, CODES[building.code].with_lateral
    if lateral.factors:
        heavy = Factors(lateral.factors.dead, lateral.factors.live)
    return (
        Factors(round(heavy.dead + lateral.vertical, 9), heavy.live),
        Factors(round(light.dead - lateral.vertical, 9), light.live),
    )


def combinations(building: Building, loads: list[LateralLoad]) -> Combinations:
    lateral, symbols = building.lateral, CODES[building.code].symbols
    sides = ("(+e)", "(−e)") if lateral.eccentricity else ("",)
    found = {}
    for factors, axis, sense, (side, shift) in product(
        gravity_factors(building), (0, 1), (1, -1), enumerate(sides)
    ):
        if not loads[axis].forces.any() and (axis or loads[1].forces.any()):
            continue
        terms = (f"{factor_text(f)} {name}" for f, name in zip(factors, symbols, strict=True) if f)
        name = f"{' + '.join(terms)} {'+' if sense > 0 else '−'} E{'xy'[axis]}{shift}"
        share = lateral.orthogonal * loads[1 - axis].forces.any()
        for other in (share, -share):
            own = sense * SHIFTED[axis, side]
            own[2 - 2 * axis] = other
            across = f" {'+' if other > 0 else '−'} {share:g} E{'yx'[axis]}" if share else ""
            found[name + across] = (*factors, *own)
    table = np.array(list(found.values()))
    return Combinations(tuple(found), table[:, :2].T, table[:, 2:])


def swayed(run: Run, direction: Direction, level: int, added: Combinations) -> Solution:
    """A floor's solution, with the combinations after its own cases."""
    gravity, batch = run.solution, run.batch
    first, shape = gravity.cases.factors.shape[1], batch.spans.length.shape
    more = added.gravity[..., None, None] + np.zeros(shape)
    factors = np.concatenate([gravity.cases.factors, more], axis=1)
    rule = f" {len(added.names)} more cases add the lateral load, with gravity on all spans."
    lists = [
        CaseList(
            own.names + own.names[:1] * (first - len(own.names)) + added.names,
            factors[:, :, frame],
            own.rule + rule,
        )
        for frame, own in enumerate(gravity.cases.lists)
    ]

    def under(elastic: Balanced) -> Solution:
        forces = internal_forces(batch, gravity.beams, factors, elastic, gravity.faces)
        return gravity._replace(
            cases=LoadCases(lists, factors),
            elastic=elastic,
            forces=forces,
            envelope=envelope(forces),
        )

    def by_case(values: Floats, along: slice, count: int) -> Floats:
        """From (kinds, loadings, frames, places between the outer columns)."""
        whole = np.zeros((len(values), factors.shape[1], shape[0], count))
        whole[:, first:, :, along] = np.einsum("cl,klfp->kcfp", added.lateral, values)
        return whole

    beams = np.array([own.beams[:, level] for own in direction.forces]).transpose(3, 1, 0, 2)
    left, right = by_case(np.array([-beams[1], beams[2]]), run.held, shape[1])
    storeys = np.array([own.columns[:, level : level + 2] for own in direction.forces])
    below, *rest = storeys.transpose(2, 4, 1, 0, 3)
    above = rest[0] if rest else 0 * below
    own = -np.array([above[1], below[2], below[1], above[0], below[0]])
    columns = by_case(own, run.supports, shape[1] + 1)

    still = under(balance(batch, gravity.constants, factors))
    ends, into_columns, _ = still.elastic
    total = Balanced(
        EndMoments(ends.left + left, ends.right + right), into_columns + at_joints(-left, right)
    )
    sway = Sway(still, first, EndMoments(left, right), columns[:3], columns[3:])
    return under(total)._replace(sway=sway)
