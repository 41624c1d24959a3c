"""How people score a folder without this project: Pillow to resize, scikit-image to measure.

Run as `usual_script.py FOLDER PROTOCOL SCALE METHOD...`. It prints each method's mean scores.
"""

import sys
from pathlib import Path

import numpy as np
from PIL import Image
from skimage.color import rgb2ycbcr
from skimage.metrics import peak_signal_noise_ratio, structural_similarity


def main(folder: str, protocol: str, scale: int, methods: list[str]) -> None:
    def scored(image: Image.Image) -> np.ndarray:
        if protocol == "paper":
            return rgb2ycbcr(np.asarray(image))[scale:-scale, scale:-scale, 0]
        return np.asarray(image)

    scores: dict[str, list[tuple[float, float]]] = {method: [] for method in methods}
    for path in sorted(Path(folder).iterdir()):
        image = Image.open(path).convert("RGB")
        small = image.resize((image.width // scale, image.height // scale))
        reference = scored(image)
        for method in methods:
            test = scored(small.resize(image.size, Image.Resampling[method.upper()]))
            similarity = structural_similarity(
                reference,
                test,
                data_range=255,
                channel_axis=2 if test.ndim == 3 else None,
                gaussian_weights=True,
                use_sample_covariance=False,
            )
            psnr = peak_signal_noise_ratio(reference, test, data_range=255)
            scores[method].append((psnr, similarity))
    for method, each in scores.items():
        print("{} {:.2f} {:.4f}".format(method, *np.mean(each, axis=0)))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], int(sys.argv[3]), sys.argv[4:])
