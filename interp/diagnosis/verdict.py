"""Checking the best guesses on every pixel, and reporting those that hold."""

import hashlib
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from ..libraries import LIBRARIES
from ..weights import Axis
from .evidence import Evidence, Guess
from .probe import Probe, first_probes
from .search import promising_guesses
from .wording import description, outline_words, summary

_ROUNDS = 3
_MOST_CHECKS = 24  # whole-image checks in each round


@dataclass(frozen=True)
class Match:
    libraries: tuple[str, ...]  # those that give these pixels, named as for `resize_as`
    max_error: float  # over every pixel, in the result's levels
    description: str
    tied: bool  # fits as well as the first match does
    _guess: Guess = field(repr=False)


@dataclass(frozen=True)
class Diagnosis:
    matches: list[Match]
    closest: str  # the best guess in words, whether or not it holds
    max_error: float
    predicted: np.ndarray  # the best guess's pixels


@dataclass(frozen=True)
class _Check:
    """One guess, compared with every pixel of the result."""

    guess: Guess
    method: tuple  # equal for guesses that differ at most in how they round an exact half
    digest: bytes  # of the pixels
    mse: float
    max_error: float
    worst: tuple[int, int]


def identify(source: ArrayLike, result: ArrayLike) -> list[Match]:
    """Explain how `result` was resized from `source`.

    Returns
    -------
    The explanations that reproduce every pixel, best first; none if no explanation does. That means
    to within 1 level for uint8, and 0.0002 of full scale for other types. Each has `.description`,
    `.libraries`, `.max_error`, and `.tied`, which is true if it fits as well as the first.

    Examples
    --------
    >>> from interp import resize_as
    >>> source = np.random.default_rng(0).integers(0, 256, (20, 20), np.uint8)
    >>> identify(source, resize_as("opencv", source, (47, 53), "lanczos"))[0].description
    'lanczos, a = 4, pixel centres, edge repeated: matches OpenCV to within 1 level'
    """
    return diagnose(source, result).matches


def diagnose(source: ArrayLike, result: ArrayLike) -> Diagnosis:
    evidence = Evidence(source, result)
    inner, with_border = first_probes(evidence)
    checker, checks = _Checker(evidence), []
    for _ in range(_ROUNDS):
        shortlist, fits = _shortlist(promising_guesses(inner, with_border), with_border)
        checks += checker.check(shortlist)
        closest = min(checks, key=lambda check: (check.mse, check.guess.oddities))
        if not fits or any(check.max_error <= evidence.tolerance for check in checks):
            break
        # The probe missed something that the whole image shows. Look there too, and try again.
        inner, with_border = inner.including(*closest.worst), with_border.including(*closest.worst)

    matches = _matches([c for c in checks if c.max_error <= evidence.tolerance], evidence)
    guess, error = (
        (matches[0]._guess, matches[0].max_error) if matches else (closest.guess, closest.max_error)
    )
    predicted = evidence.predicted(guess)
    return Diagnosis(
        matches, summary([guess], evidence), error, predicted.reshape(np.shape(result))
    )


def _shortlist(guesses: list[Guess], probe: Probe) -> tuple[list[Guess], bool]:
    """The guesses worth checking in full, and whether any of them fits the probe."""
    tolerance = probe.evidence.tolerance
    errors = {guess: probe.errors(guess) for guess in dict.fromkeys(guesses)}
    mse = {guess: float(np.mean(gaps**2)) for guess, gaps in errors.items()}
    ranked = sorted(errors, key=lambda guess: (mse[guess], guess.oddities))
    fitting = [guess for guess in ranked if errors[guess].max() <= tolerance]
    # The probe cannot premultiply, so those few guesses always get the full check.
    unprobed = [guess for guess in ranked if guess.recipe.premultiplies and not guess.oddities]
    if not fitting:
        return ranked[:1] + unprobed, False
    close = [g for g in fitting if mse[g] <= 1.3 * mse[fitting[0]] + 0.01 * tolerance**2]
    close += [g for g in fitting if g.library and not g.oddities and g not in close]
    return unprobed + sorted(close, key=lambda guess: (guess.oddities, not guess.library)), True


