"""Resizers as students write them, with the usual mistakes. They share no code with `interp`."""

import math

import numpy as np

from .loop_resize import keys, loop_resize


def taps(x, method, a):
    base = math.floor(x)
    if method == "bilinear":
        return [(base, 1 - (x - base)), (base + 1, x - base)]
    return [(j, keys(abs(x - j), a)) for j in range(base - 1, base + 3)]


def one_axis(image, m, method, a, mistake):
    n, lines = len(image), []
    for i in range(m):
        x = (i + 0.5) * n / m - {"half forgotten": 0, "half twice": 1}.get(mistake, 0.5)
        near = taps(x, method, a)
        if mistake == "border skipped" and not all(0 <= j < n for j, _ in near):
            lines.append(0 * image[0])
        else:
            lowest = -n if mistake == "negative indices" else 0
            lines.append(sum(w * image[min(max(j, lowest), n - 1)] for j, w in near))
    return np.array(lines)


def homework(image, shape, method, a, mistake):
    if mistake in ("zero padding", "modulo"):
        edge = "constant" if mistake == "zero padding" else "wrap"
        values = loop_resize(image, shape, method, edge=edge, antialias=False, a=a)
    else:
        taller = one_axis(image.astype(float), shape[0], method, a, mistake)
        values = one_axis(taller.swapaxes(0, 1), shape[1], method, a, mistake).swapaxes(0, 1)
    if mistake == "no clipping":
        return np.rint(values).astype(int).astype(np.uint8)
    if mistake == "astype":
        return values.astype(int).astype(np.uint8)
    values = values.clip(0, 255)
    result = (values if mistake == "int()" else np.rint(values)).astype(np.uint8)
    if mistake == "BGR":
        return result[..., ::-1]
    return result.swapaxes(0, 1) if mistake == "x for y" else result


# What a diagnosis of each mistake has to say.
MISTAKES = {
    "int()": ["truncated"],
    "no clipping": ["wraps around"],
    "astype": ["truncated", "wraps around"],
    "half forgotten": ["half-pixel shift up and left"],
    "half twice": ["half-pixel shift down and right"],
    "BGR": ["red and blue swapped"],
    "x for y": ["transposed"],
    "zero padding": ["black border"],
    "border skipped": ["black border"],
    "modulo": ["border wrapped"],
    "negative indices": ["border wrapped"],
}
