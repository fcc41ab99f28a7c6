"""The load cases of a frame: which spans are loaded, with which factors, under which name."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from efm.arrays import Flags, Floats
from efm.codes.base import Code, Factors
from efm.models.errors import refusal
from efm.models.slab_parts import Loads
from efm.subframe.all_patterns import governing_patterns
from efm.subframe.batch import Batch
from efm.subframe.constants import Constants
from efm.subframe.slab_beams import SlabBeams


class CaseList(NamedTuple):
    """The load cases of one frame."""

    names: tuple[str, ...]
    factors: Floats
    """On dead and live load: (2, cases, spans)."""
    rule: str
    """Why these cases, in a sentence."""


class LoadCases(NamedTuple):
    lists: Sequence[CaseList]
    factors: Floats
    """Shape (2, cases, frames, spans). A frame with fewer cases repeats its first."""


def load_cases(batch: Batch, beams: SlabBeams, constants: Constants) -> LoadCases:
    code, spans = batch.code, batch.spans.length.shape[1]
    exempt = [False] * len(batch.frames)
    if code.exemption:
        dead, live = beams.total / (batch.spans.length * batch.strip.width)
        exempt = np.asarray(code.exemption.holds(dead, live).all(axis=1)).tolist()
    if batch.frames[0].loads.patterns == "all":
        steps = [
            np.subtract(_loaded(f.loads, code), _unloaded(f.loads, code)) for f in batch.frames
        ]
        found = governing_patterns(batch, beams, constants, np.array(steps).T)
        lists = [
            case_list(frame.loads, code, patterns, 1.0, _ALL_PATTERNS_RULE)
            for frame, patterns in zip(batch.frames, found, strict=True)
        ]
        kinds, kind_of_frame = lists, list(range(len(lists)))
    else:
        index: dict[tuple[object, ...], int] = {}
        kinds, kind_of_frame = [], []
        for frame, is_exempt in zip(batch.frames, exempt, strict=True):
            loads, supports = frame.loads, frame.layout.supports
            key = (loads.factors, loads.patterns, loads.redistribution > 0, supports, is_exempt)
            if key not in index:
                index[key] = len(kinds)
                kinds.append(_by_rule(loads, code, spans, supports, is_exempt))
            kind_of_frame.append(index[key])
    return stacked(kinds, kind_of_frame)


def stacked(kinds: Sequence[CaseList], kind_of_frame: list[int]) -> LoadCases:
    """The load cases of a batch, from its distinct lists and the index of each frame's."""
    spans = kinds[0].factors.shape[-1]
    padded = np.empty((2, max(len(kind.names) for kind in kinds), len(kinds), spans))
    for number, kind in enumerate(kinds):
        padded[:, :, number] = kind.factors[:, :1]
        padded[:, : len(kind.names), number] = kind.factors
    return LoadCases([kinds[number] for number in kind_of_frame], padded[:, :, kind_of_frame])


_ALL_PATTERNS_RULE = (
    "The envelope covers every choice of loaded and unloaded spans, with the whole live load. "
    "The load cases are the choices that can govern, found by superposition."
)


def _by_rule(loads: Loads, code: Code, spans: int, supports: range, exempt: bool) -> CaseList:
    none = np.zeros((0, spans), dtype=bool)
    if loads.patterns == "none":
        return case_list(loads, code, none, 1.0, "The live load is on all spans, as was asked.")
    if loads.patterns == "code" and code.exemption and exempt:
        rule = f"No patterns are needed, since {code.exemption.when_it_holds} ({code.name})."
        return case_list(loads, code, none, 1.0, rule)

    share = code.pattern_share if loads.patterns == "code" else 1.0
    if share < 1 and loads.redistribution > 0:
        raise refusal(
            f"{loads.redistribution:g} cannot be used with the {share:.0%} patterns, which "
            f'{code.name} applies to this live load; use patterns = "full", or no redistribution',
            "loads",
            "redistribution",
        )
    odd = np.arange(spans) % 2 == 0
    patterns = np.array([odd, ~odd])
    places = "on odd spans and on even spans"
    if code.loads_adjacent_spans:
        beside = np.eye(spans + 1, spans, dtype=bool) | np.eye(spans + 1, spans, -1, dtype=bool)
        patterns = np.concatenate([patterns, beside[supports]])
        places = "on odd spans, on even spans and beside each support"
    amount = f"{share:.0%} of the factored live load" if share < 1 else "the whole live load"
    rule = f"Besides the full load, {amount} is placed {places}"
    if loads.patterns == "code" and code.exemption:
        rule += f", since {code.exemption.when_it_fails}"
    return case_list(loads, code, patterns, share, f"{rule} ({code.name}).")


