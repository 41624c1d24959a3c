"""The exception that a bad file raises, and the messages that all formats share."""


class ImageError(ValueError):
    """A file cannot be read as an image.

    The message gives the cause in a plain sentence that can be shown to a user.

    Examples
    --------
    >>> import interp
    >>> try:
    ...     interp.read_image(b"")
    ... except interp.ImageError as error:
    ...     print(error)
    This file is empty.
    """


class TooManyPixels(ImageError):
    """The image is over the pixel limit, and none of it was decoded."""

    def __init__(
        self, message: str, pixels: int = 0, decoded_bytes: int = 0, peak_bytes: int = 0
    ) -> None:
        super().__init__(message)
        self.pixels = pixels
        # Estimates from the header: of the result, and of the most that reading takes at once.
        self.decoded_bytes, self.peak_bytes = decoded_bytes, peak_bytes


def truncated(format_name: str) -> ImageError:
    return ImageError(f"This {format_name} file is truncated: it ends before the image does.")


def unsupported(format_name: str, feature: str) -> ImageError:
    return ImageError(
        f"This {format_name} file uses {feature}, which is not supported. "
        "Save it again as PNG or as a plain TIFF."
    )


def damaged(format_name: str) -> ImageError:
    return ImageError(f"This {format_name} file cannot be decoded. It is probably damaged.")
