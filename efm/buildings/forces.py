"""The lateral force on each level."""

from typing import NamedTuple

import numpy as np

from efm.arrays import Floats
from efm.codes import standard_2800
from efm.models.building import Building
from efm.models.levels import is_braced


class LateralLoad(NamedTuple):
    """Along one axis. Forces that were given have none of the rest."""

    forces: Floats
    period: float | None = None
    reflection: float | None = None
    coefficient: float | None = None
    exponent: float | None = None

    @property
    def shears(self) -> Floats:
        return self.forces[::-1].cumsum()[::-1]


def empirical_period(building: Building, axis: int) -> float:
    height = sum(building.storeys.heights)
    return standard_2800.empirical_period(height, is_moment_frame=not is_braced(building, axis))


def lateral_load(building: Building, weights: Floats, axis: int) -> LateralLoad:
    lateral = building.lateral
    if lateral.forces:
        given = (lateral.forces.x, lateral.forces.y)[axis]
        return LateralLoad(np.array(given) if given else 0 * weights)
    period = lateral.period[axis] if lateral.period else empirical_period(building, axis)
    if site := lateral.standard_2800:
        reflection = standard_2800.reflection_factor(period, site.A, site.soil)
        coefficient = standard_2800.base_shear_coefficient(
            acceleration=site.A, reflection=reflection, importance=site.I, behaviour=site.Ru[axis]
        )
    else:
        assert lateral.coefficient
        reflection, coefficient = None, lateral.coefficient[axis]
    exponent = standard_2800.height_exponent(period)
    shares = weights * np.cumsum(building.storeys.heights) ** exponent
    forces = coefficient * weights.sum() * shares / max(shares.sum(), 1e-9)
    return LateralLoad(forces, period, reflection, coefficient, exponent)
