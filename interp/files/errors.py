"""The one exception that a bad file raises, and the messages that all formats share."""


class ImageError(ValueError):
    """A file cannot be read as an image. The message says why, in a plain sentence."""


def truncated(format_name: str) -> ImageError:
    return ImageError(f"This {format_name} file is truncated: it ends before the image does.")


def damaged(format_name: str) -> ImageError:
    return ImageError(
        f"This {format_name} file cannot be decoded: it is damaged, truncated "
        "or of a rare kind that is not supported."
    )
