"""Sections for tests, and a plain sum over small fibres to check them by."""

import random
from math import cos, pi, radians, sin

import numpy as np
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

import efm
from efm.examples import example

RECTANGULAR = {"fc": 30, "ft": 0, "law": "parabola-rectangle"}
TEE = [
    [-150, 0],
    [150, 0],
    [150, 450],
    [600, 450],
    [600, 600],
    [-600, 600],
    [-600, 450],
    [-150, 450],
]
ELL = [[0, 0], [600, 0], [600, 250], [250, 250], [250, 600], [0, 600]]


def section(**changes):
    return example("column-section").model().to_dict() | {"loads": []} | changes


def analysed(document):
    return efm.analyze(efm.load(document))


def beam_section(bottom=3, top=0, size=20, concrete=RECTANGULAR):
    """300 × 600, with d = 540."""
    rows = ((-240, bottom), (240, top))
    bars = [[y, z, size] for z, count in rows for y in np.linspace(-100, 100, count).tolist()]
    own = {"shape": {"rectangle": [300, 600]}, "bars": bars, "concrete": concrete}
    return own | {"steel": {"fy": 400}}


def random_section(dice):
    shape, places = dice.choice(
        [
            ({"rectangle": [300, 600]}, [(y, z) for y in (-90, 0, 90) for z in (-240, 0, 240)]),
            ({"circle": 500}, [(190 * cos(n * pi / 4), 190 * sin(n * pi / 4)) for n in range(8)]),
            ({"polygon": TEE}, [(-90, 60), (0, 60), (90, 60), (-500, 540), (0, 540), (500, 540)]),
            ({"polygon": ELL[::-1]}, [(50, 50), (550, 50), (550, 200), (200, 550), (50, 550)]),
        ]
    )
    bars = [
        [*at, dice.choice([10, 16, 32])] for at in dice.sample(places, dice.randint(1, len(places)))
    ]
    fc, fy = dice.choice([20, 35, 60]), dice.choice([300, 420, 600])
    concrete = {"fc": fc, "ft": dice.choice([0, 3]), "tension_softening": dice.choice([2, 12])}
    concrete["law"] = dice.choice(["hognestad", "parabola-rectangle"])
    steel = {"fy": fy} | ({"strain_rupture": 0.01} if dice.random() < 0.3 else {})
    own = section(shape=shape, bars=bars, concrete=concrete, steel=steel, axial=0)
    least, most = analysed(own).axial_capacity
    axial = dice.choice(
        [0, least * dice.random(), most * dice.random(), most * dice.uniform(0.9, 0.999)]
    )
    return own | {"axial": axial, "angle": dice.choice([0, 180, dice.uniform(0, 360)])}


def sections():
    return st.integers(0, 2**32).map(lambda seed: random_section(random.Random(seed)))


class Fibres:
    """Squares of 2.5 mm, in N and mm."""

    def __init__(self, document):
        self.document, shape = document, document["shape"]
        y, z = (each.ravel() for each in np.meshgrid(*[np.arange(-598.75, 600, 2.5)] * 2))
        if "circle" in shape:
            inside = np.hypot(y, z) < shape["circle"] / 2
        elif "rectangle" in shape:
            inside = (2 * abs(y) < shape["rectangle"][0]) & (2 * abs(z) < shape["rectangle"][1])
        else:
            corners, inside = shape["polygon"], np.zeros(len(y), bool)
            for (at, low), (_, high) in zip(corners, corners[1:] + corners[:1], strict=True):
                inside ^= (y < at) & ((z < low) != (z < high))  # the sides are upright or level
        self.centre = np.array([y[inside].mean(), z[inside].mean()])
        self.places = np.column_stack([y, z])[inside] - self.centre
        self.bars = np.array(document["bars"])

    def concrete(self, strain):
        own = self.document["concrete"]
        fc, ft, reach = own["fc"], own["ft"], own.get("tension_softening", 2)
        a, fall = strain / 0.002, 150 * (own["law"] == "hognestad")
        pressed = fc * np.where(a < 1, a * (2 - a), 1 - fall * (strain - 0.002))
        cracking = max(ft, 1e-9) / (1000 * fc)
        return np.where(
            strain > 0, pressed, np.interp(strain, [-reach * cracking, -cracking, 0], [0, -ft, 0])
        )

    def mean_stress(self, strain, half):
        """Over a fibre, which can be deeper than all the compressed concrete."""
        if half < 1e-6:
            return self.concrete(strain)
        strains = np.linspace(-0.006, 0.006, 12_001)
        work = cumulative_trapezoid(self.concrete(strains), strains, initial=0)
        return (
            np.interp(strain + half, strains, work) - np.interp(strain - half, strains, work)
        ) / (2 * half)

    def forces(self, point):
        """N in kN, and the moment and the secondary one in kN·m."""
        angle, fy = radians(self.document["angle"]), self.document["steel"]["fy"]
        axes = np.array([[sin(angle), cos(angle)], [cos(angle), -sin(angle)]])
        fibres, bars = self.places @ axes.T, (self.bars[:, :2] - self.centre) @ axes.T
        at_fibres, at_bars = (
            point.strain_steel + point.curvature / 1e3 * (own[:, 0] - bars[:, 0].min())
            for own in (fibres, bars)
        )
        in_bars = (
            (np.clip(2e5 * at_bars, -fy, fy) - self.concrete(at_bars))
            * pi
            / 4
            * self.bars[:, 2] ** 2
        )
        forces = np.append(6.25 * self.mean_stress(at_fibres, 1.25e-3 * point.curvature), in_bars)
        return forces.sum() / 1e3, *(forces @ np.vstack([fibres, bars]) / 1e6)
