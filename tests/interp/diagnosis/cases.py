"""Seeded cases for `identify`, each with the words that a right explanation must contain."""

import re
from dataclasses import dataclass

import numpy as np
from skimage import data

from benchmarks.real_libraries import really_resized
from interp import identify
from interp.libraries.catalogue import LIBRARIES
from tests.references.homework import MISTAKES, homework
from tests.references.loop_resize import loop_resize

PHOTOS = [data.astronaut(), data.coffee(), data.chelsea()]
GRID_WORDS = {"centers": "pixel centres", "corners": "corners aligned", "origin": "origin aligned"}
EDGE_WORDS = {
    "symmetric": "symmetric",
    "edge": "repeated",
    "reflect": "reflected",
    "wrap": "wrapped",
    "constant": "black border",
    "renormalize": "renormalized",
    "keys": "Keys",
}
METHOD_WORDS = {"nearest": "nearest,", "floor": "nearest by floor"}
FAULTS = [
    "truncated",
    "wraps around",
    "a half-pixel shift",
    "swapped",
    "transposed",
    "never filled",
]


@dataclass
class Case:
    source: np.ndarray
    result: np.ndarray
    words: list
    library: str | None = None
    a: float | None = None

    def is_explained_by(self, match):
        text = match.description.replace("any edge rule", " ".join(EDGE_WORDS.values()))
        invented = [
            f for f in FAULTS if f in text and not any(w in f or f in "a " + w for w in self.words)
        ]
        if self.words[-1:] == ["black border"] and invented == ["never filled"]:
            invented = []
        fitted = re.search(r"bicubic, a = (-?[\d.]+)", text)
        return (
            all(word in text for word in self.words)
            and not invented
            and (self.library is None or self.library in match.libraries)
            and (self.a is None or (fitted and abs(float(fitted[1]) - self.a) < 0.0101))
        )


def source_and_shape(rng, colour=False, harsh=False):
    height, width = rng.integers(20, 70, 2)
    photo = PHOTOS[rng.integers(3)]
    top, left = rng.integers(40, 200), rng.integers(60, 300)
    image = photo[top : top + height, left : left + width]
    if harsh or rng.random() < 0.25:
        image = rng.integers(0, 256, image.shape, np.uint8)
    if not colour and rng.random() < 0.3:
        image = image[..., 1]
    factors = [
        (2, 2),
        (3, 3),
        rng.uniform(1.1, 4, 2),
        rng.uniform(0.3, 0.9, 2),
        rng.uniform(0.4, 2.5, 2),
    ]
    down, across = factors[rng.integers(3 if harsh else 5)]
    return np.ascontiguousarray(image), (int(height * down), int(width * across))


def library_case(rng):
    library = ["pillow", "opencv", "skimage"][rng.integers(3)]
    method = str(rng.choice(LIBRARIES[library].methods))
    image, shape = source_and_shape(rng)
    return Case(image, really_resized(library, image, shape, method), [], library)


def ordinary_case(rng):
    methods = [
        "nearest",
        "floor",
        "bilinear",
        "bicubic",
        "bicubic",
        "lagrange",
        "mitchell",
        "lanczos",
    ]
    method, grid, edge = (
        str(rng.choice(list(names))) for names in (methods, GRID_WORDS, EDGE_WORDS)
    )
    image, shape = source_and_shape(rng)
    a, antialias = rng.uniform(-1.5, -0.1), bool(rng.integers(2))
    result = np.floor(
        loop_resize(image, shape, method, grid, edge, antialias, a).clip(0, 255) + 0.5
    )
    words = [METHOD_WORDS.get(method, method), GRID_WORDS[grid], EDGE_WORDS[edge]]
    if method not in METHOD_WORDS and np.less(shape, image.shape[:2]).any():
        words.append("antialiased" if antialias else "no antialiasing")
    return Case(image, result.astype(np.uint8), words, a=a if method == "bicubic" else None)


def mistake_case(rng):
    mistake = str(rng.choice(list(MISTAKES)))
    overshoots, at_border = "wraps around" in MISTAKES[mistake], "border" in MISTAKES[mistake][0]
    method = "bicubic" if overshoots or rng.random() < 0.5 else "bilinear"
    a = float(rng.choice([-0.5, -0.75, -1]))
    while True:
        image, shape = source_and_shape(rng, colour=mistake == "BGR", harsh=overshoots)
        if not at_border or np.greater(shape, image.shape[:2]).all():  # or no tap lies outside
            break
    result = homework(image, shape, method, a, mistake)
    words = [method, "pixel centres", *MISTAKES[mistake]]
    return Case(image, result, words, a=a if method == "bicubic" else None)


def case(seed):
    return (library_case, ordinary_case, mistake_case)[seed % 3](np.random.default_rng(seed))


def is_identified(seed):
    known = case(seed)
    return any(
        match.tied and known.is_explained_by(match)
        for match in identify(known.source, known.result)
    )
