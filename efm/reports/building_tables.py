"""The tables of a building."""

from collections.abc import Sequence

from efm.buildings.design import BuildingDetails
from efm.buildings.records import BuildingResult, DirectionResult
from efm.digits import figure
from efm.models.building import Building
from efm.models.grid_lines import crossing_name, line_place
from efm.models.levels import level_name
from efm.models.units import AREA, AREA_LOAD, FORCE, LENGTH, MOMENT, PLAN_AREA, SIZE, STRESS
from efm.reports.table import Cell, Column, Table, figure_with_digits

Rows = list[Sequence[Cell]]


def directions(result: BuildingResult) -> dict[str, DirectionResult]:
    return {"x": result.x, "y": result.y}


def greatest_drift(result: BuildingResult) -> tuple[float, str]:
    """With its place."""
    return max(
        (
            (storey.design_drift, f"storey {number}, along {axis}")
            for axis, own in directions(result).items()
            for number, storey in enumerate(own.storeys, 1)
        ),
        key=lambda each: round(each[0], 12),
    )


def drift_verdict(result: BuildingResult) -> tuple[bool, str]:
    drift, place = greatest_drift(result)
    ok = drift <= result.drift_limit
    return ok, (
        f"The design drift is at most {drift:.2%} of the height, in {place}: "
        f"{'within' if ok else 'over'} the limit of {100 * result.drift_limit:g}%."
    )


def inputs(building: Building) -> Table:
    units, lateral, roof = building.units, building.lateral, building.floors[-1].loads
    heights = ", ".join(LENGTH.text(each, units) for each in building.storeys.heights)
    rows = [
        ("Storeys, from the ground", f"{heights}; on {building.storeys.base} bases"),
        (
            "Roof",
            f"dead {AREA_LOAD.text(roof.dead, units)}, live {AREA_LOAD.text(roof.live, units)}",
        ),
        ("Cd, along x and y", "{:g} and {:g}".format(*lateral.Cd)),
    ]
    if site := lateral.standard_2800:
        text = f"A = {site.A:g}, soil {site.soil}, I = {site.I:g}, Ru = " + "{:g} and {:g}"
        rows.append(("Standard 2800", text.format(*site.Ru)))
    rows += [
        ("Wall {} to {}".format(*wall.between), f"{SIZE.text(wall.thickness, units)} thick")
        for wall in building.walls
    ]
    rows += [
        (
            "X brace {} to {}".format(*brace.between),
            f"{AREA.text(brace.A, units)}, E = {STRESS.text(brace.E, units)}",
        )
        for brace in building.braces
    ]
    return Table("The building", [Column("Item"), Column("Value", prose=True)], rows)


def base_shears(result: BuildingResult) -> Table:
    force, weight = FORCE.unit(result.units).label, sum(level.weight for level in result.levels)
    rows: Rows = [
        (axis, own.period, own.rayleigh_period, own.B, own.coefficient, own.exponent, weight, shear)
        for axis, own in directions(result).items()
        for shear in [own.storeys[0].shear]
    ]
    columns = [Column("Along"), Column("Period T", "s", 3), Column("By Rayleigh", "s", 3)]
    columns += [Column("B", decimals=2), Column("C", decimals=4), Column("k", decimals=2)]
    columns += [Column("Weight W", force), Column("Base shear V", force)]
    note = "V = C·W is shared over the levels as W·h^k. Rayleigh's period is only for comparison."
    return Table("Base shear", columns, rows, note if result.x.coefficient is not None else "")


def storey_forces(result: BuildingResult) -> Table:
    force, length, moment = (each.unit(result.units).label for each in (FORCE, LENGTH, MOMENT))
    rows: Rows = [
        (axis, str(number), level.elevation, level.weight, own.force, own.shear, own.overturning)
        for axis, direction in directions(result).items()
        for number, (level, own) in enumerate(zip(result.levels, direction.storeys, strict=True), 1)
    ]
    columns = [Column("Along"), Column("Storey"), Column("Top at", length)]
    columns += [Column(name, force) for name in ("Weight", "Force", "Shear")]
    return Table("Storey forces", [*columns, Column("Overturning", moment)], rows)


def drifts(result: BuildingResult) -> Table:
    size = SIZE.unit(result.units).label
    rows: Rows = [
        (
            axis,
            str(n),
            own.sway,
            own.drift,
            own.greatest_drift,
            100 * own.design_drift,
            own.stability,
        )
        for axis, direction in directions(result).items()
        for n, own in enumerate(direction.storeys, 1)
    ]
    columns = [Column("Along"), Column("Storey")]
    columns += [Column(name, size) for name in ("Sway", "Drift", "At the worst line")]
    columns += [Column("Design drift", "%", 2), Column("Stability θ", decimals=3)]
    note = (
        "Sway and drift are elastic, at the centre of mass. The design drift is that of the worst "
        "line, with accidental torsion, times Cd and over the storey's height."
    )
    return Table("Drifts", columns, rows, note)


