"""Image files: reading one into plain pixels or saying why that cannot be done, and writing."""

from .errors import ImageError
from .limits import MAX_BYTES, MAX_PIXELS
from .reading import LoadedImage, read_image

__all__ = ["MAX_BYTES", "MAX_PIXELS", "ImageError", "LoadedImage", "read_image"]
