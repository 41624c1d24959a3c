"""How much the network gains on pictures that it has not learnt from."""

import numpy as np

from interp import psnr, resize
from interp.upscalers.layers import Layers, margin, residual

from .pictures import HELD_OUT, photo


def held_out_gains(networks: dict[int, Layers]) -> list[float]:
    """For each scale, the mean PSNR over that of bicubic."""
    pictures = [photo(name) for name in HELD_OUT]
    return [
        float(np.mean([_gain(picture, scale, layers) for picture in pictures]))
        for scale, layers in networks.items()
    ]


def _gain(picture: np.ndarray, scale: int, layers: Layers) -> float:
    height, width = (side // scale for side in picture.shape)
    original = picture[: height * scale, : width * scale]
    small = resize(original, (height, width))
    bicubic = resize(small, (height * scale, width * scale))
    learnt = bicubic + residual(np.pad(small, margin(layers), "symmetric"), layers)
    return psnr(original, learnt, data_range=255) - psnr(original, bicubic, data_range=255)
