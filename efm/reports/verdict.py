"""What a reader of a design wants first: whether it passes, and what governs."""

import re
from importlib.metadata import PackageNotFoundError, version
from typing import NamedTuple

from efm.buildings.design import Designed
from efm.digits import figure
from efm.models.heading import noun_of
from efm.models.validation import AnyModel
from efm.reports.check_tables import ratio_cell
from efm.slab_design.entries import Entry, worst

DISCLAIMER = "A qualified engineer must check these results before anything is built from them."
METHOD_NAMES = {
    "exact": "Equivalent frame, with exactly integrated stiffness",
    "hand": "Equivalent frame, by the PCA tables and moment distribution",
    "ddm": "Direct design",
    "matrix": "Equivalent frames for gravity, and full-height frames for lateral load",
    "plate": "Finite-element plate, with twisting by Wood and Armer's rule",
}


class Verdict(NamedTuple):
    ok: bool
    headline: str
    sentences: list[str]
    governing: Entry


def verdict(details: Designed) -> Verdict:
    entries = details.entries
    governing, failed = worst(entries), [entry for entry in entries if not entry.check.ok]
    assert governing
    sentences = [f"Governing: {told(governing)}."]
    rails = (level.design.punching.rails for level in details.levels)
    if count := sum(len(own.column) for own in rails if own):
        kind = details.levels[0].design.spec.basis.shear_reinforcement
        sentences.append(
            f"{count:,} column{'s need' if count > 1 else ' needs'} {kind} against punching."
        )
    if failed:
        told_count = f"{len(failed):,} of {len(entries):,} checks fail{'s' * (len(failed) == 1)}"
        return Verdict(
            False,
            f"{told_count}.",
            [sentences[0], governing.check.cure or "", *sentences[1:]],
            governing,
        )
    if governing.is_fitted and (by_size := worst([e for e in entries if not e.is_fitted])):
        sentences.insert(
            1,
            "Bars and punching steel are chosen to fit. Of the checks that the concrete's sizes "
            f"decide, the highest is {told(by_size)}.",
        )
    return Verdict(True, f"All {len(entries):,} checks pass.", sentences, governing)


def told(entry: Entry) -> str:
    check = entry.check
    return f"{check.name.lower()}, ratio {figure(*ratio_cell(check.ratio))}, at {check.place}"


def cures(details: Designed) -> list[str]:
    """One sentence for each kind of failure."""
    places: dict[tuple[str, str], list[Entry]] = {}
    for entry in details.entries:
        if entry.check.cure:
            places.setdefault((entry.check.name, entry.check.cure), []).append(entry)
    sentences = []
    for (name, cure), own in places.items():
        count = len({(entry.spot.level, entry.spot.element) for entry in own})
        excess = max(max(entry.check.ratio for entry in own) - 1, 0.001)
        where = f"{count:,} place{'s' * (count > 1)}"
        sentences.append(f"{name} fails at {where}, by up to {excess:.1%}. {cure}")
    return sentences


def title_of(model: AnyModel) -> str:
    """On one line, without the control codes that no format could show."""
    text = " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]", " ", model.title).split())
    return (text if len(text) <= 200 else text[:199] + "…") or f"Untitled {noun_of(model)}"


def basis_of(model: AnyModel) -> str:
    code = f"{model.code} · " if hasattr(model, "code") else ""
    return f"{code}{model.units} units"


def program() -> str:
    try:
        return f"efm {version('efm')}"
    except PackageNotFoundError:
        return "efm, from source"
