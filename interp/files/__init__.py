"""Turn an image file into plain grey or RGB pixels, or say why that cannot be done."""

from interp.reading.errors import ImageError
from interp.reading.limits import MAX_BYTES, MAX_PIXELS
from interp.reading.read import LoadedImage, read_image

__all__ = ["MAX_BYTES", "MAX_PIXELS", "ImageError", "LoadedImage", "read_image"]
