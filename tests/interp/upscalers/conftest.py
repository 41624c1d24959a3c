import numpy as np
import pytest
from PIL import Image

from interp import compare


@pytest.fixture(scope="session")
def set5(reference_data):
    images = [np.array(Image.open(path)) for path in sorted(reference_data.glob("set5/*.png"))]
    assert len(images) == 5
    return images


@pytest.fixture(scope="session")
def paper_psnr(set5):
    """The mean over Set5, as super-resolution papers measure it."""
    return lambda method, scale: np.mean(
        [compare(image, scale, [method], protocol="paper")[0].psnr for image in set5]
    )
