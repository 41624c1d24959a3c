"""Pictures that would count twice, and pictures that only look alike."""

from itertools import combinations
from types import SimpleNamespace

import cv2
import numpy as np
import pytest
from skimage import data

from interp.scoring.batch.copies import find_repeats
from interp.scoring.batch.fingerprints import Fingerprint
from interp.scoring.batch.listing import ImageFile

PHOTOS = {"cat": data.chelsea()[:299, :251], "brick": data.brick()[:263, :347]}


def repeats(**images):
    def read(file):
        return Fingerprint.of(SimpleNamespace(pixels=images[file.name], alpha=False))

    files = [ImageFile(name, "", name, bytes) for name in images]
    return {copy.name: kept.name for copy, kept in find_repeats(files, read).items()}


def cropped(pixels, multiple):
    height, width = (side - side % multiple for side in pixels.shape[:2])
    return pixels[:height, :width]


def compressed(pixels):
    file = cv2.imencode(".jpg", cv2.blur(pixels, (3, 3)), [cv2.IMWRITE_JPEG_QUALITY, 50])[1]
    return cv2.imdecode(file, cv2.IMREAD_UNCHANGED)


def page_of_text(seed):
    page, random = np.full((400, 300), 255, np.uint8), np.random.default_rng(seed)
    for top in range(40, 370, 10):
        line = "".join(random.choice([*"abcdefghij  "], 48))
        cv2.putText(page, line, (30, top), cv2.FONT_HERSHEY_SIMPLEX, 0.3, 0)
    return page


@pytest.mark.parametrize("photo", PHOTOS)
@pytest.mark.parametrize(
    "change",
    [
        lambda pixels: cropped(pixels, 12),
        lambda pixels: cropped(pixels, 3),
        lambda pixels: cv2.GaussianBlur(pixels, (0, 0), 2),
        lambda pixels: cv2.resize(pixels, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA),
        compressed,
    ],
    ids=["mod12", "mod3", "blurred", "halved", "jpeg"],
)
def test_the_worse_file_is_the_copy_whatever_the_names_and_their_order(photo, change):
    assert repeats(first=change(PHOTOS[photo]), **PHOTOS) == {"first": photo}


def test_of_identical_files_the_first_is_kept_among_hundreds():
    random = np.random.default_rng(0)
    images = {f"n{at}": random.integers(0, 256, (24, 24), np.uint8) for at in range(300)}
    assert repeats(**images, a=images["n280"], b=images["n280"]) == {"a": "n280", "b": "n280"}


def test_pictures_with_one_layout_are_not_copies():
    pages = {f"page{seed}": page_of_text(seed) for seed in range(4)}
    for one, other in combinations(pages.values(), 2):
        thumbnails = [
            cv2.resize(each, (12, 12), interpolation=cv2.INTER_AREA) for each in (one, other)
        ]
        assert np.corrcoef(*map(np.ravel, thumbnails))[0, 1] > 0.9
    box = np.pad(np.full((40, 40), 255, np.uint8), 28)
    blank = np.zeros((48, 48), np.uint8)
    assert repeats(**pages, box=box, dim=box // 2, black=blank, grey=blank + 99) == {}