class _Checker:
    """Checks guesses in full. Guesses with the same weights and rounding are computed once."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._done: dict[tuple, _Check] = {}

    def check(self, guesses: list[Guess]) -> list[_Check]:
        checks, most = [], len(self._done) + _MOST_CHECKS
        exact_with = np.inf
        for guess in guesses:
            method = self._fingerprint(guess)
            key = method, guess.recipe.rounding
            if guess.oddities > exact_with or (key not in self._done and len(self._done) >= most):
                continue
            if key not in self._done:
                self._done[key] = self._compare(guess, method)
            checks.append(
                replace(self._done[key], guess=replace(guess, framed=self._done[key].guess.framed))
            )
            if checks[-1].mse == 0:
                exact_with = min(exact_with, checks[-1].guess.oddities)
        return checks

    def _compare(self, guess: Guess, method: tuple) -> _Check:
        evidence = self.evidence
        pixels = evidence.predicted(guess)
        gaps = evidence.errors(pixels, evidence.result, guess)
        if gaps.max() > max(gaps[evidence.interior].max(), evidence.tolerance):
            guess, pixels = replace(guess, framed=True), evidence.framed(pixels)
            gaps = evidence.errors(pixels, evidence.result, guess)
        row, column, _ = np.unravel_index(gaps.argmax(), gaps.shape)
        digest = hashlib.sha1(pixels.tobytes(), usedforsecurity=False).digest()
        mse = float(np.mean(gaps**2, dtype=float))
        return _Check(guess, method, digest, mse, float(gaps.max()), (int(row), int(column)))

    def _fingerprint(self, guess: Guess) -> tuple:
        recipe = guess.recipe
        axes = recipe.axes(self.evidence.source.shape, self.evidence.shape(guess.transposed))
        storing = (
            recipe.first_axis,
            recipe.rounding == "truncate",
            recipe.overshoot,
            recipe.premultiplies,
        )
        return *map(_response, axes), storing, guess.transposed, guess.swapped


def _response(axis: Axis) -> bytes:
    """What an axis makes of fixed noise. Equal responses mean equal weights."""
    neighbours, weights = axis.real_taps(np.arange(axis.m))
    noise = np.random.default_rng(0).random(axis.n)
    return ((noise[neighbours] * weights).sum(axis=1).round(11) + 0.0).tobytes()


def _matches(checks: list[_Check], evidence: Evidence) -> list[Match]:
    if not checks:
        return []
    best = min(check.mse for check in checks)
    # Other programs' rounding errors are noise of this size, so closer calls are ties.
    noise = 1e-4 * evidence.tolerance**2 if best or evidence.in_floats else 0
    tied = [check for check in checks if check.mse <= 1.05 * best + noise]
    plainest = min(check.guess.oddities for check in tied)

    tied = [check for check in tied if check.guess.oddities == plainest]
    # A library that fits less well is still worth naming, after the others.
    others = [
        c for c in checks if c.guess.library and c not in tied and c.guess.oddities <= plainest
    ]

    groups: dict[tuple[bytes, str], list[_Check]] = {}
    for check in sorted(tied + others, key=lambda c: (c in others, not c.guess.library, c.mse)):
        groups.setdefault((check.digest, outline_words(check.guess, evidence)), []).append(check)

    matches: list[Match] = []
    for first, *rest in groups.values():
        libraries = _libraries_like(first, checks)
        if first in tied or not set(libraries) <= {name for m in matches for name in m.libraries}:
            guesses = [check.guess for check in (first, *rest)]
            words = description(guesses, first.max_error, libraries, evidence)
            matches.append(
                Match(tuple(libraries), first.max_error, words, first in tied, first.guess)
            )
    return matches


def _libraries_like(check: _Check, checks: list[_Check]) -> dict[str, float]:
    """The libraries that give these pixels, or would but for their halves, with their errors."""
    alike = [c for c in checks if c.digest == check.digest or c.method == check.method]
    errors = {c.guess.library: c.max_error for c in sorted(alike, key=lambda c: -c.max_error)}
    return {name: errors[name] for name in LIBRARIES if name in errors}
