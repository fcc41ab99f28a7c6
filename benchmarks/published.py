"""Published figures beside efm's, as the table of docs/verification.md. `--write` puts it there."""

import sys
from pathlib import Path

import efm
from efm.examples import example

PAGE = Path(__file__).parents[1] / "docs" / "verification.md"
MARK = "<!-- published -->"
PLACES = ("exterior support", "end span", "first interior", "its inner side", "middle span")


def _flat_plate(**tables):
    document = example("flat-plate").model().to_dict()
    return efm.load(document | {key: document[key] | own for key, own in tables.items()})


def _moments(method, sagging):
    model = _flat_plate(loads={"factors": {"dead": 1.4, "live": 1.7}})
    end, middle, _ = efm.analyze(model, method).spans
    inside = (getattr(span, sagging) for span in (end, middle))
    return end.moment_left, next(inside), end.moment_right, middle.moment_left, next(inside)


def sources():
    """Each with its rows of a name, the published figure as printed, and ours."""
    for title, method, sagging, printed in (
        (
            "Mahmoudzadeh Kani, Moghaddasi Bonab and Hallaji, Table 1",
            "exact",
            "moment_max",
            "-52.9 50.8 -95.1 -86.3 37.6",
        ),
        ("PCA Notes on ACI 318-95, by hand", "hand", "moment_mid", "-52.7 50.0 -95.2 -86.4 37.5"),
        (
            "CSI SAFE, in that Table 1; see [why it parts](plate.md#the-exterior-support)",
            "plate",
            "moment_max",
            "-63.0 46.2 -93.1 -86.1 37.6",
        ),
    ):
        names = (f"`{method}`, {place} (kip·ft)" for place in PLACES)
        yield title, zip(names, printed.split(), _moments(method, sagging), strict=True)

    design = efm.design(_flat_plate())
    strip, (edge, inner) = design.spans[0].strips.column, (s.punching for s in design.supports[:2])
    sag = efm.design(_flat_plate(concrete={"E": 3_834_000})).spans[0].deflections.column
    yield (
        "StructurePoint's flat plate, at second hand",
        [
            ("column strip, first interior (kip·ft)", "-50.24", strip.right.moment),
            ("its steel (in²)", "2.02", strip.right.As_required),
            ("edge punching, Jc (in⁴)", "14109", edge.Jc[0]),
            ("Vu (kip)", "21.70", edge.Vu),
            ("Mu (kip·ft)", "37.81", edge.Mu),
            ("vu (psi)", "137.2", edge.vu),
            ("interior punching, vu (psi)", "110.1", inner.vu),
            ("deflection with its Ec of 3,834 ksi, dead (in)", "0.0747", sag.dead),
            ("dead and live (in)", "0.1042", sag.total),
            ("long term (in)", "0.254", sag.long_term),
        ],
    )
    frame = efm.analyze(example("braced-portal").model(), "kani")
    yield (
        "Rezaiee-Pajand and Aftabi Sani's braced portal",
        [
            ("`kani`, left base (kN·m)", "-16.045", frame.members["left"].moment_start),
            ("right base (kN·m)", "-41.107", frame.members["right"].moment_start),
            ("sway (mm)", "0.4998", frame.nodes["2"].ux),
        ],
    )
    column = efm.analyze(example("column-section").model())
    yield (
        "The package concreteproperties, on `column-section`",
        [
            ("moment capacity (kN·m)", "316.3", column.moment_capacity),
            ("squash load (kN)", "5981", column.squash_load),
        ],
    )


def table():
    lines = ["| Source | Figure | Published | efm | Gap |", "|---|---|--:|--:|--:|"]
    for title, rows in sources():
        for index, (name, printed, ours) in enumerate(rows):
            decimals = len(printed.partition(".")[2])
            numbers = f"{printed} | {ours:.{decimals}f} | {ours / float(printed) - 1:+z.1%}"
            lines.append(f"| {title * (not index)} | {name} | {numbers.replace('-', '−')} |")
    return "\n".join(lines)


if __name__ == "__main__":
    if sys.argv[1:] == ["--write"]:
        before, _, after = PAGE.read_text(encoding="utf-8").split(MARK)
        PAGE.write_text(f"{before}{MARK}\n{table()}\n{MARK}{after}", encoding="utf-8")
    else:
        print(table())
