"""Which method's result Resize offers for saving, and why."""

import math
from dataclasses import dataclass

import numpy as np

from interp.engine.rasters import window_around
from interp.kernels import Picker
from interp.masks import invented_values
from interp.scoring.protocols import round_trip
from interp.upscalers.network import Network
from interp.wording import listed

from ..server.cache import shared
from ..server.queues import turn
from ..state import methods
from ..state.entries import Entry
from ..state.methods import MENU_TITLES, METHODS, ChosenMethod
from ..state.resizing import Resizing
from ..state.settings import Choice

_MOST_NETWORK_PIXELS = 500_000  # of the source. The network takes seconds for more.
_TRIAL_SIDE, _LEAST_TRIAL_SIDE = 96, 24
_SEARCHED_SIDE = 1024  # of the part of a result that is searched for invented values
_MOST_LISTED = 8

RESULT_METHOD = Choice(
    "result",
    "Method to download",
    "best",
    "Network is the sharpest for photos, and the slowest. Nearest keeps the squares of pixel art.",
    {"best": "The one that suits the image"} | MENU_TITLES,
    page="Compare",
)


@dataclass(frozen=True)
class Advice:
    name: str
    reason: str


def suited_method(experiment: Resizing) -> Advice:
    if (labels := experiment.picture.labels) is not None:
        return Advice(
            "nearest",
            f"Nearest suits this image: like a mask or pixel art it has only {len(labels)} "
            f"different {_kind_of(labels)}, and Nearest adds no others.",
        )
    usable = [each.name for each in methods.chosen() if experiment.can_use(each)]
    # Someone who has changed the methods expects one of their own.
    offered = ("network", "lanczos") if METHODS.value == METHODS.default or not usable else usable
    if "network" in offered and _network_suits(experiment):
        return Advice(
            "network",
            "Network suits this image: it gives the sharpest result for a small picture that was "
            "saved without loss. The detail that it adds is a guess.",
        )
    name = methods.best_for_photos([each for each in offered if each != "network"] or offered)
    if name != "lanczos":
        return Advice(
            name, f"Of the methods in the sidebar, {MENU_TITLES[name]} suits photos best."
        )
    if not experiment.shrinks:
        return Advice(name, "Lanczos suits a photo: it keeps edges sharp, and guesses no detail.")
    filtering = ", and filters out what is too fine" if experiment.pair.antialias else ""
    return Advice(name, f"Lanczos suits a photo: it keeps detail sharp{filtering}.")


def method_to_save(experiment: Resizing) -> ChosenMethod:
    """The user's choice, for as long as it is among the methods, or else the one that suits."""
    usable = (each for each in methods.chosen() if experiment.can_use(each))
    named = next((each for each in usable if each.name == RESULT_METHOD.value), None)
    return named or methods.tuned(suited_method(experiment).name)


def invented_values_warning(experiment: Resizing, entry: Entry) -> str | None:
    """A warning if this result of a mask or of pixel art has values that the source has not."""
    labels = experiment.picture.labels
    if labels is None or isinstance(methods.tuned(entry.name).resizer, Picker):
        return None
    window = window_around(*experiment.focus, (_SEARCHED_SIDE, _SEARCHED_SIDE), experiment.shape)

    def search() -> np.ndarray:
        with turn(_SEARCHED_SIDE**2, "Looking for new values…"):
            return invented_values(entry.pane.image[window], labels, experiment.picture.alpha)[:1]

    if not len(new := shared((entry.pane.key, "invented"), search)):
        return None
    title, kind = MENU_TITLES[entry.name], _kind_of(labels)
    example, own = "", f"{len(labels)}"
    if labels.shape[1] == 1:
        example = f", such as {new[0, 0]:g}"
        own = listed([f"{each:g}" for each in labels[:_MOST_LISTED, 0]])
    own = own if len(labels) <= _MOST_LISTED else f"{len(labels)}"
    return (
        f"{title} invents {kind}{example}. This image has only {own}. Nearest keeps "
        "a mask's labels, or the colours of pixel art, as they are."
    )


def _kind_of(labels: np.ndarray) -> str:
    return "colours" if labels.shape[1] >= 3 else "values"


def _network_suits(experiment: Resizing) -> bool:
    picture, conventions = experiment.picture, experiment.conventions
    origin = picture.origin
    is_small = math.prod(picture.shape[:2]) <= _MOST_NETWORK_PIXELS
    # It would sharpen compression artefacts and dithering. Deeper data is often a measurement.
    is_clean = picture.dtype == np.uint8 and not (origin.is_lossy or origin.palette_file)
    if not (is_small and is_clean) or min(picture.shape[:2]) < _LEAST_TRIAL_SIDE:
        return False
    caveat = Network().caveat(None, conventions.grid, experiment.scale, conventions.linear_light)
    if caveat or experiment.keeps_size or experiment.truth:  # A pair is scored on visible methods.
        return False

    def wins_trial() -> bool:
        row, column = picture.focus
        part = window_around(row, column, (_TRIAL_SIDE, _TRIAL_SIDE), picture.shape)
        pair = round_trip(picture.pixels[part], 2, conventions)
        network, lanczos = (
            pair.scores(pair.enlarged(name), experiment.peak)["mse"]
            for name in ("network", "lanczos")
        )
        return network < lanczos

    return shared((picture.digest, conventions, "network wins"), wins_trial)
