"""A labelled comparison sheet for a slide or a lab report."""

import unicodedata

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from interp import resize
from interp.engine.rasters import Window, window_around
from interp.files.writing import encoded
from interp.viewing.shades import to_bytes

from ..state.panes import Pane
from .stage import Stage

_CELL, _GAP, _LABEL, _HEADER = 384, 24, 68, 116
_MOST_COLUMNS = 5
_INK, _FAINT = "#1b2230", "#566074"


def comparison_sheet(stage: Stage, point: tuple[int, int], settings: dict[str, str]) -> bytes:
    experiment = stage.experiment
    span = _CELL // max(_CELL // experiment.detail_span, 1)
    window = window_around(*point, (span, span), experiment.pair.shape)
    count = len(stage.pictures)
    bands = -(-count // _MOST_COLUMNS)
    columns = -(-count // bands)
    band_height = _LABEL + (_CELL + _GAP) * (2 if stage.heatmaps else 1)
    size = max(columns, 4) * (_CELL + _GAP) + _GAP, _HEADER + bands * band_height
    sheet = Image.new("RGB", size, "white")

    rows, across = window
    _write(sheet, (_GAP, 18), f"{experiment.picture.name[:50]}: crops, with whole-image scores", 34)
    crop = f"crop: x {across.start}-{across.stop - 1}, y {rows.start}-{rows.stop - 1}"
    facts = [*(f"{name}: {value}" for name, value in settings.items()), crop]
    _write(sheet, (_GAP, 66), "    ".join(facts), 19, _FAINT)

    scores = _scores(stage)
    for place, (name, pane) in enumerate(stage.pictures.items()):
        x = _GAP + place % columns * (_CELL + _GAP)
        y = _HEADER + place // columns * band_height
        _write(sheet, (x, y), pane.label, 26)
        _write(sheet, (x, y + 34), scores.get(name, ""), 22, _FAINT)
        sheet.paste(_magnified(pane, window), (x, y + _LABEL))
        below = x, y + _LABEL + _CELL + _GAP
        if name in stage.heatmaps:
            sheet.paste(_magnified(stage.heatmaps[name], window), below)
        elif stage.heatmaps:
            _colour_bar(sheet, below, next(iter(stage.heatmaps.values())), pane.label)
    return encoded(sheet)


def _scores(stage: Stage) -> dict[str, str]:
    scores = {}
    for method in stage.methods:
        psnr, ssim = stage.experiment.psnr(method.resizer), stage.experiment.ssim(method.resizer)
        scores[method.name] = "   ".join(
            text.format(value)
            for text, value in (("PSNR {:.2f} dB", psnr), ("SSIM {:.4f}", ssim))
            if value is not None
        ).replace("inf dB", "infinite")
    return scores


def _magnified(pane: Pane, window: Window) -> Image.Image:
    pixels = to_bytes(pane.image[window], pane.levels, pane.alpha)
    pixels = pixels if pane.palette is None else pane.palette[pixels]
    zoom = _CELL // max(pixels.shape[:2])
    shape = pixels.shape[0] * zoom, pixels.shape[1] * zoom
    squares = (np.indices(shape) // 8).sum(axis=0) % 2
    backdrop = Image.fromarray((204 - 51 * squares).astype(np.uint8)).convert("RGBA")
    crop = Image.fromarray(resize(pixels, shape, "nearest")).convert("RGBA")
    return Image.alpha_composite(backdrop, crop)


def _colour_bar(sheet: Image.Image, corner: tuple[int, int], heatmap: Pane, base: str) -> None:
    assert heatmap.palette is not None
    x, y = corner[0], corner[1] + _CELL // 3
    _write(sheet, (x, y - 30), f"Difference from {base},\nin grey levels", 22)
    sheet.paste(Image.fromarray(resize(heatmap.palette[None], (28, _CELL), "nearest")), (x, y + 36))
    low, high = heatmap.levels
    for share, anchor in ((0, "la"), (0.5, "ma"), (1, "ra")):
        level = f"{low + share * (high - low):.4g}" + "+" * (share == 1)
        _write(sheet, (x + int(share * _CELL), y + 70), level, 22, anchor=anchor)


def _write(
    sheet: Image.Image,
    place: tuple[int, int],
    text: str,
    size: int,
    colour: str = _INK,
    anchor: str = "la",
) -> None:
    font = ImageFont.load_default(size)
    ImageDraw.Draw(sheet).text(place, _plain(text), colour, font, anchor)


def _plain(text: str) -> str:
    """Pillow's built-in font is the only one that every machine has, and it holds only ASCII."""
    letters = unicodedata.normalize("NFKD", text.replace("−", "-"))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.encode("ascii", "replace").decode()
