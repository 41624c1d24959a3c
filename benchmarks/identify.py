"""How long `identify` takes for results of one megapixel."""

import time

import numpy as np
from PIL import Image, ImageFilter

import interp

from .photos import photo
from .real_libraries import really_resized

SHAPE = (1000, 1000)


def main() -> None:
    small, large = photo(250, 250), photo(2000, 2000)
    bicubic = interp.resize(small.astype(float), SHAPE, interp.Cubic(-0.63), grid="corners")
    pillow = really_resized("pillow", small, SHAPE, "bicubic")
    cases = {
        "OpenCV bicubic, 4× up": (small, really_resized("opencv", small, SHAPE, "bicubic")),
        "Pillow bicubic, 4× up": (small, pillow),
        "scikit-image spline, 4× up": (small, really_resized("skimage", small, SHAPE, "bicubic")),
        "OpenCV nearest, 4× up": (small, really_resized("opencv", small, SHAPE, "nearest")),
        "Pillow Lanczos, 2× down": (large, really_resized("pillow", large, SHAPE, "lanczos")),
        "a = -0.63, truncated and wrapped": (small, bicubic.astype(int).astype(np.uint8)),
        "sharpened": (small, np.asarray(Image.fromarray(pillow).filter(ImageFilter.SHARPEN))),
    }
    for name, (source, result) in cases.items():
        start = time.perf_counter()
        matches = interp.identify(source, result)
        seconds = time.perf_counter() - start
        print(f"{seconds:5.2f} s  {name}: {matches[0].description if matches else 'no match'}")


if __name__ == "__main__":
    main()
