"""The steps from a file to its pixels, in order."""

from dataclasses import dataclass, field

import numpy as np

from .alpha import straighten_alpha
from .contents import Source, contents_of
from .decoded import Decoded
from .display_range import choose_levels, fitting_peak
from .errors import ImageError, damaged
from .limits import MAX_BYTES, MAX_PIXELS, Limits
from .missing import fill_missing
from .orientation import turn_upright
from .samples import clip_alpha, standardize_type
from .signatures import identify_format
from .summary import Summarized


@dataclass(frozen=True, eq=False)
class TaggedFile:
    """A file whose colour profile was applied. It is smaller than a second copy of its pixels."""

    content: bytes
    limits: Limits
    decoded_bytes: int  # of the stored levels, which may have more bits than the converted ones
    profile: bytes


@dataclass(frozen=True, eq=False, repr=False)
class LoadedImage(Summarized):
    """An image as `read_image` returns it.

    The functions that resize or score an image accept it in place of an array, and then use its
    alpha and its peak.

    Parameters
    ----------
    pixels : ndarray of uint8, uint16 or float32
        Grey is (height, width). Grey with alpha, RGB and RGBA have a third axis of 2, 3 and 4
        channels.
    notes : list of str
        A sentence for each change that was made on reading.
    alpha : bool
        Whether the last channel is straight (not premultiplied) alpha.
    display_range : tuple of float
        The values to show as black and as white.
    peak : float
        The default peak value for PSNR.
    fitting_peak : float or None, optional
        For 16-bit data that fits in 8, 10, 12 or 14 bits, the largest value of those bits.
        Otherwise None.
    _tagged_file : TaggedFile or None, optional
        For internal use: the file from which `stored` reads.

    Examples
    --------
    >>> import interp
    >>> image = interp.read_image(b"P2 2 1 65535  100 4000 ")
    >>> image.display_range, image.peak, image.fitting_peak
    ((100.0, 4000.0), 65535.0, 4095.0)
    """

    pixels: np.ndarray
    notes: list[str]
    alpha: bool
    display_range: tuple[float, float]
    peak: float
    fitting_peak: float | None = None
    _tagged_file: TaggedFile | None = field(default=None, repr=False)

    @property
    def converted(self) -> bool:
        """Whether a colour profile changed the levels of this grey or RGB image on reading."""
        return self._tagged_file is not None

    def stored(self) -> "LoadedImage":
        """Return the image with the levels that its file stores, which other programs resize.

        Returns
        -------
        LoadedImage
            If the image was `converted`, its file is decoded again without applying the colour
            profile. Otherwise it is the image itself.

        Examples
        --------
        >>> import interp
        >>> image = interp.read_image(b"P2 3 1 255  0 128 255 ")
        >>> image.converted, image.stored() is image
        (False, True)
        """
        file = self._tagged_file
        return self if file is None else _read(file.content, file.limits, keep_levels=True)


def read_image(
    path_or_bytes: Source,
    *,
    max_pixels: int = MAX_PIXELS,
    max_bytes: int = MAX_BYTES,
) -> LoadedImage:
    """Read a PNG, JPEG, HEIC, AVIF, WebP, GIF, BMP, TIFF or PNM image, upright and in sRGB.

    The content decides the format, never the name. The limits are checked before any pixel is
    decoded, and nothing is written to disk.

    Parameters
    ----------
    path_or_bytes : str, path-like, bytes-like or binary file object
        The file. A file object is read from its start and is left open.
    max_pixels : int, default 70,000,000
        The largest number of pixels to accept.
    max_bytes : int, default 200 * 2**20
        The largest file size to accept, in bytes.

    Returns
    -------
    LoadedImage
        Its attributes are `pixels`, `notes`, `alpha`, `display_range`, `peak` and `fitting_peak`.

    Raises
    ------
    ImageError
        If the file cannot be opened, is damaged, is in an unsupported format or is over a limit.
    ValueError
        If `path_or_bytes` is of another type, or a limit is not a positive whole number.

    Examples
    --------
    >>> import interp
    >>> image = interp.read_image(b"P2 3 1 255  0 128 255 ")
    >>> image.pixels
    array([[  0, 128, 255]], dtype=uint8)
    >>> image.notes
    []
    """
    return _read(path_or_bytes, Limits(max_pixels, max_bytes))


def applied_profile(image: LoadedImage) -> bytes | None:
    """The colour profile by which the image was `converted`, if it was."""
    return image._tagged_file.profile if image._tagged_file else None


def _read(source: Source, limits: Limits, keep_levels: bool = False) -> LoadedImage:
    try:
        content = contents_of(source, limits)
        image = _decode(content, limits)
        profile = image.profile
        file = TaggedFile(content, limits, image.pixels.nbytes, profile) if profile else None
        del content  # Without a profile, the later steps can use its memory.
        return _finish(image, file, keep_levels)
    except MemoryError:
        raise ImageError("There is not enough memory to read this image.") from None


def _decode(data: bytes, limits: Limits) -> Decoded:
    # Imported on first use, so that `import interp` does not wait for the decoders.
    from .formats.decoders import DECODERS

    format_name = identify_format(data)
    try:
        return DECODERS[format_name](data, limits)
    except (ImageError, MemoryError):
        raise
    except Exception as error:  # On bad data, decoders raise exceptions of almost any type.
        raise damaged(format_name) from error


def _finish(image: Decoded, file: TaggedFile | None, keep_levels: bool) -> LoadedImage:
    from .colour import convert_to_srgb  # on first use, like the decoders

    standardize_type(image)
    fill_missing(image)
    clip_alpha(image)
    straighten_alpha(image)
    converted = convert_to_srgb(image, keep_levels)
    turn_upright(image)
    display_range, peak = choose_levels(image)
    pixels = image.pixels[..., 0] if image.pixels.shape[2] == 1 else image.pixels
    return LoadedImage(
        np.ascontiguousarray(pixels),
        image.notes,
        image.has_alpha,
        display_range,
        peak,
        fitting_peak(image, white=display_range[1]),
        file if converted else None,
    )
