"""An account of a result: from a measured model, from a known recipe, or of why neither fits."""

from dataclasses import dataclass, field

import numpy as np

from ...kernels import Linear, Nearest
from ..evidence import Evidence
from ..matching.matches import Match
from ..measuring.afterwards import Trace
from ..measuring.fitting import MOST_RADIUS
from ..measuring.models import CLOSE_SHARE, LEAST_SHARE, Model
from ..measuring.pair import Pair
from ..measuring.rivals import doubt_about
from ..measuring.rules import Rule
from ..measuring.separable import Separable
from ..sources import TELLING_RESULT, TELLING_SHAPE
from ..wording import library_names, outline_words
from . import mistakes
from .facts import doubt_words, facts_of, outline, rule_outline
from .mistakes import Mistake
from .tools import tool_of

_TRY_THE_TEST_IMAGE = f"Resize the test image to {TELLING_RESULT[1]}×{TELLING_RESULT[0]}"
_HABITS = {mistakes.TRUNCATES, mistakes.OFF_GRID}  # Well-known tools have these too.
_TRACE_WORDS = {
    "JPEG": "the result was saved as JPEG",
    "median": "a median filter was applied after resizing",
    "sharpened": "the result looks sharpened after resizing",
    "blurred": "the result looks blurred after resizing",
}


@dataclass(frozen=True)
class Account:
    headline: str
    doubt: str = ""  # what this pair cannot tell apart, and what can
    facts: dict[str, str] = field(default_factory=dict)
    mistakes: list[Mistake] = field(default_factory=list)


def of_model(model: Model, matches: list[Match]) -> Account:
    doubt = doubt_about(model, TELLING_SHAPE) if isinstance(model, Separable) else None
    rivals = doubt.rivals if doubt else []
    tool, facts, found = tool_of(model, rivals), facts_of(model), mistakes.mistakes_of(model)
    if set(found) - _HABITS and not tool_of(model, []):
        tool = None  # With such mistakes, the likeness of a mere rival says nothing.
    known = next((match for match in matches if match.tied and match.libraries), None)
    words = outline(model)
    if known:
        facts["Known recipe"] = known.description
    if tool:
        facts["Tool"] = (
            f"{'the fingerprint of' if tool.is_alone else 'the same way as'} {tool.words}"
        )
    if rivals:
        words += f"; or equally {rule_outline(rivals[0], model.pair)}"
    elif known and not found:
        words += f", as in {library_names(known.libraries)}"
    elif tool and tool.is_alone:  # A tool's own habits are not its user's mistakes.
        words += f", as in {tool.words}"
        found = [each for each in found if each not in _HABITS]
    doubts = doubt_words(doubt, model) if doubt else _too_smooth(model.pair)
    return Account(_headline(words, found), doubts, facts, found)


def of_recipes(matches: list[Match], evidence: Evidence) -> Account:
    first = matches[0]
    if not np.ptp(evidence.source, axis=(0, 1)).any():
        return Account("The source is flat, so any resizer gives this.", f"{_TRY_THE_TEST_IMAGE}.")
    words, *others = dict.fromkeys(outline_words(m.guess, evidence) for m in matches if m.tied)
    found, doubt = mistakes.mistakes_of_guess(first.guess), _too_smooth(Pair(evidence))
    if others:
        words += f"; or equally {others[0]}"
        doubt = (
            f"This pair cannot tell it from: {'; '.join(others[:4])}. "
            f"{_TRY_THE_TEST_IMAGE} to tell them apart."
        )
    elif first.libraries and not found:
        words += f", as in {library_names(first.libraries)}"
    return Account(_headline(words, found), doubt, {"Known recipe": first.description}, found)


def of_failure(model: Model, separable: Separable, trace: Trace | None) -> Account:
    """Says what was shown, and guesses at no cause."""
    pair, known = separable.pair, separable.nearest_known
    if pair.evidence.is_black:
        return Account(
            "No explanation fits: the result is all black.",
            "Values from 0 to 1 that are stored as integers do that: multiply them by 255 first. "
            "So do the weights (x1 − x) and (x − x0) with x1 = ceil(x), when every position is a "
            "whole number.",
        )
    if separable.is_far_off and model.share < CLOSE_SHARE and not trace:
        return Account(
            "No explanation fits, and nothing comes close.",
            "Is it made from this source, and not cropped, mirrored or turned?",
        )
    facts = {"Closest": outline(model) if model.share > CLOSE_SHARE else rule_outline(known, pair)}
    if trace:
        advice = "Save it without loss, as PNG." if trace.kind == "JPEG" else "Leave out that step."
        headline = f"No explanation fits: {_TRACE_WORDS[trace.kind]}."
        return Account(
            headline, f"{advice} Then check it again.", {"Evidence": trace.evidence} | facts
        )
    headline = "No explanation fits."
    is_telling = tuple(zip(*pair.sizes, strict=True)) == (TELLING_SHAPE, TELLING_RESULT)
    advice = "" if is_telling else f"{_TRY_THE_TEST_IMAGE}, which shows the most."
    if model.share > CLOSE_SHARE:
        headline = f"No explanation fits everywhere. The closest is {facts['Closest']}."
    elif 3 * pair.stretch > MOST_RADIUS:
        headline = "No explanation fits: it shrinks too much for its weights to be measured."
    elif separable.is_hopeless:
        headline = "No explanation fits: this is not separable, or not linear."
        facts["Evidence"] = "two passes cannot give this result, even with every weight left free"
    return Account(headline, advice, facts)


def of_brightness_alone(brightness: Account) -> Account:
    return Account(
        "No explanation fits the colour, but one fits the brightness.",
        "Video tools do that when they keep colour at half the resolution, as ffmpeg does from "
        "half the width down unless it has the flag full_chroma_inp.",
        {"Brightness": brightness.headline.removeprefix("This is ").removesuffix(".")},
    )


def _too_smooth(pair: Pair) -> str:
    """A warning, if even nearest and bilinear would agree to one level."""
    copied, blended = (
        pair.resized(Rule(kernel, shift=0.3), pair.probes) for kernel in (Nearest(), Linear())
    )
    if np.mean(np.abs(copied - blended) <= pair.level) < LEAST_SHARE:
        return ""
    return f"The source is so smooth that any method fits to one level. {_TRY_THE_TEST_IMAGE}."


def _headline(words: str, found: list[Mistake]) -> str:
    count = {0: "", 1: ", with one likely mistake"}.get(
        len(found), f", with {len(found)} likely mistakes"
    )
    return f"This is {words}{count}."
