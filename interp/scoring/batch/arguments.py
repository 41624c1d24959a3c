"""What `python -m interp score` accepts, and its help."""

import argparse
import glob
import math
import os
import re
from collections.abc import Sequence
from dataclasses import fields, replace
from pathlib import Path

from ...edges import EDGES
from ...grids import GRIDS
from ...kernels import KERNELS, Kernel, Tabulated
from ...upscalers import UPSCALERS, Upscaler, as_method
from ..protocols import PROTOCOLS, SHRINKERS
from .archives import MAX_ZIP_BYTES, MAX_ZIP_FILES, MEGABYTE
from .jobs import Setup, label_of

PATH_HELP = (
    "an image, a folder (with its subfolders), or a ZIP of up to "
    f"{MAX_ZIP_FILES:,} files and {MAX_ZIP_BYTES // MEGABYTE:,} MB unpacked"
)
_METHODS = ("nearest", "bilinear", "bicubic", "lanczos")
_ABOUT = """\
Shrink each image, enlarge it again with each method, and print the mean PSNR
and SSIM, and whether each method's gain over a baseline is more than chance."""
_EXAMPLES = """\
examples:
  the table that super-resolution papers print:
    python -m interp score Set5 --protocol paper --methods bicubic lanczos

  your own upscaler beside them (enlarge small/* into mine/ in between):
    python -m interp score Set5 --protocol paper --save-small small
    python -m interp score Set5 --protocol paper --results mine --csv all.csv

exit status:
  0 all files were scored, 1 a file failed, 2 bad arguments, 130 interrupted"""


def add_arguments(score: argparse.ArgumentParser) -> None:
    score.usage, score.description, score.epilog = "%(prog)s PATH... [options]", _ABOUT, _EXAMPLES
    _add_subjects(score)
    _add_setup(score)
    _add_outputs(score)


def complete(arguments: argparse.Namespace, score: argparse.ArgumentParser) -> None:
    """Check the arguments against each other, and add what follows from them."""
    arguments.paths, arguments.results = expanded(arguments.paths), expanded(arguments.results)
    arguments.scale = sorted(set(arguments.scale))
    if arguments.protocol == "paper" and any(scale % 1 for scale in arguments.scale):
        score.error("argument --scale: --protocol paper needs whole numbers")
    arguments.setup = Setup(**{each.name: getattr(arguments, each.name) for each in fields(Setup)})


def baseline_label(text: str | None, labels: Sequence[str]) -> str | None:
    """The label that `--baseline` means. It is written as in the tables or as in `--methods`."""
    if text is None or text in labels:
        return text
    try:
        return label_of(_method(text))
    except argparse.ArgumentTypeError:
        return text


def expanded(paths: list[Path]) -> list[Path]:
    """Expand patterns such as *.png, which Windows' shells pass on as they are."""

    def matches(path: Path) -> list[Path]:
        # Unlike Path.glob, this takes absolute patterns. Brackets are common in real names.
        pattern = str(path).replace("[", "[[]")
        found = [] if os.path.lexists(path) else glob.glob(pattern)  # noqa: PTH207
        return sorted(map(Path, found)) or [path]

    return [match for path in paths for match in matches(path)]


def _add_subjects(score: argparse.ArgumentParser) -> None:
    score.add_argument(
        "paths",
        metavar="PATH",
        type=Path,
        nargs="+",
        help=PATH_HELP,
    )
    add = score.add_argument_group("what to score").add_argument
    add(
        "--scale",
        metavar="N",
        type=_scale,
        nargs="+",
        default=[2.0, 3.0, 4.0],
        help="how many times smaller each side gets (default: 2 3 4)",
    )
    add(
        "--methods",
        metavar="NAME",
        type=_method,
        nargs="+",
        default=[as_method(name) for name in _METHODS],
        help=f"any of {', '.join([*KERNELS, *UPSCALERS])}. Parameters follow a colon, as in "
        "bicubic:a=-0.75 or mitchell:b=0,c=0.5. A drawn kernel is given by its heights at the "
        "distances 0, 0.5, 1 and so on, as in tabulated:1,0.54,-0.14, with ,step=0.25 at the end "
        f"for another step (default: {' '.join(_METHODS)})",
    )
    add(
        "--results",
        metavar="FOLDER",
        type=Path,
        action="append",
        default=[],
        help="a folder or ZIP of your own enlargements, scored as a further method. baby_x4.png "
        "and babyx4_SR.png both belong to baby.png at scale 4. May be given several times",
    )
    add(
        "--include-small",
        action="store_true",
        help="also score images that are small copies of others, such as a test set's LR folder",
    )
    add(
        "--leave-out-copies",
        action="store_true",
        help="of files that show the same picture, score only the largest, or else the sharpest",
    )
    add(
        "--baseline",
        metavar="NAME",
        help="the method or results that gains are measured from (default: bicubic, or the first)",
    )


