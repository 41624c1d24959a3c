"""Which kinds of TIFF can be read, and how a refusal names the others."""

from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2

from ..errors import unsupported

UNCOMPRESSED = 1
COMPRESSIONS_WITH_PREDICTOR = (5, 8, 32946, 34925, 50000)  # LZW, Deflate twice, LZMA, Zstandard
INTEGER_PREDICTOR = 2
FLOAT_PREDICTORS = {3: 1, 34894: 2, 34895: 4}  # how many pixels back each looks
SAMPLE_KINDS = {1: "u", 2: "i", 3: "f", 4: "u"}

_PLAIN_COMPRESSIONS = (UNCOMPRESSED, 32773, *COMPRESSIONS_WITH_PREDICTOR)  # with PackBits
_PICTURE_COMPRESSIONS = {
    **dict.fromkeys((2, 3, 4, 32771), "fax"),
    **dict.fromkeys((6, 7), "JPEG"),
    32809: "ThunderScan",
}
_OTHER_COMPRESSIONS = {
    **dict.fromkeys((9, 10, 34661), "JBIG"),
    **dict.fromkeys((22610, 34934), "JPEG XR"),
    **dict.fromkeys((33003, 33004, 33005, 34712), "JPEG 2000"),
    **dict.fromkeys((34676, 34677), "SGILog"),
    **dict.fromkeys((34927, 50001), "WebP"),
    **dict.fromkeys((50002, 52546), "JPEG XL"),
    32909: "PixarLog",
    34887: "LERC",
    34933: "PNG",
}
_COLOURS = {0: "grey", 1: "grey", 2: "RGB", 3: "palette", 5: "CMYK", 6: "YCbCr", 8: "Lab"}
_OTHER_COLOURS = {
    4: "a transparency mask",
    9: "ICC Lab colour",
    10: "ITU Lab colour",
    **dict.fromkeys((32844, 32845), "LogLuv colour"),
}
_RAW_COLOURS = (32803, 34892)  # a sensor's colour filter array, and linear raw
_SAMPLE_NAMES = {2: "signed ", 3: "float ", 5: "complex ", 6: "complex "}
_DEPTHS = {"u": (*range(1, 17), 32, 64), "i": (8, 16, 32, 64), "f": (16, 32, 64)}


def check_supported(tags: ImageFileDirectory_v2) -> None:
    if feature := _unsupported_feature(tags):
        raise unsupported("TIFF", feature)


def is_camera_raw(tags: ImageFileDirectory_v2) -> bool:
    is_raw = tags.get(Tag.PhotometricInterpretation) in _RAW_COLOURS
    return is_raw or Tag.DNGVersion in tags


def has_plain_samples(tags: ImageFileDirectory_v2) -> bool:
    """Whether the samples are levels or palette indices, under a general-purpose compression."""
    colour, compression = _colour(tags), _compression(tags)
    if colour == "YCbCr":  # Pillow before 13 misreads it unless it is compressed.
        return compression == UNCOMPRESSED and tags.get(Tag.SamplesPerPixel, 1) > 1
    is_bitmap = _bits(tags) == (1,) and tags.get(Tag.SamplesPerPixel, 1) == 1
    return compression in _PLAIN_COMPRESSIONS and not is_bitmap


def describe(tags: ImageFileDirectory_v2) -> str:
    """For example "12-bit RGB with JPEG compression"."""
    depths = "/".join(map(str, dict.fromkeys(_bits(tags))))
    kind = _SAMPLE_NAMES.get(tags.get(Tag.SampleFormat, (1,))[0], "")
    words = f"{depths}-bit {kind}{_colour(tags)}"
    if Tag.ExtraSamples in tags:
        words += " and an extra channel"
    if name := _PICTURE_COMPRESSIONS.get(_compression(tags)):
        words += f" with {name} compression"
    return words


def _unsupported_feature(tags: ImageFileDirectory_v2) -> str | None:
    compression, colour, bits = _compression(tags), _colour(tags), _bits(tags)
    if compression not in (*_PLAIN_COMPRESSIONS, *_PICTURE_COMPRESSIONS):
        name = _OTHER_COMPRESSIONS.get(compression)
        return f"{name} compression" if name else f"compression number {compression}"
    if colour is None:
        code = tags[Tag.PhotometricInterpretation]
        return _OTHER_COLOURS.get(code, f"colour model number {code}")
    if not _depth_is_supported(tags):
        return describe(tags)
    if not _predictor_is_supported(tags):
        return f"predictor {tags[Tag.Predictor]} on {bits[0]}-bit {colour}"
    is_subsampled = tags.get(Tag.YCbCrSubSampling, (2, 2)) != (1, 1)
    if colour == "YCbCr" and is_subsampled and has_plain_samples(tags):
        return "subsampled YCbCr without compression"
    if 0 in tags.get(Tag.TileOffsets, tags.get(Tag.StripOffsets, ())):
        return "sparse storage, with parts left out"
    return None


def _depth_is_supported(tags: ImageFileDirectory_v2) -> bool:
    bits, formats = set(_bits(tags)), set(tags.get(Tag.SampleFormat, (1,)))
    if len(bits) > 1 or len(formats) > 1:
        return False
    depth, kind = bits.pop(), SAMPLE_KINDS.get(formats.pop(), "")
    if _colour(tags) == "YCbCr" or _PICTURE_COMPRESSIONS.get(_compression(tags)) == "JPEG":
        return (depth, kind) == (8, "u")
    if _colour(tags) == "palette":
        return depth <= 8 and kind == "u"
    return depth in _DEPTHS.get(kind, ()) and (_colour(tags) != "Lab" or depth % 8 == 0)


def _predictor_is_supported(tags: ImageFileDirectory_v2) -> bool:
    predictor = tags.get(Tag.Predictor) or 1
    if _compression(tags) not in COMPRESSIONS_WITH_PREDICTOR:
        return predictor <= 3  # Writers leave these behind on data that they did not predict.
    if _bits(tags)[0] % 8:
        return predictor == 1
    if predictor in FLOAT_PREDICTORS and has_plain_samples(tags) and _colour(tags) != "palette":
        return tags.get(Tag.TileWidth, tags[Tag.ImageWidth]) % FLOAT_PREDICTORS[predictor] == 0
    return predictor in (1, INTEGER_PREDICTOR)


def _compression(tags: ImageFileDirectory_v2) -> int:
    return tags.get(Tag.Compression, UNCOMPRESSED)


def _colour(tags: ImageFileDirectory_v2) -> str | None:
    return _COLOURS.get(tags.get(Tag.PhotometricInterpretation, 1))


def _bits(tags: ImageFileDirectory_v2) -> tuple[int, ...]:
    return tags.get(Tag.BitsPerSample, (1,))
