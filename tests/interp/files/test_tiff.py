"""The TIFFs of maps and instruments: markers for no data, packed bits and predictors."""

import struct
import zlib
from io import BytesIO

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2
from tifffile import TiffWriter

from interp.files import ImageError, read_image

from .test_depths import noise, tiff
from .test_reading import NOISE, encode, said, with_palette

NO_DATA, LZW, DEFLATE = 42113, 5, 8
RGB = {"PhotometricInterpretation": 2, "SamplesPerPixel": 3}


def tiff_by_hand(strip, width, height, bits=8, **tags):
    directory = ImageFileDirectory_v2()
    usual = {"ImageWidth": width, "ImageLength": height, "BitsPerSample": bits}
    usual |= {"PhotometricInterpretation": 1, "StripOffsets": 0, "StripByteCounts": len(strip)}
    directory.update({Tag[name]: value for name, value in (usual | tags).items()})
    return struct.pack("<2sHI", b"II", 42, 8) + directory.tobytes(8) + strip


def with_marker(pixels, marker, **options):
    return tiff(pixels, extratags=[(NO_DATA, "s", 0, marker)], **options)


@pytest.mark.parametrize(
    ("dtype", "value", "marker"),
    [
        ("u1", 255, "255"),
        ("u1", 0, "0.0"),
        ("u2", 65535, "65535"),
        ("i2", -32768, "-32768"),
        ("i2", 100, " 1e2 "),
        ("u4", 2**32 - 1, "4294967295"),
        ("i8", -(2**63), "-9223372036854775808"),
        ("u8", 2**64 - 1, "18446744073709551615"),
        ("f2", -9999, "-9999"),
        ("f4", -9999.9, "-9999.9"),
        ("f4", -9999.9, "-9999,9"),
        ("f4", 9.96921e36, "9.969209968386869e+36"),
        ("f4", np.finfo("f4").min, "-3.4028234663852886e+38"),
        ("f4", np.finfo("f4").min, "-3.40282e+38"),
        ("f8", np.float32(-9999.9), "-9999.9"),
        ("f8", np.float32(9.96921e36), "9.96921e+36"),
        ("f8", np.finfo("f8").min, "-1.79769e+308"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_the_marker_for_no_data_becomes_the_smallest_value(dtype, value, marker):
    image = read_image(with_marker(np.array([[150, value, 50]], dtype), marker))
    assert image.pixels.tolist() == [[150, 50, 50]]
    assert said(image, "was replaced in 1 of 3") and not said(image, "NaN")
    with pytest.raises(ImageError, match="only its marker for no data"):
        read_image(with_marker(np.array([[value, value]], dtype), marker))


@pytest.mark.parametrize("marker", ["-9999", "256", "0.5", "nan", "1e400", "none", ""])
def test_a_marker_that_no_sample_has_changes_nothing(marker):
    pixels = np.arange(256, dtype=np.uint8).reshape(16, 16)
    image = read_image(with_marker(pixels, marker))
    assert_array_equal(image.pixels, pixels, strict=True)
    assert image.notes == []


def test_the_marker_is_found_before_float32_blurs_it_with_its_neighbour():
    image = read_image(with_marker(np.int32([[7, 2**31 - 1, 2**31 - 2]]), str(2**31 - 1)))
    assert image.pixels.tolist() == [[7, 7, 2**31]]


def test_nan_beside_the_marker_is_counted_apart():
    image = read_image(with_marker(np.float32([[-9999, np.nan, np.inf, 2, 7]]), "-9999"))
    assert image.pixels.tolist() == [[2, 2, 7, 2, 7]]
    assert said(image, "-9999, was replaced in 1 of") and said(image, "infinity was replaced in 2")


def test_the_marker_leaves_alpha_alone():
    pixels = np.uint8([[[255, 9], [40, 255]]])
    data = with_marker(pixels, "255", photometric="minisblack", extrasamples=["unassalpha"])
    assert read_image(data).pixels.tolist() == [[[40, 9], [40, 255]]]


def test_the_marker_of_a_palette_image_is_an_index():
    palette = with_palette([[0, 1, 2]], [2, 2, 2, 9, 9, 9, 200, 200, 200])
    assert read_image(encode(palette, "TIFF", tiffinfo={NO_DATA: "2"})).pixels.tolist() == [
        [2, 9, 2]
    ]


def test_the_marker_is_found_under_jpeg_compression():
    pixels = np.uint8([[255, 80]]).repeat(8, axis=0).repeat(8, axis=1)
    data = encode(pixels, "TIFF", compression="jpeg", tiffinfo={NO_DATA: "255"})
    assert (read_image(data).pixels == 80).all()


def lzw(strip):
    """As libtiff compresses it."""
    data = encode(np.frombuffer(strip, np.uint8)[np.newaxis], "TIFF", compression="tiff_lzw")
    tags = Image.open(BytesIO(data)).tag_v2
    return data[tags[Tag.StripOffsets][0] :][: tags[Tag.StripByteCounts][0]]


@given(
    bits=st.sampled_from([10, 12, 14]) | st.integers(2, 15),
    width=st.integers(1, 9),
    colour=st.sampled_from([{}, RGB]),
    compression=st.sampled_from([(1, bytes), (LZW, lzw), (DEFLATE, zlib.compress)]),
)
def test_packed_bits_are_rescaled_to_their_type(bits, width, colour, compression):
    values = noise((3, width * (3 if colour else 1)), "u2") >> (16 - bits)
    rows = ([int(digit) for value in row for digit in f"{value:0{bits}b}"] for row in values)
    code, compress = compression
    strip = compress(b"".join(np.packbits(row).tobytes() for row in rows))
    image = read_image(tiff_by_hand(strip, width, 3, bits, Compression=code, **colour))
    top = 65535 if bits > 8 else 255
    assert_array_equal(image.pixels.reshape(3, -1), np.floor(values / (2**bits - 1) * top + 0.5))
    assert said(image, "rescaled") == (bits != 8)


@pytest.mark.parametrize(("predictor", "pixels_back"), [(3, 1), (34894, 2), (34895, 4)])
@pytest.mark.parametrize("colour", [{}, RGB], ids=["grey", "RGB"])
def test_float_predictors(predictor, pixels_back, colour):
    channels = 3 if colour else 1
    values, back = noise((2, 8 * channels), "f4"), pixels_back * channels
    rows = values.astype(">f4").view("u1").reshape(2, -1, 4).swapaxes(1, 2).reshape(2, -1)
    strip = zlib.compress(np.hstack([rows[:, :back], rows[:, back:] - rows[:, :-back]]).tobytes())
    tags = {"Compression": DEFLATE, "SampleFormat": 3, "Predictor": predictor, **colour}
    assert_array_equal(
        read_image(tiff_by_hand(strip, 8, 2, 32, **tags)).pixels.reshape(2, -1), values
    )


@pytest.mark.parametrize(
    ("predictor", "bits", "tags"),
    [
        (4, 8, {}),
        (34892, 16, {}),
        (34893, 8, {"Compression": 1}),
        (34895, 32, {"SampleFormat": 3}),  # on a width that is no multiple of 4
        (2, 12, {}),
        (3, 8, {"PhotometricInterpretation": 3}),
    ],
)
def test_a_predictor_that_cannot_be_undone_is_refused_by_name(predictor, bits, tags):
    tags = {"Compression": DEFLATE, "Predictor": predictor, **tags}
    with pytest.raises(ImageError, match=f"predictor {predictor} on {bits}-bit"):
        read_image(tiff_by_hand(zlib.compress(bytes(24)), 6, 1, bits, **tags))


@pytest.mark.parametrize(
    "tags",
    [
        {},
        {"ReferenceBlackWhite": (16, 235, 128, 240, 128, 240)},
        {"YCbCrCoefficients": (0.2126, 0.7152, 0.0722)},
    ],
    ids=["as in JPEG", "video levels", "BT.709"],
)
def test_uncompressed_ycbcr_agrees_with_libtiff_on_the_same_samples_compressed(tags):
    tags = RGB | tags | {"PhotometricInterpretation": 6, "YCbCrSubSampling": (1, 1)}
    strip = np.asarray(Image.fromarray(NOISE).convert("YCbCr")).tobytes()
    theirs = Image.open(BytesIO(tiff_by_hand(lzw(strip), 14, 10, Compression=LZW, **tags)))
    ours = read_image(tiff_by_hand(strip, 14, 10, **tags)).pixels
    assert_allclose(ours, theirs, atol=3)  # libtiff cuts each channel to a whole number first.


@pytest.mark.parametrize("planar", [1, 2])
@pytest.mark.parametrize("kind", [0, 2, 999])  # unspecified, alpha, and Corel's code for alpha
@pytest.mark.parametrize("extra", [[255, 255, 255], [0, 128, 255]])
def test_a_palette_with_an_extra_channel(extra, kind, planar):
    colours = np.zeros((256, 3), int)
    colours[[7, 8, 200]] = [[255, 0, 0], [1, 2, 3], [0, 90, 250]]
    samples = np.uint8([[7, 200, 8], extra])
    layout = {"StripOffsets": (0, 3), "StripByteCounts": (3, 3)} if planar == 2 else {}
    file = tiff_by_hand(
        (samples if planar == 2 else samples.T).tobytes(),
        width=3,
        height=1,
        bits=(8, 8),
        PhotometricInterpretation=3,
        SamplesPerPixel=2,
        PlanarConfiguration=planar,
        ExtraSamples=kind,
        ColorMap=tuple((257 * colours.T).ravel().tolist()),
        **layout,
    )
    image = read_image(file)
    assert image.pixels[0, :, :3].tolist() == [[255, 0, 0], [0, 90, 250], [1, 2, 3]]
    assert image.alpha == (kind != 0 and min(extra) < 255)
    assert image.pixels[0, :, 3:].ravel().tolist() == (extra if image.alpha else [])


def test_a_course_s_palette_image_with_an_opaque_extra_channel(reference_data):
    image = read_image(reference_data / "failing/palette_extra_channel.tif")
    assert not image.alpha
    assert image.pixels.mean() == pytest.approx(69.985, abs=5e-4)


def test_dicom_with_a_tiff_preamble_is_named_unless_it_is_a_whole_tiff():
    with pytest.raises(ImageError, match="DICOM"):
        read_image(struct.pack("<2sHI", b"II", 42, 530_516).ljust(128, b"\0") + b"DICM" + bytes(99))
    directory = ImageFileDirectory_v2()
    directory.update({256: 2, 257: 1, 258: 8, 262: 1, 273: 0, 279: 2})
    preamble = struct.pack("<2sHI", b"II", 42, 132).ljust(128, b"\0")
    both = preamble + b"DICM" + directory.tobytes(132) + b"\7\x09"
    assert read_image(both).pixels.tolist() == [[7, 9]]


def with_subimage(photometric, **options):
    """A thumbnail that points to a larger image, which is how Nikon and Sony store raw data."""
    with TiffWriter(file := BytesIO(), **options) as writer:
        writer.write(NOISE, subfiletype=1, subifds=2)
        writer.write(NOISE)
        writer.write(np.zeros((40, 60), np.uint16), photometric=photometric)
    return file.getvalue()


@pytest.mark.parametrize("byteorder", "<>")
def test_a_raw_file_s_thumbnail_is_not_taken_for_the_photo(byteorder):
    with pytest.raises(ImageError, match="camera's raw format"):
        read_image(with_subimage("cfa", byteorder=byteorder))
    assert_array_equal(read_image(with_subimage("minisblack", byteorder=byteorder)).pixels, NOISE)


def test_a_damaged_pointer_to_a_subimage_does_not_stop_the_image():
    assert read_image(tiff_by_hand(b"\7", 1, 1, SubIFDs=10**6)).pixels.tolist() == [[7]]
