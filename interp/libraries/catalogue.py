"""The five libraries, the calls that each offers, and `resize_as`."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ..checks import check_choice, check_flag, check_shape
from ..inputs import ImageLike, accept
from ..kernels import standard_name
from ..wording import listed
from . import behaviours
from .opencv_rounding import with_exact_rounding
from .recipes import Recipe

COMMON_METHODS = ("nearest", "bilinear", "bicubic", "lanczos")


@dataclass(frozen=True)
class Library:
    title: str
    recipe: Callable[..., Recipe]  # of a method, an image, a shape and, if it can, `antialias`
    call: str
    arguments: dict[str, str]  # the library's name for each method that it has
    antialiased: tuple[str, ...]  # the methods that filter by default when they shrink
    switches: dict[str, str] = field(default_factory=dict)  # what reverses that, for each method

    @property
    def methods(self) -> tuple[str, ...]:
        """Those of the common methods that it has, which are all that the diagnosis tries."""
        return tuple(method for method in COMMON_METHODS if method in self.arguments)


LIBRARIES = {
    "matlab": Library(
        "MATLAB",
        behaviours.matlab,
        "imresize({image}, [{h} {w}], '{method}'{switch})",
        {"nearest": "nearest", "bilinear": "bilinear", "bicubic": "bicubic", "lanczos": "lanczos3"},
        ("bilinear", "bicubic", "lanczos"),
        dict.fromkeys(("bilinear", "bicubic", "lanczos"), ", 'Antialiasing', false"),
    ),
    "pillow": Library(
        "Pillow",
        behaviours.pillow,
        "Image.fromarray({image}).resize(({w}, {h}), Image.Resampling.{method})",
        {method: method.upper() for method in COMMON_METHODS} | {"area": "BOX"},
        ("bilinear", "bicubic", "lanczos", "area"),
    ),
    "opencv": Library(
        "OpenCV",
        behaviours.opencv,
        "cv2.resize({image}, ({w}, {h}), interpolation=cv2.INTER_{method})",
        {
            "nearest": "NEAREST",
            "nearest-exact": "NEAREST_EXACT",
            "bilinear": "LINEAR",
            "bicubic": "CUBIC",
            "lanczos": "LANCZOS4",
            "area": "AREA",
        },
        ("area",),
    ),
    "skimage": Library(
        "scikit-image",
        behaviours.skimage,
        "skimage.transform.resize({image}, ({h}, {w}), order={method}, "
        "preserve_range=True{switch})",
        {"nearest": "0", "bilinear": "1", "bicubic": "3"},
        ("nearest", "bilinear", "bicubic"),
        dict.fromkeys(("nearest", "bilinear", "bicubic"), ", anti_aliasing=False"),
    ),
    "pytorch": Library(
        "PyTorch",
        behaviours.pytorch,
        "torch.nn.functional.interpolate({image}, size=({h}, {w}), mode={method}{switch})",
        {
            "nearest": '"nearest"',
            "nearest-exact": '"nearest-exact"',
            "bilinear": '"bilinear"',
            "bicubic": '"bicubic"',
            "lanczos": '"lanczos", antialias=True',
            "area": '"area"',
        },
        ("lanczos", "area"),
        dict.fromkeys(("bilinear", "bicubic"), ", antialias=True"),
    ),
}


@dataclass(frozen=True)
class Call:
    """One way to call a library."""

    library: str
    method: str
    switched: bool = False  # whether an argument reverses the method's default for antialiasing

    @property
    def title(self) -> str:
        return LIBRARIES[self.library].title

    def recipe(self, image: np.ndarray, shape: tuple[int, ...]) -> Recipe:
        library = LIBRARIES[self.library]
        if self.switched:
            antialias = self.method not in library.antialiased
            return library.recipe(self.method, image, shape, antialias)
        recipe = library.recipe(self.method, image, shape)
        # The diagnosis allows for one level of rounding, so it does without this slower step.
        return with_exact_rounding(recipe, image, shape) if self.library == "opencv" else recipe


def calls_of(library: str) -> list[Call]:
    """Every call of a library that has a recipe, those with default options first."""
    plain = [Call(library, method) for method in LIBRARIES[library].arguments]
    return plain + [Call(library, method, True) for method in LIBRARIES[library].switches]


def default_call(library: str, method: str) -> Call | None:
    """The call for a method with default options, or None if the library lacks that method."""
    offered = LIBRARIES[library].arguments
    if method == "nearest-exact" and method not in offered:  # Its only nearest is the exact one.
        method = "nearest"
    return Call(library, method) if method in offered else None


def resize_as(
    library: str,
    image: ImageLike,
    shape: tuple[int, int],
    method: str,
    *,
    antialias: bool | None = None,
    channel_axis: int = -1,
) -> np.ndarray:
    """Resize as another library would, without that library.

    Parameters
    ----------
    library : {"matlab", "pillow", "opencv", "skimage", "pytorch"}
        The library to reproduce.
    image : array_like or PIL.Image.Image
        The image, of shape (height, width) or (height, width, channels). Its type matters, because
        some libraries round integers after each axis.
    shape : tuple of int
        The (height, width) of the result.
    method : {"nearest", "nearest-exact", "bilinear", "bicubic", "lanczos", "area"}
        The method to ask the library for. "area" is OpenCV's `INTER_AREA`, Pillow's `BOX` and
        PyTorch's mode of that name. "nearest-exact" differs from "nearest" only in OpenCV and
        PyTorch. There is no "lanczos" in scikit-image.
    antialias : bool, optional
        PyTorch's `antialias`, scikit-image's `anti_aliasing` or MATLAB's `Antialiasing`. It
        defaults to what the library does. It can be True for PyTorch's bilinear and bicubic, and
        False for any method of the other two.
    channel_axis : int, optional
        The axis that holds the channels, as for `resize`.

    Returns
    -------
    ndarray
        The resized image, in the type and layout of `image`.

    Raises
    ------
    ValueError
        If the library or the method is unknown, the library cannot antialias as asked, or the
        image or the shape is not valid.

    Examples
    --------
    >>> import numpy as np
    >>> from interp import resize_as
    >>> row = np.uint8([[0, 1, 2, 3, 4]])
    >>> [resize_as(name, row, (1, 3), "nearest").tolist() for name in ("pillow", "opencv")]
    [[[0, 2, 4]], [[0, 1, 3]]]
    >>> resize_as("opencv", row, (1, 3), "nearest-exact").tolist()
    [[0, 2, 4]]
    """
    library = library.lower() if isinstance(library, str) else library
    check_choice("library", library, LIBRARIES)
    source, size = accept(image, channel_axis=channel_axis), check_shape(shape)
    lobes = LIBRARIES[library].recipe("lanczos", source.pixels, size).kernel.radius
    name = standard_name(method)
    if isinstance(name, str):
        name = {f"lanczos{lobes:g}": "lanczos", "box": "area"}.get(name, name.replace("_", "-"))
    call = default_call(library, name) if isinstance(name, str) else None
    check_choice(
        f"method for {library}", call.method if call else method, LIBRARIES[library].arguments
    )
    assert call is not None
    if antialias is not None:
        call = _with_antialias(call, antialias, source.pixels)
    return source.laid_out(call.recipe(source.pixels, size).apply(source.pixels, size))


def _with_antialias(call: Call, antialias: bool, image: np.ndarray) -> Call:
    check_flag("antialias", antialias)
    library = LIBRARIES[call.library]
    if antialias and call == Call("skimage", "nearest") and image.dtype.kind != "f":
        raise ValueError("antialias=True for scikit-image's nearest is reproduced only for floats")
    if antialias == (call.method in library.antialiased):
        return call
    if call.method in library.switches:
        return Call(call.library, call.method, switched=True)
    able = [
        m
        for m in library.arguments
        if m in library.switches or antialias == (m in library.antialiased)
    ]
    raise ValueError(
        f"antialias cannot be {antialias} for {library.title}'s {call.method}, which "
        f"{'never' if antialias else 'always'} antialiases. Leave it out, or give the method "
        f"{listed([repr(method) for method in able], 'or')}"
    )
