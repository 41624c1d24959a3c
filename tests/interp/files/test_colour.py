"""Colour profiles, CMYK and Lab, against conversions worked out from their definitions."""

import struct
import zlib

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageCms

from interp.files import read_image

from .test_depths import bmp, png, tiff
from .test_reading import NOISE, encode, said

D50 = (0.9642, 1, 0.8249)
SRGB_PRIMARIES = [(0.4361, 0.2225, 0.0139), (0.3851, 0.7169, 0.0971), (0.1431, 0.0606, 0.7141)]
SRGB = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def to_srgb(light):
    light = np.clip(light, 0, 1)
    return np.where(light <= 0.0031308, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)


def to_light(value):
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def fixed(*values):
    return b"".join(struct.pack(">i", round(value * 65536)) for value in values)


def profile(space, tags, connection=b"XYZ "):
    start, table, body = 132 + 12 * len(tags), b"", b""
    for name, contents in tags.items():
        table += struct.pack(">4s2I", name.encode(), start + len(body), len(contents))
        body += contents + bytes(-len(contents) % 4)
    kind = b"prtr" if space == b"CMYK" else b"mntr"
    header = struct.pack(">I4xI", start + len(body), 0x02100000) + kind + space + connection
    header += bytes(12) + b"acsp" + bytes(28) + fixed(*D50) + bytes(48)
    return header + struct.pack(">I", len(tags)) + table + body


def curve(values):
    points = np.round(np.array(values) * 65535).astype(">u2")
    return b"curv" + struct.pack(">2I", 0, len(points)) + points.tobytes()


def rgb_profile(tone_curve):
    primaries = zip("rgb", SRGB_PRIMARIES, strict=True)
    tags = {f"{name}XYZ": b"XYZ \0\0\0\0" + fixed(*xyz) for name, xyz in primaries}
    return profile(b"RGB ", tags | {f"{name}TRC": tone_curve for name in "rgb"})


SRGB_CURVE = curve(to_light(np.linspace(0, 1, 1024)))
LINEAR_RGB = rgb_profile(curve([0, 1]))
LINEAR_GREY = profile(b"GRAY", {"kTRC": curve([0, 1])})


@pytest.mark.parametrize("format_name", ["PNG", "JPEG", "TIFF", "WEBP", "AVIF"])
def test_a_profile_is_converted_to_srgb(format_name):
    stored = read_image(encode(NOISE, format_name)).pixels
    image = read_image(encode(NOISE, format_name, icc_profile=LINEAR_RGB))
    assert_allclose(image.pixels, 255 * to_srgb(stored / 255), atol=1.5)
    assert said(image, "converted from its colour profile")


def test_a_profile_inside_a_bmp_is_converted():
    rest = bytes(16) + b"DEBM" + bytes(52) + struct.pack("<3I", 128, len(LINEAR_RGB), 0)
    image = read_image(bmp(1, 24, b"\x80\x80\x80\0", rest_of_header=rest) + LINEAR_RGB)
    assert image.pixels.tolist() == [[[188, 188, 188]]]


def test_a_profile_leaves_alpha_alone():
    pixels = np.array([[[128, 128, 128, 77]]], np.uint8)
    image = read_image(encode(pixels, "PNG", icc_profile=LINEAR_RGB))
    assert image.pixels.tolist() == [[[188, 188, 188, 77]]]


@pytest.mark.parametrize("icc", [SRGB, rgb_profile(SRGB_CURVE)], ids=["formula", "table"])
@pytest.mark.parametrize("pixels", [NOISE, NOISE[..., 0], NOISE * np.uint16(256)])
def test_an_srgb_profile_changes_nothing(icc, pixels):
    image = read_image(tiff(pixels, iccprofile=icc))
    assert_array_equal(image.pixels, pixels, strict=True)
    assert image.notes == []


@pytest.mark.parametrize("icc", [LINEAR_GREY, LINEAR_RGB], ids=["grey", "rgb"])
@pytest.mark.parametrize(("dtype", "tolerance"), [("u1", 0.51), ("u2", 8)])
def test_grey_with_a_profile_stays_grey_at_its_own_depth(icc, dtype, tolerance):
    white = np.iinfo(dtype).max
    ramp = np.arange(white + 1, dtype=dtype).reshape(16, -1)
    image = read_image(encode(ramp, "PNG", icc_profile=icc))
    assert image.pixels.dtype == dtype
    assert_allclose(image.pixels, white * to_srgb(ramp / white), atol=tolerance)


def test_16_bit_colour_with_a_profile_is_reduced_with_a_note():
    image = read_image(tiff(np.full((2, 2, 3), 128 * 257, "u2"), iccprofile=LINEAR_RGB))
    assert_array_equal(image.pixels, np.full((2, 2, 3), 188, "u1"), strict=True)
    assert said(image, "reduced to 8 bits")


def test_floats_keep_their_values_despite_a_profile():
    image = read_image(
        tiff(np.full((2, 2, 3), 0.5, "f4"), photometric="rgb", iccprofile=LINEAR_RGB)
    )
    assert (image.pixels == 0.5).all() and said(image, "not applied")


