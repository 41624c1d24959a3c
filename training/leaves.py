"""Dead leaves: random shapes that cover each other, with edges at every angle and size."""

import numpy as np

from interp import Mitchell, resize

SIDE = 320
FINER = 3  # Shapes are drawn this much larger and then shrunk, which smooths their edges.
LEAVES = 500
SMALLEST, LARGEST = 4 * FINER, 110 * FINER


def dead_leaves(random: np.random.Generator, textures: list[np.ndarray]) -> np.ndarray:
    side = SIDE * FINER
    canvas = np.full((side, side), 128, np.float32)
    grain = resize(textures[random.integers(len(textures))][:300, :300], (side, side))
    grain -= grain.mean()
    # As in photographs, small things are far more common than large ones.
    radii = random.uniform(1 / LARGEST, 1 / SMALLEST, LEAVES) ** -1
    for radius in np.sort(radii)[::-1].astype(int):
        top, left = random.integers(side - 2 * radius, size=2)
        y, x = np.ogrid[-1 : 1 : 2j * radius, -1 : 1 : 2j * radius]
        turn = random.uniform(0, 2 * np.pi)
        along = (x * np.cos(turn) + y * np.sin(turn)).astype(np.float32)
        across = (y * np.cos(turn) - x * np.sin(turn)).astype(np.float32)
        shade = random.uniform(20, 235) + random.normal(0, 20) * along
        shade += random.uniform(0, 0.4) * grain[left : left + 2 * radius, top : top + 2 * radius]
        inside = _shape(random, along, across, radius)
        canvas[top : top + 2 * radius, left : left + 2 * radius][inside] = shade[inside]
    # No lens is perfectly sharp, so each picture gets its own softness.
    softness = random.uniform(0, 1.2)
    return resize(canvas, (SIDE, SIDE), Mitchell(softness, (1 - softness) / 2))


def _shape(
    random: np.random.Generator, along: np.ndarray, across: np.ndarray, radius: int
) -> np.ndarray:
    """An ellipse, a polygon, a curved stroke or a few stripes, within the unit circle."""
    disc = along**2 + across**2 < 1
    bent = across + random.normal(0, 0.3) * along**2
    kind = random.choice(["ellipse", "polygon", "stroke", "stripes"], p=[0.4, 0.3, 0.25, 0.05])
    if kind == "ellipse":
        return along**2 + (bent / random.uniform(0.2, 1)) ** 2 < 0.8
    if kind == "polygon":
        for turn in random.uniform(0, 2 * np.pi, 4).tolist():
            disc &= along * np.cos(turn) + across * np.sin(turn) < random.uniform(0.1, 0.6)
        return disc
    width = random.uniform(1, 7) * FINER / radius
    if kind == "stroke":
        return disc & (np.abs(bent) < width / 2)
    return disc & (bent % (width * random.uniform(2, 4)) < width)
