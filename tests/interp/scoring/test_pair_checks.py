"""Whether two images are a pair."""

from itertools import permutations

import numpy as np
from PIL import Image
from skimage import data

from interp.scoring.pair_checks import are_unrelated

PHOTOS = [data.camera(), data.brick(), data.page(), data.text(), data.coins(), data.moon()]


def test_any_two_photos_are_unrelated():
    assert all(are_unrelated(one[::2, ::2], other) for one, other in permutations(PHOTOS, 2))


def test_a_photo_is_related_to_its_small_copies_however_they_were_made():
    for photo in PHOTOS:
        for small in (
            photo[::2, ::2],
            photo[::4, ::4],
            np.asarray(Image.fromarray(photo).reduce(8)),
        ):
            assert not are_unrelated(small, photo)
