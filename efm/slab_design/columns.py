"""The checks of the columns."""

import numpy as np

from efm.arrays import Floats
from efm.slab_design.column_loads import ColumnLoads
from efm.slab_design.places import Located, at_column
from efm.slab_design.runs import Run
from efm.slab_design.sites import Sites
from efm.slab_design.specification import Specification


def column_checks(
    first: Run, site: Sites, loads: ColumnLoads, spec: Specification
) -> tuple[Floats, list[Located]]:
    """With each column's steel."""
    exists = site.shaft[0] > 0
    load = loads.axial.max(axis=0)
    steel, checks = spec.rules.joints.axial(load, np.where(exists, site.shaft, 1.0))
    return steel * exists, [Located(checks.where(exists), lambda at: at_column(first, at[0]))]