def _loaded(loads: Loads, code: Code) -> Factors:
    return Factors(loads.factors.dead, loads.factors.live) if loads.factors else code.factors


def _unloaded(loads: Loads, code: Code) -> Factors:
    dead = _loaded(loads, code).dead
    return Factors(min(dead, code.unloaded_dead_factor or dead), 0.0)


def case_list(loads: Loads, code: Code, patterns: Flags, share: float, rule: str) -> CaseList:
    full, unloaded = _loaded(loads, code), _unloaded(loads, code)
    dead, live = code.symbols
    dead_text, live_text = f"{factor_text(full.dead)} {dead}", f"{factor_text(full.live)} {live}"
    unloaded_text = f"{factor_text(unloaded.dead)} {dead}"
    everywhere = np.ones(patterns.shape[1], dtype=bool)

    # Keyed by name, so that a pattern which repeats another is kept once.
    cases = {f"{dead_text} + {live_text} on all spans": (everywhere, full)}
    if code.dead_only_factor and not loads.factors:
        dead_only = Factors(code.dead_only_factor, 0.0)
        cases[f"{factor_text(dead_only.dead)} {dead}"] = (everywhere, dead_only)
    partial = (
        f"{dead_text} + {share:.0%} of {live_text}" if share < 1 else f"{dead_text} + {live_text}"
    )
    rest = f", {unloaded_text} on the rest" if unloaded.dead != full.dead else ""
    for pattern in patterns:
        numbers = (np.flatnonzero(pattern) + 1).tolist()
        where = _span_names(numbers, len(pattern)) + (rest if len(numbers) < len(pattern) else "")
        name = f"{partial} on {where}" if numbers else unloaded_text
        cases[name] = (pattern, Factors(full.dead, share * full.live))

    is_loaded = np.array([pattern for pattern, _ in cases.values()])
    when_loaded = np.array([factors for _, factors in cases.values()]).T[..., None]
    factors = np.where(is_loaded, when_loaded, np.array(unloaded)[:, None, None])
    if loads.factors:
        rule += f" The model's own {dead_text} + {live_text} replaces the code's combinations."
    return CaseList(tuple(cases), factors, rule)


def factor_text(value: float) -> str:
    return f"{value:.1f}" if round(value, 1) == value else f"{value:g}"


def _span_names(numbers: list[int], count: int) -> str:
    """Such as "odd spans", "spans 2 and 3" or "spans 1, 3 … 11, 12 and 14"."""
    if len(numbers) == count:
        return "all spans"
    for name, first in (("odd", 1), ("even", 2)):
        if count > 1 and numbers == list(range(first, count + 1, 2)):
            return f"{name} spans"
    words: list[str] = []
    start = 0
    while start < len(numbers):
        end = start
        while end + 1 < len(numbers) and numbers[end + 1] == numbers[end] + 2:
            end += 1
        run = numbers[start : end + 1]
        words += [f"{run[0]}, {run[1]} … {run[-1]}"] if len(run) > 4 else map(str, run)
        start = end + 1
    if len(numbers) < 2:
        return f"span {''.join(words)}"
    *others, last = words
    return f"spans {', '.join(words)}" if "…" in last else f"spans {', '.join(others)} and {last}"
