"""Sections against published figures, closed forms and a plain sum over fibres."""

import json
from math import cos, pi, radians, sin

import numpy as np
import pytest
from hypothesis import given, settings

import efm
from tests.sections.builders import ELL, Fibres, analysed, beam_section, section, sections

STEEL = 3 * pi * 100


def beam(**options):
    return section(axial=0, **beam_section(**options))


def test_the_column_of_concreteproperties():
    result = analysed(section())
    assert result.moment_capacity == pytest.approx(316.3, rel=5e-4)
    assert result.squash_load == pytest.approx(5981, rel=1e-4)


def test_a_singly_reinforced_beam_by_hand():
    result = analysed(beam())
    depth = STEEL * 400 / (17 / 21 * 30 * 300)
    assert result.ultimate.neutral_axis == pytest.approx(depth)
    assert result.moment_capacity == pytest.approx(STEEL * 400 * (540 - 99 / 238 * depth) / 1e6)
    assert result.ultimate.curvature == pytest.approx(3.5 / depth)
    assert result.first_yield.strain_steel == pytest.approx(-0.002)
    assert result.ductility == pytest.approx(3.5 / depth / result.first_yield.curvature)
    assert (result.cracking, result.failure) == (None, "the concrete crushes")


def test_the_cracking_moment_is_that_of_the_transformed_section():
    result = analysed(beam(bottom=3, top=3, concrete={"fc": 30, "ft": 0.3}))
    inertia = 300 * 600**3 / 12 + (200 / 30 - 1) * 2 * STEEL * 240**2
    assert result.cracking.moment == pytest.approx(0.3 * inertia / 300 / 1e6, rel=2e-3)


def test_a_bar_that_breaks_ends_the_curve():
    result = analysed(beam() | {"steel": {"fy": 400, "strain_rupture": 0.01}})
    assert (result.failure, result.ultimate.strain_steel) == ("a bar breaks", pytest.approx(-0.01))


def test_a_peak_that_rests_on_tension_is_warned_of():
    result = analysed(beam(bottom=2, size=6, concrete={"fc": 30}))
    assert "rests on the concrete's tension" in result.warnings[0]


@settings(max_examples=60)
@given(sections())
def test_every_point_is_in_equilibrium_and_the_diagram_is_its_peak(document):
    result, fibres = analysed(document), Fibres(document)
    points, size = result.moment_curvature, result.squash_load
    assert len(points) > 30
    for point in (*points[::7], result.ultimate):
        expected = document["axial"], point.moment, point.secondary_moment
        assert fibres.forces(point) == pytest.approx(expected, abs=1.5e-3 * size)
        assert point.strain_concrete <= 0.0035 * (1 + 1e-9)
    json.dumps([[own.moment, own.moment_reversed] for own in result.interaction], allow_nan=False)
    for own in result.interaction[5::12]:
        curve = analysed(document | {"axial": own.axial})
        if not any("tension" in warning and "rests" in warning for warning in curve.warnings):
            assert own.moment == pytest.approx(curve.moment_capacity, rel=5e-3, abs=1e-5 * size)


@pytest.mark.parametrize("law", ["hognestad", "parabola-rectangle"])
def test_turning_a_section_turns_its_surface(law):
    def turned(y, z, *rest):
        return [
            y * cos(radians(30)) + z * sin(radians(30)),
            z * cos(radians(30)) - y * sin(radians(30)),
            *rest,
        ]

    bars = [[50, 50, 25], [550, 50, 16], [200, 550, 20]]
    first, second = (
        analysed(section(shape={"polygon": outline}, bars=own, concrete={"fc": 30, "law": law}))
        for outline, own in (
            (ELL, bars),
            ([turned(*p) for p in ELL], [turned(*bar) for bar in bars]),
        )
    )
    for before, after in zip(first.surface, second.surface, strict=True):
        expected = np.array(turned(np.array(before.Mz), np.array(before.My)))
        found = np.roll([after.Mz, after.My], -3, axis=1)
        assert found == pytest.approx(expected, abs=0.01)
    assert "about the other axis" in " ".join(first.warnings)


@pytest.mark.parametrize(("axial", "angle"), [(-900, 10), (0, 0), (1000, 37), (5500, 200)])
def test_a_load_on_the_surface_has_a_utilisation_of_1(axial, angle):
    point, turn = analysed(section(axial=axial, angle=angle)).ultimate, radians(angle)
    about_y = point.moment * cos(turn) - point.secondary_moment * sin(turn)
    about_z = point.moment * sin(turn) + point.secondary_moment * cos(turn)
    loads = [{"axial": k * axial, "My": k * about_y, "Mz": k * about_z} for k in (0, 0.5, 1.3)]
    found = analysed(section(loads=[*loads, {"axial": 5981.24 / 2}])).loads
    assert [own.utilisation for own in found] == pytest.approx([0, 0.5, 1.3, 0.5], rel=3e-4)
    assert [own.ok for own in found] == [True, True, False, True]


def test_material_factors_divide_the_strengths():
    concrete = {"fc": 45, "ft": 0, "law": "parabola-rectangle", "gamma": 1.5}
    result = analysed(section(concrete=concrete, steel={"fy": 575, "gamma": 1.15}))
    assert result.moment_capacity == pytest.approx(316.3, rel=5e-4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"bars": [[0, 0, 20], [300, 0, 20]]}, "bar 2, at y = 300 mm and z = 0 mm, lies outside"),
        ({"bars": [[195, 0, 20]]}, "bar 1, .* lies partly outside the concrete"),
        ({"shape": {"polygon": ELL}, "bars": [[400, 400, 20]]}, "lies outside"),
        ({"bars": [[0, 0, 20], [15, 0, 20]]}, "bar 2, .* overlaps bar 1"),
        ({"shape": {"polygon": [[0, 0], [400, 400], [400, 0], [0, 400]]}}, "crosses or touches"),
        ({"shape": {"polygon": [[0, 0], [200, 0], [400, 0]]}}, "has no area"),
        ({"shape": {"circle": 600, "rectangle": [400, 400]}}, "cannot stand together"),
        (
            {"axial": 6000},
            "axial: 6000 kN is beyond the section's capacity in compression, 5981 kN",
        ),
        ({"axial": 5800, "concrete": {"fc": 30}}, "in compression, 5730 kN"),
        ({"axial": -1300}, "in tension, -1257 kN"),
        ({"concrete": {"fc": 30, "strain_ultimate": 3.5}}, "write 3.5‰ as 0.0035"),
    ],
)
def test_refusals(change, message):
    with pytest.raises(efm.ModelError, match=message):
        analysed(section(**change))


@settings(max_examples=12)
@given(sections())
def test_loads_and_curves_near_the_tips_of_the_surface_are_finite(document):
    least, most = analysed(document).axial_capacity
    for axial in (least + 2e-5 * most, most * (1 - 2e-5)):
        assert np.isfinite(analysed(document | {"axial": axial}).moment_capacity)
    loads = [{"axial": least / 2}, {"axial": most / 2}, {"axial": least / 8, "My": 20}, {"Mz": 9}]
    assert all(0 < own.utilisation < 1e4 for own in analysed(document | {"loads": loads}).loads)