def _add_setup(score: argparse.ArgumentParser) -> None:
    add = score.add_argument_group("how to score").add_argument
    choices = {
        "protocol": (
            PROTOCOLS,
            "full scores every pixel and channel; paper crops to a multiple of the scale, scores "
            "only Y and leaves out a border, as super-resolution papers do",
        ),
        "shrink": (SHRINKERS, "how the small image is made"),
        "grid": (GRIDS, "how the pixels of the two sizes line up"),
        "edge": (EDGES, "what a kernel finds past the border"),
    }
    for name, (allowed, meaning) in choices.items():
        about = f"{meaning} (default: %(default)s)"
        add(f"--{name}", choices=list(allowed), default=getattr(Setup, name), help=about)
    add("--linear-light", action="store_true", help="average light rather than sRGB levels")
    add(
        "--peak",
        dest="data_range",
        metavar="VALUE",
        type=_peak,
        help="the largest possible value, such as 4095 for 12-bit data (default: each file's own)",
    )


def _add_outputs(score: argparse.ArgumentParser) -> None:
    add = score.add_argument_group("what to write").add_argument
    files = {
        "csv": "a row per image, scale and method, in UTF-8",
        "excel": "the same CSV with a byte order mark, which Excel needs to show accents",
        "markdown": "the printed tables and each image's PSNR, in Markdown",
        "latex": "the same tables in LaTeX",
    }
    for name, content in files.items():
        add(f"--{name}", metavar="FILE", type=file_to_write, help=content)
    add(
        "--save-small",
        metavar="FOLDER",
        type=Path,
        help="the small images, for your own upscaler to enlarge",
    )


def _number(text: str, low: float, high: float) -> float:
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not low <= value <= high:
        hint = ". Paths go before the options" if Path(text).exists() else ""
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from {low:g} to {high:g}{hint}")
    return value


def _scale(text: str) -> float:
    return _number(text, 1, 1000)


def _peak(text: str) -> float:
    return _number(text, 1e-30, 1e30)


def _method(text: str) -> Kernel | Upscaler:
    name, *settings = re.split("[:, ]+", text.strip().lower().replace("−", "-"))
    if name == Tabulated.name:
        return _tabulated(settings)
    try:
        method = as_method(name)
    except ValueError as error:
        hint = ". Paths go before the options" if Path(text).exists() else ""
        raise argparse.ArgumentTypeError(f"{error}{hint}") from error
    known = {each.name: each.metadata["allowed"] for each in fields(method)}
    for parameter, _, value in (setting.partition("=") for setting in settings):
        if parameter not in known:
            takes = f"takes {' and '.join(known)}" if known else "takes no parameters"
            raise argparse.ArgumentTypeError(
                f"{name} {takes}, not {parameter!r}. Put spaces between methods"
            )
        method = replace(method, **{parameter: _number(value, *known[parameter])})
    return method


def _tabulated(words: list[str]) -> Tabulated:
    """The step may also follow an @, as it does in the app's links."""
    heights, *step = re.split(",step=|@", ",".join(words).removeprefix("values="), maxsplit=1)
    try:
        values, steps = [float(each) for each in heights.split(",")], [*map(float, step)]
    except ValueError as error:
        raise argparse.ArgumentTypeError(
            "tabulated takes its heights and then any step, as in tabulated:1,0.54,-0.14 or "
            "tabulated:1,0.87,0.56,step=0.25"
        ) from error
    try:
        return Tabulated(values, *steps)
    except ValueError as error:
        raise argparse.ArgumentTypeError(f"tabulated: {error}") from error


def file_to_write(text: str) -> Path:
    """Checked now, so that a typing error does not waste the whole run."""
    path = Path(text)
    if path.is_dir():
        raise argparse.ArgumentTypeError(f"{text!r} is a folder")
    if not path.parent.is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {str(path.parent)!r}")
    return path