@pytest.mark.parametrize("icc", [b"<b>nonsense", SRGB[:200], LINEAR_GREY], ids=range(3))
def test_a_broken_or_unfitting_profile_is_ignored_with_a_note(icc):
    image = read_image(encode(NOISE, "PNG", icc_profile=icc))
    assert_array_equal(image.pixels, NOISE)
    assert image.notes == ["The colour profile is damaged or does not fit, so it was ignored."]


@pytest.mark.parametrize(
    ("code", "to_srgb_primaries"),
    [
        (12, [[1.2249, -0.2249, 0], [-0.0421, 1.0421, 0], [-0.0196, -0.0786, 1.0983]]),
        (9, [[1.6605, -0.5876, -0.0728], [-0.1246, 1.1329, -0.0083], [-0.0182, -0.1006, 1.1187]]),
    ],
    ids=["Display P3", "BT.2020"],
)
def test_a_colour_space_that_is_only_named_is_converted(code, to_srgb_primaries):
    image = read_image(png(14, 10, 8, 2, map(bytes, NOISE), cICP=bytes([code, 13, 0, 1])))
    expected = 255 * to_srgb(to_light(NOISE / 255) @ np.transpose(to_srgb_primaries))
    assert_allclose(image.pixels, expected, atol=1.5)


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        ((12, 13), [216, 69, 50]),
        ((1, 13), [200, 80, 60]),
        ((2, 2), [229, 152, 133]),
        ((9, 16), [229, 152, 133]),
    ],
    ids=["Display P3", "sRGB", "unspecified", "HDR"],
)
def test_png_codes_that_are_known_outrank_the_profile(codes, expected):
    icc = b"linear\0\0" + zlib.compress(LINEAR_RGB)
    data = png(1, 1, 8, 2, [bytes([200, 80, 60])], cICP=bytes([*codes, 0, 1]), iCCP=icc)
    assert read_image(data).pixels.tolist() == [[expected]]


def test_a_png_profile_of_several_megabytes_is_applied():
    pixels = np.full((1, 1, 3), 128, np.uint8)
    image = read_image(encode(pixels, "PNG", icc_profile=LINEAR_RGB + bytes(2**21)))
    assert image.pixels.tolist() == [[[188, 188, 188]]]


def test_hdr_is_left_as_it_is_with_a_note():
    image = read_image(png(1, 1, 8, 2, [b"\1\2\3"], cICP=bytes([9, 16, 0, 1])))
    assert image.pixels.tolist() == [[[1, 2, 3]]] and said(image, "HDR")


@pytest.mark.parametrize("format_name", ["JPEG", "TIFF"])
def test_cmyk_without_a_profile(format_name):
    image = read_image(encode(Image.new("CMYK", (8, 8), (255, 51, 0, 85)), format_name))
    assert_allclose(image.pixels[0, 0], [0, 136, 170], atol=1)
    assert said(image, "simple formula")


def test_16_bit_cmyk_keeps_its_alpha():
    pixels = np.array([[[255, 51, 0, 85, 7]]], "u2") * 257
    data = tiff(pixels, photometric="separated", planarconfig="contig", extrasamples=["unassalpha"])
    assert read_image(data).pixels.tolist() == [[[0, 136, 170, 7]]]


@pytest.mark.parametrize("format_name", ["JPEG", "TIFF"])
def test_cmyk_uses_its_profile(format_name):
    # A press on which only cyan prints, and prints black: L* falls from 100 to 0.
    corners = bytes([255, 128, 128]) * 8 + bytes([0, 128, 128]) * 8
    ramp, identity = bytes(range(256)), fixed(*np.eye(3).ravel())
    table = b"mft1\0\0\0\0\4\3\2\0" + identity + ramp * 4 + corners + ramp * 3
    icc = profile(b"CMYK", {"A2B0": table}, b"Lab ")
    image = read_image(
        encode(Image.new("CMYK", (8, 8), (127, 200, 0, 0)), format_name, icc_profile=icc)
    )
    assert_allclose(image.pixels[0, 0], [119, 119, 119], atol=2)  # L* = 50
    assert said(image, "with its colour profile")


@pytest.mark.parametrize("bits", [8, 16])
def test_lab_becomes_srgb(bits):
    lab = np.array([[100, 0, 0], [0, 0, 0], [60, -30, 40], [40, 50, -60], [80, -1, 1]])
    fy = (lab[:, :1] + 16) / 116
    f = np.hstack([fy + lab[:, 1:2] / 500, fy, fy - lab[:, 2:] / 200])
    xyz = np.where(f > 6 / 29, f**3, 3 * (6 / 29) ** 2 * (f - 4 / 29)) * D50
    expected = 255 * to_srgb(xyz @ np.linalg.inv(SRGB_PRIMARIES))
    stored = np.round(lab * [(2**bits - 1) / 100, 2 ** (bits - 8), 2 ** (bits - 8)]).astype(int)
    image = read_image(tiff(stored[np.newaxis].astype(f"u{bits // 8}"), photometric="cielab"))
    assert_allclose(image.pixels[0], expected, atol=1)
    assert said(image, "Lab")
