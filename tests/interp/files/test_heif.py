"""HEIC and AVIF."""

import struct
import subprocess
import sys
from io import BytesIO

import cv2
import numpy as np
import pillow_heif
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageOps

from interp.files import ImageError, read_image

from .test_reading import NOISE, encode, said


def blocks(*values, dtype="u1"):
    """A 96 × 64 image of four flat blocks."""
    return np.array([values[:2], values[2:]], dtype).repeat(32, axis=0).repeat(48, axis=1)


def heic(pixels, mode, **options):
    """Without loss: at full quality, and with no conversion to YCbCr."""
    source, file = pillow_heif.from_bytes(mode, (96, 64), pixels.tobytes()), BytesIO()
    source.save(file, quality=-1, chroma=444, matrix_coefficients=0, **options)
    return file.getvalue()


def turned(orientation):
    """As phones store it: with a rotation, a mirroring and the matching EXIF tag."""
    exif = Image.Exif()
    exif[0x0112] = orientation
    return heic(COLOURS, "RGB", exif=exif.tobytes())


COLOURS = blocks([255, 0, 0], [0, 255, 0], [0, 0, 255], [40, 80, 120])
TURNED = turned(7)


def corners(image):
    return image.pixels[[0, 0, -1, -1], [0, -1, 0, -1]].tolist()


def overwrite(data, after, replacement):
    start = data.index(after) + len(after)
    return data[:start] + replacement + data[start + len(replacement) :]


@pytest.mark.parametrize("orientation", range(1, 9))
def test_heic_orientation_is_applied_once(orientation):
    stored = Image.fromarray(COLOURS)
    stored.getexif()[0x0112] = orientation
    image = read_image(turned(orientation))
    assert_array_equal(image.pixels, ImageOps.exif_transpose(stored))
    assert said(image, "orientation") == (orientation != 1)


def test_a_heic_with_two_rotations_is_refused_by_name():
    with pytest.raises(ImageError, match="twice"):
        read_image(TURNED.replace(b"imir", b"irot"))


def test_a_heif_in_another_coding_is_refused_by_name():
    with pytest.raises(ImageError, match=r"H\.264"):
        read_image(TURNED.replace(b"hvcC", b"avcC").replace(b"hvc1", b"avc1"))


def test_the_heic_decoder_is_not_loaded_for_another_format():
    script = (
        "import sys, interp; interp.read_image(b'P1 1 1 0'); print('pillow_heif' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


def test_a_missing_heic_decoder_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "pillow_heif", None)
    with pytest.raises(ImageError, match="needs pillow-heif"):
        read_image(TURNED)


def test_heic_premultiplied_alpha_is_straightened():
    stored = blocks([100, 50, 0, 128], [0, 0, 0, 0], [10, 20, 30, 255], [51, 0, 17, 51])
    straight = [[199, 100, 0, 128], [0, 0, 0, 0], [10, 20, 30, 255], [255, 0, 85, 51]]
    assert corners(read_image(heic(stored, "RGBa"))) == straight


def test_deep_heic_keeps_its_precision_and_white_is_white():
    grey = heic(blocks(0, 1, 512, 1023, dtype="u2"), "L;10")
    assert corners(read_image(grey)) == [0, 64, 32800, 65535]
    colour = heic(blocks([0] * 3, [4095, 0, 1], [2048, 2049, 4094], [0] * 3, dtype="u2"), "RGB;12")
    assert corners(read_image(colour))[1:3] == [[65535, 0, 16], [32776, 32792, 65519]]


@pytest.mark.parametrize("bits", [10, 12])
def test_deep_avif_is_reduced_with_a_note(bits):
    pixels = np.full((16, 16, 3), (2**bits - 1) // 3, np.uint16)
    options = [cv2.IMWRITE_AVIF_DEPTH, bits, cv2.IMWRITE_AVIF_QUALITY, 100]
    if not cv2.haveImageWriter(".avif"):
        pytest.skip("this build of OpenCV cannot write AVIF")
    image = read_image(cv2.imencode(".avif", pixels, options)[1].tobytes())
    assert_allclose(image.pixels, 85, atol=1)
    assert image.notes == [f"The {bits}-bit image was reduced to 8 bits."]


def test_avif_keeps_its_alpha():
    pixels = np.dstack([NOISE, NOISE[..., 0]])
    image = read_image(encode(pixels, "AVIF", quality=100))
    assert image.alpha
    assert_array_equal(image.pixels[..., 3], pixels[..., 3])


def test_display_p3_named_by_its_code_is_converted():
    data = encode(np.full((8, 8, 3), (200, 100, 50), np.uint8), "AVIF", quality=100)
    for file, expected in [(data, [215, 93, 31]), (turned(1), [22, 81, 123])]:
        image = read_image(overwrite(file, b"nclx", struct.pack(">2H", 12, 13)))
        assert_allclose(image.pixels[-1, -1], expected, atol=2)
