"""The checks of a run's sections: flexure, ductility, spacing, and shear in slab and beams."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from efm.arrays import PASSING, Flags, Floats, at_span_ends, beside_joints
from efm.codes.checks import Checks, Terms, everywhere
from efm.codes.provisions import MATS
from efm.codes.rules import Beams, Sections, Stirrups
from efm.slab_design import BEAM, BOTTOM, COLUMN, ENDS, LEFT, RIGHT, SPAN, TOP
from efm.slab_design.actions import Actions, shear_near_ends
from efm.slab_design.curtailment import HOOK
from efm.slab_design.flexure import Needs, is_feasible
from efm.slab_design.layers import Layers, spacings
from efm.slab_design.places import Index, Located, Spot, at_column, at_section, in_span
from efm.slab_design.runs import Run
from efm.slab_design.sites import beams_across
from efm.slab_design.specification import Specification
from efm.slab_design.strips import Strips


class Reinforced(NamedTuple):
    """A run with its bars chosen."""

    run: Run
    strips: Strips
    actions: Actions
    needs: Needs
    layers: Layers

    def spacings(self, spec: Specification) -> list[Floats]:
        """Of each layer."""
        per_layer = self.needs.per_layer
        at_joints = beside_joints(per_layer, per_layer).max(axis=0)
        fits = (at_joints, per_layer, per_layer)
        return [
            spacings(layer, own, spec) for layer, own in zip(self.layers.all, fits, strict=True)
        ]


def flexure_checks(work: Reinforced, spec: Specification) -> Iterator[Located]:
    run, rules, sections = work.run, spec.rules.flexure, work.layers.sections

    def with_case(index: Index) -> Spot:
        case = work.actions.cases[index]
        return at_section(run, index, run.case_name(index[3], case) if case >= 0 else "")

    def at_drop(index: Index) -> Spot:
        end, frame, span = index
        return in_span(
            run, frame, span, "column strip", f"top, outside the drop {run.end_name(span, end)}"
        )

    is_bent = work.needs.wanted & (sections.moment > 0)
    yield Located(rules.strength(sections).where(is_bent), with_case)
    beyond = work.needs.at_drops._replace(provided=sections.provided[TOP, COLUMN, ENDS])
    if beyond.moment.any():
        yield Located(rules.strength(beyond).where(beyond.moment > 0), at_drop)

    sound = work.needs.wanted & is_feasible(sections)
    hinges = np.zeros_like(sound)
    if share := run.solution.batch.frames[0].loads.redistribution:
        hinges[TOP, :, ENDS] = at_span_ends(run.batch.interior)
        yield Located(
            rules.ductility(_densest(work, spec), share).where(hinges & sound & is_bent), with_case
        )
        yield from _span_ratios(run, spec)
    ductile = rules.ductility(sections, 0).where(sound & is_bent & ~hinges)
    spaced = rules.spacing(spec.diameter[:, :, None], _closest(work, spec)).where(sound)
    for checks in (ductile, spaced):
        yield Located(_worst_in_each_span(checks), lambda index: at_section(run, index))


def _densest(work: Reinforced, spec: Specification) -> Sections:
    """The sections, with the band over a column in place of its whole strip."""
    sections, layer = work.layers.sections, work.layers.supports
    band, count = at_span_ends(layer.band[COLUMN]), at_span_ends(layer.in_band[COLUMN])
    b, provided, ends = sections.b.copy(), sections.provided.copy(), (TOP, COLUMN, ENDS)
    is_denser = (band > 0) & (count * spec.area[TOP, COLUMN] * b[ends] > provided[ends] * band)
    b[ends] = np.where(is_denser, np.minimum(band, b[ends]), b[ends])
    provided[ends] = np.where(is_denser, count * spec.area[TOP, COLUMN], provided[ends])
    return sections._replace(b=b, provided=provided)


def _span_ratios(run: Run, spec: Specification) -> Iterator[Located]:
    length = run.batch.spans.length
    sides = beside_joints(length, length)
    if checks := spec.rules.flexure.span_ratio(sides.max(axis=0), sides.min(axis=0)):
        yield Located(
            checks.where(run.batch.interior),
            lambda at: in_span(run, at[0], at[1], run.end_name(at[1], 0)),
        )


def _closest(work: Reinforced, spec: Specification) -> Floats:
    """The least spacing at each section."""
    least = []
    for layer, spacing in zip(work.layers.all, work.spacings(spec), strict=True):
        least.append(np.where(layer.zones()[0] > 0, spacing, 1.0).min(axis=0))
    closest = np.empty_like(work.needs.bars)
    closest[TOP, :, LEFT], closest[TOP, :, RIGHT] = at_span_ends(least[0])
    closest[BOTTOM], closest[TOP, :, SPAN] = least[1][:, None], least[2]
    return closest


def _worst_in_each_span(checks: Checks) -> Checks:
    """Keep every failure, and otherwise one section a span, so that the list stays readable."""
    ratio = np.round(checks.ratio, 9)
    by_span = ratio.reshape(-1, *ratio.shape[-2:])
    worst: Flags = np.arange(len(by_span))[:, None, None] == by_span.argmax(axis=0)
    return checks.where(worst.reshape(ratio.shape) | (ratio > PASSING))


def room_for_mats(run: Run, spec: Specification) -> Located:
    """The top and the bottom mat must clear each other, in the thinnest span."""
    top, bottom = (spec.cover + 2 * spec.diameter)[:, COLUMN, 0, 0].tolist()
    thickness = run.batch.spans.thickness.min(keepdims=True)
    values: Terms = {"h": thickness, "h,top": top, "h,bottom": bottom, "h,min": top + bottom}
    checks = Checks(
        MATS.cited("Geometry", "h,min", "h"),
        ("h,min = h,top + h,bottom",),
        values,
        everywhere(thickness),
    )
    return Located(checks, lambda _: Spot("the slab's thinnest part", ("slab", 0, 0, 0)))


def one_way_shear(work: Reinforced, spec: Specification) -> Located:
    """The slab alone, over the frame width, takes all but the loads that bear on a beam."""
    run, strips, sections = work.run, work.strips, work.layers.sections
    hogs = work.actions.moments[TOP, ENDS] > 0
    slab = slice(BEAM)
    plain = np.where(strips.exists[slab], work.needs.plain_d[:, slab], np.inf).min(axis=1)
    steel = sections.provided[:, slab, ENDS].sum(axis=1)
    sags = (work.actions.moments[BOTTOM, ENDS] > 0) | ~hogs
    d = np.where(hogs & sags, plain.min(axis=0), np.where(hogs, plain[TOP], plain[BOTTOM]))
    bottom = np.where(steel[BOTTOM] > 0, steel[BOTTOM] * _anchored_share(work, spec), steel[TOP])
    tension = np.where(
        hogs & sags, np.minimum(steel[TOP], bottom), np.where(hogs, steel[TOP], bottom)
    )
    has_slab = strips.exists[slab].any(axis=0)
    d = np.where(has_slab, d, 1.0)
    found = work.actions
    if sway := run.solution.sway:
        in_beam = (sway.ends.right - sway.ends.left) / run.batch.spans.length * strips.exists[BEAM]
        found = found._replace(slopes=[slope - in_beam for slope in found.slopes])
    whole, on_beam = shear_near_ends(run, found, d)
    shear = whole - on_beam
    checks = spec.rules.shear.one_way(shear, run.batch.strip.width + 0 * d, d, tension)
    applies = (shear > 1e-6) & has_slab & (run.clear > 0)
    return Located(
        checks.where(applies), lambda at: in_span(run, at[1], at[2], run.end_name(at[2], at[0]))
    )


def _anchored_share(work: Reinforced, spec: Specification) -> Floats:
    """Of the bottom bars at each end: a slab edge may leave them too little length."""
    run, share = work.run, np.ones_like(work.run.faces)
    bar, cover = spec.sizes[BOTTOM][COLUMN].diameter, float(spec.cover[BOTTOM, COLUMN, 0, 0])
    needed = spec.rules.flexure.anchorage(bar, cover, np.zeros(1))
    for end, span in enumerate(
        (run.held.start, run.held.stop - 1) if run.held.stop > run.held.start else ()
    ):
        length = run.faces[end, :, span] + run.overhangs[end] - cover + HOOK * bar
        share[end, :, span] = np.clip(length / needed, 0.01, 1)
    return share


def beam_stirrups(
    work: Reinforced, torque: Floats | None, spec: Specification
) -> tuple[Stirrups, list[Located]]:
    """For each half of each beam. An edge beam whose torque is unknown takes the cracking one."""
    run, strips, spans = work.run, work.strips, work.run.batch.spans
    exists = strips.exists[BEAM]
    width, depth = np.where(exists, spans.beam_width, 1.0), np.where(exists, spans.beam_depth, 1.0)
    cracking = spec.rules.shear.cracking_torque(width, depth, spans.thickness, strips.flanges)
    if torque is None:
        torque = cracking * ((run.bays == 0).any(axis=0) & ~run.batch.cantilever)
    d = work.layers.sections.d[:, BEAM, ENDS].min(axis=0)
    # The share of ACI 318-14 8.10.8.1, of the whole frame's shear; never less than of its moment.
    share = np.maximum(strips.stiffness, strips.shares[TOP, BEAM, ENDS])
    at_d, at_face = (
        on_beam + share * (whole - on_beam)
        for whole, on_beam in (shear_near_ends(run, work.actions, reach) for reach in (d, 0 * d))
    )
    if sway := run.solution.sway:  # a beam takes all of it, however slender
        rest = (1 - share) * np.abs(sway.ends.right - sway.ends.left).max(axis=0) / spans.length
        at_d, at_face = at_d + rest, at_face + rest
    if plate := run.solution.strips:
        reach = np.minimum(run.faces + d, spans.length / 2)
        x = np.stack([reach[0], spans.length - reach[1]], axis=-1)
        x = np.clip(x, plate.beam_shear.x[..., :1], plate.beam_shear.x[..., -1:])
        at_d = np.maximum(at_d, np.moveaxis(plate.beam_shear.at(x), -1, 0))
    cover = float(spec.cover[TOP, BEAM, 0, 0])
    beams = Beams(
        at_d,
        np.maximum(at_face, at_d),
        np.minimum(torque, cracking) + 0 * d,
        width,
        depth,
        d,
        cover,
        spans.thickness,
        strips.flanges,
    )
    stirrups = spec.rules.shear.stirrups(beams)
    applies = exists & (at_span_ends(run.batch.joints.supported) > 0)

    def spot(index: Index) -> Spot:
        end, frame, span = index
        return in_span(run, frame, span, "beam", run.end_name(span, end))

    return stirrups, [Located(checks.where(applies), spot) for checks in stirrups.checks]


def edge_beams_across(work: Reinforced, spec: Specification) -> Iterator[Located]:
    """A lone frame's edge beams in torsion alone. Their shear comes from the frame along them."""
    run, edges = work.run, work.actions.edges
    if edges is None or not edges.torque.any():
        return
    joints, at = run.batch.joints, edges.joints
    torque = edges.torque.max(axis=0)[0]
    width, depth = (
        np.where(torque > 0, each[0, at], 1.0) for each in (joints.beam_width, joints.beam_depth)
    )
    d = np.maximum(depth - spec.bar_centres("inner")[TOP, BEAM, 0, 0], depth / 2)
    cover, flanges = float(spec.cover[TOP, BEAM, 0, 0]), beams_across(run)[1][0, at]
    beams = Beams(0 * d, 0 * d, torque, width, depth, d, cover, joints.slab[0, at], flanges)
    _, torsion, web = spec.rules.shear.stirrups(beams).checks
    for checks in (torsion, web.where(torsion.applies)):
        yield Located(
            checks, lambda index: at_column(run, run.column_at(0, at[index[0]]), "edge beam across")
        )
