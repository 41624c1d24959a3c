"""Identify a file's format from its first bytes, never from its name."""

import re

from .errors import ImageError

# A HEIF container lists brands, which say what it holds.
_BRANDS = rb"....ftyp(?:....){0,16}?"
_UNICODE = rb"(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff\0)"  # how text in UTF-8 or UTF-16 can begin
DICOM = "in the DICOM format, which is not supported"
CAMERA_RAW = "in a camera's raw format, which is not supported"

_SIGNATURES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "AVIF": _BRANDS + rb"avi[fs]",
    "HEIC": _BRANDS + rb"(?:hei[cxms]|hev[cxms]|m[is]f1)",
    "WebP": rb"RIFF....WEBP",
    "GIF": rb"GIF8[79]a",
    "BMP": rb"BM.{12}[\x0c\x10\x28\x34\x38\x40\x6c\x7c]\0\0\0",
    "TIFF": rb"(?:II[*+]\0|MM\0[*+])(?!....CR\x02)",
    "PNM": rb"P[1-6Ff](?:\s*#|\s+\d+[\s#])|" + _UNICODE + rb"P\0?[123][\s\0]+[#\d]",
}

_OTHER_SIGNATURES = {
    "a PDF document": rb"\s*%PDF-",
    "an SVG drawing, which has no pixels": rb"(?:\xef\xbb\xbf)?\s*(?=<)(?!.*<html).*<svg",
    "a PostScript document": rb"%!PS|\xc5\xd0\xd3\xc6",
    "a ZIP archive or an office document": rb"PK\x03\x04",
    "in Photoshop's format, which is not supported": rb"8BPS",
    "in the JPEG 2000 format, which is not supported": rb"\0\0\0\x0cjP  |\xff\x4f\xff\x51",
    "in the JPEG XL format, which is not supported": rb"\0\0\0\x0cJXL |\xff\x0a",
    "in the OpenEXR format, which is not supported": rb"\x76\x2f\x31\x01",
    "in the PAM format, which is not supported": rb"P7\n",
    "in the ICO format, which is not supported": rb"\0\0\x01\0[^\0]\0",
    DICOM: rb".{128}DICM",
    "in the FITS format, which is not supported": rb"SIMPLE  =",
    "in the Radiance HDR format, which is not supported": rb"#\?R(?:ADIANCE|GBE)",
    "in the JPEG XR format, which is not supported": rb"II\xbc\x01",
    "in the DDS format, which is not supported": rb"DDS \x7c\0",
    "in the QOI format, which is not supported": rb"qoif\0",
    "in GIMP's format, which is not supported": rb"gimp xcf ",
    "a NumPy array, not an image": rb"\x93NUMPY",
    CAMERA_RAW: rb"II\*\0....CR|....ftypcrx |IIR[OS]\x08\0|IIU\0|FUJIFILMCCD-RAW",
    "a video or sound recording": rb"....ftyp(?:isom|mp4|qt|M4)|RIFF....(?:AVI |WAVE)|\x1aE\xdf",
    "a binary PNM image that was saved as text, which changed its bytes": (
        _UNICODE + rb"P\0?[456][\s\0]+[#\d]"
    ),
    "text, not an image": rb"\xff\xfe|\xfe\xff|[^\0-\x08\x0e-\x1a]+\Z",
}


def identify_format(data: bytes) -> str:
    """Return the name of a supported format, or raise an error that says what the file is."""
    if not data:
        raise ImageError("This file is empty.")
    if name := _first_match(_SIGNATURES, data):
        return name
    kind = _first_match(_OTHER_SIGNATURES, data) or "not an image, or its format is not supported"
    raise other_format(kind)


def is_dicom(data: bytes) -> bool:
    """A DICOM file's first 128 bytes are free, and often hold the header of a TIFF."""
    return re.match(_OTHER_SIGNATURES[DICOM], data, re.DOTALL) is not None


def other_format(kind: str) -> ImageError:
    *names, last_name = _SIGNATURES
    return ImageError(f"This file is {kind}. Use a {', '.join(names)} or {last_name} image.")


def _first_match(signatures: dict[str, bytes], data: bytes) -> str | None:
    start = data[:2048]
    matches = (name for name, pattern in signatures.items() if re.match(pattern, start, re.DOTALL))
    return next(matches, None)
