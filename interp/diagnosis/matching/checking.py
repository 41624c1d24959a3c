"""Checking guesses on every pixel."""

import hashlib
from dataclasses import dataclass, replace

import numpy as np

from ...weights import Axis
from ..evidence import Evidence, Guess

_MOST_CHECKS = 24  # whole images computed in each round


@dataclass(frozen=True)
class Check:
    """One guess, compared with every pixel of the result."""

    guess: Guess
    method: tuple  # equal for guesses that differ at most in how they round an exact half
    digest: bytes  # of the pixels
    mse: float
    max_error: float
    wrong: int
    worst: tuple[int, int]


class Checker:
    """Checks guesses in full. Guesses with the same weights and rounding are computed once."""

    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._done: dict[tuple, Check] = {}

    def check(self, guesses: list[Guess]) -> list[Check]:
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

    def _compare(self, guess: Guess, method: tuple) -> Check:
        evidence = self.evidence
        pixels = evidence.predicted(guess)
        gaps = evidence.errors(pixels, evidence.result, guess.wraps)
        if gaps.max() > max(gaps[evidence.interior].max(), evidence.tolerance):
            guess, pixels = replace(guess, framed=True), evidence.framed(pixels)
            gaps = evidence.errors(pixels, evidence.result, guess.wraps)
        row, column, _ = np.unravel_index(gaps.argmax(), gaps.shape)
        digest = hashlib.sha1(pixels.tobytes(), usedforsecurity=False).digest()
        mse = float(np.mean(gaps**2, dtype=float))
        wrong = int(np.count_nonzero(gaps > evidence.tolerance))
        return Check(guess, method, digest, mse, float(gaps.max()), wrong, (int(row), int(column)))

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
