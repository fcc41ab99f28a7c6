"""ACI 318: the moment that a slab puts into a column, and the column itself."""

import numpy as np

from efm.arrays import Floats
from efm.codes.aci.flexure import STRENGTH_STEPS, Flexure, block_depth
from efm.codes.aci.punching import TwoWayShear
from efm.codes.aci.shear import PHI
from efm.codes.checks import Checks
from efm.codes.columns import steel_limits
from efm.codes.connections import Bands, Columns, first_of_each
from efm.codes.provisions import BAND_STEEL, CAGED_COLUMN, COLUMN, COLUMN_BENDING, TRANSFER
from efm.codes.rules import ColumnRules, Sections
from efm.codes.stress_laws import Steel, block

_MOST_COLUMN_STEEL = 0.04  # half of 10.6.1.1, so that bars can be lapped


class Joints(TwoWayShear):
    def bands(self, columns: Columns) -> Bands:
        """γf·Msc within 1.5·h of the column (8.4.2.2), and the least steel there (8.6.1.2)."""
        reach = columns.size[:, None] / 2 + 1.5 * (columns.slab + columns.drop_depth)
        width = np.minimum(reach, columns.edge).sum(axis=1)[::-1]
        extent, (direct, length, location, limit) = (
            np.ones_like(width),
            np.ones((4, width.shape[1])),
        )
        area = np.zeros_like(width)
        for ring, critical in self.critical_sections(columns)[:1]:
            shortest = first_of_each(critical.column, critical.shape.length)
            at = ring.column
            extent[:, at] = critical.shape.extent[:, shortest]
            length[at], location[at] = (
                critical.shape.length[shortest],
                critical.location_factor[shortest],
            )
            direct[at] = (critical.stress.greatest_shear / critical.shape.area)[shortest]
            limit[at] = PHI * self.edition.root(2) * self.size_effect(ring.d) * self.shear_root
            needed = 5 * direct * width * length / (PHI * location * self.basis.fy)
            area = needed * (direct > limit) * self.is_2019
        share = 1 / (1 + 2 / 3 * np.sqrt(extent / extent[::-1]))
        unbalanced = np.abs(columns.moment).max(axis=1) * columns.punches
        working = {
            "b1": extent,
            "b2": extent[::-1],
            "γf": share,
            "Msc": unbalanced,
            "vuv": direct,
            "b0": length,
            "αs": location,
            "bslab": width,
        }
        return Bands(width, share * unbalanced, area, 0 * area, working, share * columns.punches)

    def band_check(self, sections: Sections, bands: Bands) -> list[Checks]:
        values = Flexure(self.edition, self.basis).strength_values(sections) | dict(bands.working)
        values["As,band"] = bands.area
        transfer = TRANSFER.cited(self.clause("8.4.2.2", "8.4.2.3"), "Mu", "φMn", "bslab", "As,req")
        steps = ("γf = 1/(1 + 2/3·√(b1/b2))", "Mu = ks·γf·Msc", *STRENGTH_STEPS)
        least = BAND_STEEL.cited(self.clause("8.6.1.2"), "As,band", "As")
        least_steps = ("As,band = ks·5·vuv·bslab·b0/(0.75·αs·fy)", STRENGTH_STEPS[0])
        return [
            Checks(transfer, steps, values, bands.moment > 1e-3),
            Checks(least, least_steps, values, bands.area > 0),
        ]

    def axial(self, load: Floats, size: Floats, given: Floats) -> tuple[Floats, list[Checks]]:
        """A short tied column (22.4.2), with at least 1% of steel (10.6.1.1)."""
        fc, fy = self.basis.fc_column, min(self.basis.fy, self.edition.ksi(80))
        gross, is_given = size[0] * size[1], given > 0
        needed = (load / (0.8 * 0.65) - 0.85 * fc * gross) / max(fy - 0.85 * fc, 1.0)
        most = np.where(is_given, 0.08, _MOST_COLUMN_STEEL) * gross
        steel = np.where(is_given, given, np.clip(needed, 0.01 * gross, most))
        counted = np.where(is_given, given, most)
        values = {
            "Pu": load,
            "fc": fc,
            "fy": fy,
            "Ag": gross,
            "Ast": steel,
            "As,min": 0.01 * gross,
            "As,max": most,
            "φPn": 0.8 * 0.65 * (0.85 * fc * (gross - counted) + fy * counted),
        }
        strength, cited = (
            "φPn = 0.65·0.8·(0.85·fc·(Ag − {0}) + fy·{0})",
            (self.clause("22.4.2"), "Pu", "φPn"),
        )
        at_most = ("As,max = 0.04·Ag", strength.format("As,max"))
        return steel, [
            Checks(COLUMN.cited(*cited, "Ast"), at_most, values, ~is_given),
            Checks(CAGED_COLUMN.cited(*cited), (strength.format("Ast"),), values, is_given),
            *steel_limits(self.clause("10.6.1.1"), "0.01·Ag", "0.08·Ag", values, is_given),
        ]

    def column_rules(self) -> ColumnRules:
        """The stress block of 22.2, and φ of a tied column (Table 21.2.2)."""
        fc, steel = self.basis.fc_column, Steel(self.basis.fy, self.edition.ksi(29_000))
        strains = steel.yielding, Flexure(self.edition, self.basis).least_strain
        return ColumnRules(
            block(0.85 * fc, block_depth(self.edition, fc), 0.003),
            steel,
            lambda strain: np.interp(strain, strains, (0.65, 0.9)),
            np.zeros_like,
            COLUMN_BENDING.cited(self.clause("21.2.2 and 22.4"), "Mu", "φMn,c", "Pu"),
            ("Pu", "Mc1", "Mc2", "Mu", "φMn,c"),
        )