def bracing(building: Building, result: BuildingResult) -> Table:
    force, moment = (each.unit(result.units).label for each in (FORCE, MOMENT))
    rows: Rows = [
        ("Wall {}–{}".format(*wall.between), str(number), *forces, None)
        for wall, own in zip(building.walls, result.walls, strict=True)
        for number, forces in enumerate(zip(own.shear, own.moment, strict=True), 1)
    ]
    rows += [
        ("Brace {}–{}".format(*brace.between), str(number), None, None, axial)
        for brace, own in zip(building.braces, result.braces, strict=True)
        for number, axial in enumerate(own.axial, 1)
    ]
    columns = [Column("Member"), Column("Storey"), Column("Shear", force), Column("Moment", moment)]
    note = (
        "The greatest sizes under lateral load alone. A wall counts with its columns, at the "
        "storey's foot. Both diagonals of a brace act, so one is in compression."
    )
    return Table("Walls and braces", [*columns, Column("Diagonal", force)], rows, note)


def frame_shears(result: BuildingResult, storeys: Sequence[int] = ()) -> Table:
    rows: Rows = [
        (line, str(number), shear)
        for line, own in result.frames.items()
        for number, shear in enumerate(own.shears, 1)
        if not storeys or number - 1 in storeys
    ]
    columns = [Column("Line"), Column("Storey"), Column("Shear", FORCE.unit(result.units).label)]
    return Table(
        "Shear in each frame", columns, rows, "With the torsion that gives the frame more."
    )


def frame_moments(result: BuildingResult, line: str) -> Table:
    own, axis, unit = result.frames[line], line_place(line)[0], MOMENT.unit(result.units).label
    rows: Rows = []
    for storey in range(len(result.levels)):
        for kind in ("beams", "columns"):
            by_hand = getattr(own.portal, kind)[storey] if own.portal else None
            for index, ends in enumerate(getattr(own.moments, kind)[storey]):
                name = crossing_name(axis, index)
                name = (
                    f"Span {name}–{crossing_name(axis, index + 1)}"
                    if kind == "beams"
                    else f"Column {name}"
                )
                rows.append(
                    (str(storey + 1), name, *ends, *(by_hand[index] if by_hand else [None] * 2))
                )
    names = ("Start", "End", "Portal, start", "Portal, end")
    note = (
        "Under the lateral load alone, acting towards the end of the line. A span sags when "
        "positive. A column starts at its foot, and its moments are anticlockwise. The portal "
        "method takes the frame's own shear, and does not apply beside a wall or a brace."
    )
    columns = [Column("Storey"), Column("Member"), *(Column(name, unit) for name in names)]
    return Table("Lateral moments", columns, rows, note, f"line {line}")


def column_loads(result: BuildingResult, storeys: Sequence[int]) -> Table:
    force, area = (each.unit(result.units).label for each in (FORCE, PLAN_AREA))
    keys = {
        "dead": "Dead",
        "live": "Live",
        "lateral": "Lateral, ±",
        "greatest": "Greatest",
        "least": "Least",
        "least_reaction": "Least reaction",
        "tributary_area": "Tributary area",
        "tributary_dead": "Its dead",
        "tributary_live": "Its live",
        "reduced_live": "Reduced live",
    }
    if 0 not in storeys:
        del keys["least_reaction"]

    def cell(value: float | Sequence[float], storey: int) -> float | None:
        """A lone value is that of the base."""
        if isinstance(value, Sequence):
            return value[storey]
        return None if storey else value

    rows: Rows = [
        (name, str(storey + 1), *(cell(getattr(own, key), storey) for key in keys))
        for storey in storeys
        for name, own in result.columns.items()
    ]
    columns = [Column(label, area if "area" in key else force) for key, label in keys.items()]
    note = (
        "Compression at the foot. Dead and live take the greater reaction of each column's two "
        "frames, so they add up to more than the building weighs. Greatest and least are factored."
    )
    if 0 in storeys:
        note += (
            " The least reaction is for the foundation: it adds a brace's pull and a wall's whole "
            "moment, and uplift is negative."
        )
    return Table("Column loads", [Column("Column"), Column("Storey"), *columns], rows, note)


def lateral_tables(building: Building, result: BuildingResult) -> list[Table]:
    found = base_shears(result), storey_forces(result), drifts(result), bracing(building, result)
    return [table for table in found if table.rows]


def governed(details: BuildingDetails, level: int) -> Table:
    ranked = sorted(details.governed(level), key=lambda each: each[1] / each[0].check.demand)
    rows: Rows = [
        (
            entry.check.name,
            entry.check.place,
            figure_with_digits(gravity),
            figure_with_digits(entry.check.demand),
            entry.check.unit,
            f"+{figure(100 * (entry.check.demand / gravity - 1), 0)}%" if gravity else "new",
            entry.check.case,
        )
        for entry, gravity in ranked
    ]
    columns = [Column("Check"), Column("Place", prose=True), Column("Gravity alone")]
    columns += [Column(name) for name in ("With lateral", "Unit", "Rise", "Load case")]
    note = "“New” is a demand that gravity alone does not make, such as sagging at a support."
    return Table(
        "Where lateral load governs", columns, rows, note, level_name(details.model, level)
    )
