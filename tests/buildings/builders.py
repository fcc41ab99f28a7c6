"""Buildings for tests, written or generated."""

import random

from hypothesis import strategies as st

import efm
from tests.floors import floor, random_floor


def building(x=(6, 6), y=(5, 5), heights=(3.5, 3), *, lateral=None, base="fixed", **more):
    """Over a flat plate, with 100 kN on each level both ways and no torsion unless it is given."""
    forces = {"x": [100] * len(heights), "y": [100] * len(heights)}
    own = {"Cd": 4, "eccentricity": 0, "orthogonal": 0} | (lateral or {})
    if not own.keys() & {"standard_2800", "coefficient", "forces"}:
        own["forces"] = forces
    storeys = {"heights": list(heights), "base": base} | more.pop("storeys", {})
    return _over_storeys(floor(x, y, **more)) | {"storeys": storeys, "lateral": own}


def _over_storeys(document):
    def support(parts):
        shape = {key: size for key, size in parts["below"].items() if key != "height"}
        return {key: part for key, part in parts.items() if key != "above"} | {"below": shape}

    return document | {
        "kind": "building",
        "loads": {key: own for key, own in document["loads"].items() if key != "redistribution"},
        "typical": {"support": support(document["typical"]["support"])},
        "supports": [support(each) for each in document.get("supports", ())],
    }


def analysed(document):
    return efm.analyze(efm.load(document))


def random_building(dice):
    document = _over_storeys(random_floor(dice))
    heights = [round(dice.uniform(3, 4.5), 2) for _ in range(dice.randint(1, 4))]
    site = {"A": dice.choice([0.2, 0.35]), "soil": dice.choice(["I", "IV"]), "Ru": [5, 7]}
    load = dice.choice(
        [{"standard_2800": site}, {"coefficient": 0.05}, {"forces": {"y": [200] * len(heights)}}]
    )
    last = "ABCDE"[len(document["grid"]["x"])]
    walls = [{"between": ["A1", f"{last}1"], "thickness": 200}] * (dice.random() < 0.3)
    walls += [{"between": ["A2", "A1"], "thickness": 300}] * (dice.random() < 0.3)
    return document | {
        "storeys": {"heights": heights, "base": dice.choice(["fixed", "pinned"])},
        "lateral": load | {"Cd": 4, "orthogonal": dice.choice([0, 0.3])},
        "walls": walls,
        "braces": [{"between": ["A2", f"{last}2"], "A": 3000}] * (dice.random() < 0.3),
    }


def buildings():
    return st.integers(0, 2**32).map(lambda seed: random_building(random.Random(seed)))
