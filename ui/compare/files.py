"""The images of a comparison as files: one by one, or all in a ZIP."""

import io
import math
import zipfile
from dataclasses import dataclass, replace
from pathlib import PurePath

from interp.engine.lazy import LazyResize
from interp.engine.rasters import WHOLE
from interp.files.origin import Origin
from interp.files.writing import exact_file, jpeg_bytes, png_bytes, webp_bytes

from ..server.queues import turn
from ..state import own_results
from ..state.entries import Entry
from ..state.experiment import Experiment
from ..state.panes import Pane
from ..state.resizing import Resizing
from .colour_bar import HeatmapWithBar, colour_bar
from .naming import download_name
from .scores import scores_csv
from .stage import Stage

MOST_ZIP_BYTES = 250e6  # of pixels, before compression. The ZIP is made in memory.
# Bytes for each pixel at the peak, as measured. JPEG and WebP need the whole picture at once.
_JPEG_BYTES, _LOSSY_WEBP_BYTES, _LOSSLESS_WEBP_BYTES = 7, 12, 45
_NO_ORIGIN = Origin()


@dataclass(frozen=True)
class ImageFile:
    """The extension of its name decides the format."""

    title: str
    name: str
    pane: Pane
    origin: Origin = _NO_ORIGIN  # of the image that the pane is a resized copy of

    @property
    def pixel_bytes(self) -> int:
        image = self.pane.image
        return math.prod(image.shape) * (image.dtype.itemsize if self.pane.palette is None else 1)

    @property
    def estimated_bytes(self) -> int:
        """The memory that making it takes."""
        pixels = math.prod(self.pane.image.shape[:2])
        if self.name.endswith("jpg"):
            return _JPEG_BYTES * pixels
        if self.name.endswith("webp"):
            is_all_lossy = self.origin.is_lossy and not self.pane.alpha  # Alpha is kept exactly.
            return (_LOSSY_WEBP_BYTES if is_all_lossy else _LOSSLESS_WEBP_BYTES) * pixels
        return self.pixel_bytes  # A noisy image hardly compresses.

    def content(self) -> bytes:
        pane, image = self.pane, self.pane.image
        with turn(math.prod(image.shape[:2]), "Saving…"):
            if pane.palette is not None:
                return png_bytes(image, pane.levels, palette=pane.palette)
            if self.name.endswith("jpg"):
                return jpeg_bytes(image, pane.levels, pane.alpha)
            if self.name.endswith("webp"):
                return webp_bytes(image, pane.levels, pane.alpha, not self.origin.is_lossy)
            if self.origin.palette_file and isinstance(image, LazyResize) and image.rows.copies:
                return _with_palette(image, self.origin.palette_file)
            return exact_file(image)[0]


def _with_palette(image: LazyResize, palette_file: bytes) -> bytes:
    from interp.files.indexed import indexed_png  # on first use, like all decoders

    return indexed_png(
        palette_file, lambda indices: LazyResize(indices, image.rows, image.columns)[WHOLE]
    )


def result_file(experiment: Experiment, entry: Entry, file_format: str = "png") -> ImageFile:
    extension = {"jpeg": "jpg", "webp": "webp"}.get(file_format) or _exact_extension(entry.pane)
    name = download_name(experiment, _in_a_name(entry), extension=extension)
    origin = experiment.picture.origin if isinstance(experiment, Resizing) else _NO_ORIGIN
    pane = replace(entry.pane, levels=experiment.picture.levels)  # A mask is only shown brighter.
    return ImageFile(pane.label, name, pane, origin)


def _exact_extension(pane: Pane) -> str:
    return "png" if pane.palette is not None or pane.image.dtype.kind == "u" else "tif"


def image_files(stage: Stage) -> dict[str, ImageFile]:
    """The results, their heatmaps, and the images that they come from."""
    experiment, files = stage.experiment, {}

    def add(key: str, title: str, pane: Pane, *what: str) -> None:
        name = download_name(experiment, *what, extension=_exact_extension(pane))
        files[key] = ImageFile(title, name, pane)

    words = {"original": "original"} | {entry.name: _in_a_name(entry) for entry in stage.entries}
    for entry in stage.entries:
        title = stage.menu_title(entry.name)
        files[entry.name] = replace(result_file(experiment, entry), title=title)
    for name, pane in stage.heatmaps.items():
        title = f"Heatmap: {stage.menu_title(name)} against {stage.menu_title(stage.base)}"
        add(f"heatmap {name}", title, pane, words[name], "minus", words[stage.base])
    if source := experiment.source_pane():
        add("source", source.label, source, source.label.split()[0].lower())
    if original := stage.pictures.get("original"):
        add("original", original.label, original, "original")
    return files


def _in_a_name(entry: Entry) -> str:
    """No two entries get the same, even with the same parameters or alike file names."""
    if entry.name in own_results.NAMES:
        return f"{entry.name} {PurePath(entry.maker).stem}"
    return " ".join([entry.name, *entry.maker.split()[1:]])


def fits_in_zip(stage: Stage) -> bool:
    return sum(file.pixel_bytes for file in image_files(stage).values()) <= MOST_ZIP_BYTES


def zipped(stage: Stage, link: str) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for file in image_files(stage).values():
            if file.pane.palette is None:
                archive.writestr(file.name, file.content())
            else:
                _add_heatmap(archive, file)
        scores = download_name(stage.experiment, "scores", extension="csv")
        archive.writestr(scores, scores_csv(stage))
        archive.writestr("link.txt", link + "\n")
    return buffer.getvalue()


def _add_heatmap(archive: zipfile.ZipFile, file: ImageFile) -> None:
    sheet, name = HeatmapWithBar(file.pane, colour_bar(file.pane)), f"heatmaps/{file.name}"
    if sheet.is_mostly_blank:
        archive.writestr(name, file.content())
        archive.writestr(name.removesuffix(".png") + "_colour_bar.png", png_bytes(sheet.bar))
    else:
        with turn(math.prod(sheet.shape[:2]), "Saving…"):
            archive.writestr(name, png_bytes(sheet))
