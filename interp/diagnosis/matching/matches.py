"""From guesses to matches: which hold on every pixel, and which of those are best."""

from dataclasses import dataclass, field

import numpy as np

from ...libraries.catalogue import LIBRARIES
from ..evidence import Evidence, Guess
from ..wording import description, outline_words
from .checking import Check, Checker
from .search import promising_guesses
from .spot_checks import SpotCheck, first_spot_checks

_ROUNDS = 3


@dataclass(frozen=True)
class Match:
    libraries: tuple[str, ...]  # those that give these pixels, named as for `resize_as`
    max_error: float  # over every pixel, in the result's levels
    description: str
    tied: bool  # fits as well as the first match does
    guess: Guess = field(repr=False)


def matching_recipes(evidence: Evidence) -> list[Match]:
    """The recipes that give every pixel, best first."""
    inner, with_border = first_spot_checks(evidence)
    checker, checks = Checker(evidence), []
    for _ in range(_ROUNDS):
        shortlist, fits = _shortlist(promising_guesses(inner, with_border), with_border)
        checks += checker.check(shortlist)
        closest = min(checks, key=lambda check: (check.wrong, check.guess.oddities, check.mse))
        if not fits or any(check.max_error <= evidence.tolerance for check in checks):
            break
        # The spot check missed something that the whole image shows. Look there too, and try again.
        inner, with_border = inner.including(*closest.worst), with_border.including(*closest.worst)

    return _matches([c for c in checks if c.max_error <= evidence.tolerance], evidence)


def _shortlist(guesses: list[Guess], spot_check: SpotCheck) -> tuple[list[Guess], bool]:
    """The guesses worth checking in full, and whether any of them fits the spot check."""
    tolerance = spot_check.evidence.tolerance
    errors = {guess: spot_check.errors(guess) for guess in dict.fromkeys(guesses)}
    mse = {guess: float(np.mean(gaps**2)) for guess, gaps in errors.items()}
    ranked = sorted(errors, key=lambda guess: (mse[guess], guess.oddities))
    fitting = [guess for guess in ranked if errors[guess].max() <= tolerance]
    # The spot check cannot premultiply, so those few guesses always get the full check.
    unprobed = [guess for guess in ranked if guess.recipe.premultiplies and not guess.oddities]
    if not fitting:
        wrong = {guess: np.count_nonzero(gaps > tolerance) for guess, gaps in errors.items()}
        closest = min(ranked, key=lambda guess: (wrong[guess], guess.oddities))
        return [closest, *unprobed], False
    close = [g for g in fitting if mse[g] <= 1.3 * mse[fitting[0]] + 0.01 * tolerance**2]
    close += [
        g for g in fitting if g.library and g.oddities <= close[0].oddities and g not in close
    ]
    return unprobed + sorted(close, key=lambda guess: (guess.oddities, not guess.library)), True


def _matches(checks: list[Check], evidence: Evidence) -> list[Match]:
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

    groups: dict[tuple[bytes, str], list[Check]] = {}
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


def _libraries_like(check: Check, checks: list[Check]) -> dict[str, float]:
    """The libraries that give these pixels, or would but for their halves, with their errors."""
    alike = [c for c in checks if c.digest == check.digest or c.method == check.method]
    errors = {c.guess.library: c.max_error for c in sorted(alike, key=lambda c: -c.max_error)}
    return {name: errors[name] for name in LIBRARIES if name in errors}
