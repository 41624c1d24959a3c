"""Laying out the Overview with Plotly.

Text and paper take their colours from Plotly's template, so that a dark template works too.
"""

import math
import textwrap
from dataclasses import dataclass, field
from html import escape
from typing import Any

import numpy as np
from plotly.graph_objects import Figure

from ..engine.rasters import Window
from ..kernels import Kernel
from ..viewing.colours import NEUTRAL
from ..viewing.data_uris import png_data_uri
from .contents import Column, Contents

Options = dict[str, Any]

# The top and the bottom of each part of a column, in screen pixels below its heading.
_PICTURE, _HEATMAP, _KERNEL = (4, 184), (188, 368), (380, 450)
_COLUMN_HEIGHT = 480
_MOST_METHODS_IN_A_BAND = 5
_GAP = 0.005  # between columns, as a share of the width
_TITLE_LETTERS, _CAPTION_LETTERS, _LINE_HEIGHT = 17, 88, 17
_TOOLBAR_HEIGHT = 32
_KERNEL_REACH = 4
_BACKGROUND, _BOX = "rgba(138, 147, 163, 0.15)", "#ffc400"


@dataclass
class _Sheet:
    """A figure that is being put together: bands of columns, with a pair of axes for each cell."""

    bands: int
    across: int
    heading_height: int
    traces: list[Options] = field(default_factory=list)
    axes: Options = field(default_factory=dict)
    annotations: list[Options] = field(default_factory=list)
    shapes: list[Options] = field(default_factory=list)

    @property
    def band_height(self) -> int:
        return self.heading_height + _COLUMN_HEIGHT

    def left_and_right(self, place: int) -> tuple[float, float]:
        left = place % self.across / self.across
        return left, left + 1 / self.across - _GAP

    def height_of(self, place: int, pixels_down: float) -> float:
        """Plotly counts from 0 at the bottom to 1 at the top."""
        inside_band = (self.heading_height + pixels_down) / self.band_height
        return 1 - (place // self.across + inside_band) / self.bands

    def add(
        self, trace: Options, place: int, part: tuple[int, int], x: Options, y: Options
    ) -> tuple[str, str]:
        """Give a trace its own cell, and return the names of the cell's axes."""
        number = len(self.traces) + 1 if self.traces else ""
        x_name, y_name = f"x{number}", f"y{number}"
        top, bottom = (self.height_of(place, edge) for edge in part)
        self.axes[f"xaxis{number}"] = x | {"domain": self.left_and_right(place), "anchor": y_name}
        self.axes[f"yaxis{number}"] = y | {"domain": (bottom, top), "anchor": x_name}
        self.traces.append(trace | {"xaxis": x_name, "yaxis": y_name})
        return x_name, y_name

    def write(self, text: str, place: int, pixels_down: float, **options: Any) -> None:
        position = {"x": self.left_and_right(place)[0], "y": self.height_of(place, pixels_down)}
        self.annotations.append(_text(text) | position | options)


def draw(contents: Contents) -> Figure:
    bands = math.ceil(len(contents.columns) / _MOST_METHODS_IN_A_BAND)
    methods_across = math.ceil(len(contents.columns) / bands)
    title_lines = max(len(_title_lines(column.title)) for column in contents.columns)
    sheet = _Sheet(bands, methods_across + 1, _LINE_HEIGHT * (title_lines + 2) + 2)
    height, width = contents.trip.pair.shape
    _add_picture(sheet, 0, contents, "Original", contents.original)
    _add_heading(sheet, 0, "Original", f"{width}×{height}<br> ", NEUTRAL)
    for index, column in enumerate(contents.columns):
        place = index + index // methods_across + 1  # Each band leaves the original's place free.
        scores = f"PSNR <b>{_decibels(column.psnr)}</b><br>MSE {_four_digits(column.mse)}"
        _add_picture(sheet, place, contents, column.title, column.pixels)
        _add_heading(sheet, place, column.title, scores, column.colour)
        _add_heatmap(sheet, place, contents, column)
        _add_kernel(sheet, place, column, contents.columns)
    _add_thumbnail(sheet, contents)

    above, below = _wrapped(_what_was_done(contents)), _wrapped(_how_to_read(contents))
    sheet.annotations += [
        _text("<br>".join(above)) | {"x": 0, "y": 1, "yanchor": "bottom", "yshift": 2},
        _text("<br>".join(below)) | {"x": 0, "y": 0},
    ]
    top = _LINE_HEIGHT * len(above) + _TOOLBAR_HEIGHT
    bottom = _LINE_HEIGHT * (len(below) + 1)
    layout = {
        "height": top + bands * sheet.band_height + bottom,
        "margin": {"l": 12, "r": 8, "t": top, "b": bottom, "autoexpand": False},
        "font": {"size": 12},
        "plot_bgcolor": _BACKGROUND,
        "showlegend": False,
        "coloraxis": _colour_axis(sheet, contents.display.heatmap_limit),
        "annotations": sheet.annotations,
        "shapes": sheet.shapes,
    }
    return Figure(sheet.traces, layout | sheet.axes)


def _add_heading(sheet: _Sheet, place: int, title: str, lines: str, colour: str) -> None:
    name = "<br>".join(map(_plain, _title_lines(title)))
    text = f"<b>{name}</b><br>{lines}"
    sheet.write(text, place, _PICTURE[0] - 3, yanchor="bottom", hovertext=_plain(title))
    (left, right), y = sheet.left_and_right(place), sheet.height_of(place, _PICTURE[0] - 1.5)
    ends = {"x0": left, "x1": right, "y0": y, "y1": y, "xref": "paper", "yref": "paper"}
    sheet.shapes.append({"type": "line", "line": {"color": colour, "width": 3}} | ends)


def _add_picture(
    sheet: _Sheet, place: int, contents: Contents, title: str, pixels: np.ndarray
) -> None:
    # The browser knows only the 8-bit levels that it displays.
    shows_levels = pixels.dtype == np.uint8 and not contents.display.encoding.alpha
    levels = "%{z[0]}, %{z[1]}, %{z[2]}" if contents.display.channels >= 3 else "%{z[0]}"
    trace = {"type": "image", "source": png_data_uri(contents.display.picture(pixels))}
    hover = _hover(f"<br>levels {levels}" if shows_levels else "")
    _add_zooming(sheet, trace | hover | {"name": _plain(title)}, place, _PICTURE, contents)


def _add_heatmap(sheet: _Sheet, place: int, contents: Contents, column: Column) -> None:
    gaps = contents.display.heatmap(contents.original, column.pixels)
    trace = {"type": "heatmap", "z": gaps, "coloraxis": "coloraxis", "name": _plain(column.title)}
    _add_zooming(sheet, trace | _hover("<br>difference %{z:.5~g}"), place, _HEATMAP, contents)


def _add_zooming(
    sheet: _Sheet, trace: Options, place: int, part: tuple[int, int], contents: Contents
) -> None:
    """Add a cell that zooms with the first. Its axes count the pixels of the whole image."""
    rows, columns = contents.window
    x, y = _axes_around(contents.first_view)
    if sheet.traces:
        x["matches"], y["matches"] = "x", "y"
    else:
        y["scaleanchor"] = "x"
    corner = {"x0": columns.start, "y0": rows.start, "dx": 1, "dy": 1, "zsmooth": False}
    sheet.add(trace | corner, place, part, x, y)


def _add_kernel(sheet: _Sheet, place: int, column: Column, columns: list[Column]) -> None:
    if not isinstance(column.kernel, Kernel):
        sheet.write(column.kernel, place, _KERNEL[0] + 20)
        return
    kernels = [each.kernel for each in columns if isinstance(each.kernel, Kernel)]
    distances = np.linspace(-_KERNEL_REACH, _KERNEL_REACH, 100 * _KERNEL_REACH + 1)
    all_weights = np.array([kernel(distances) for kernel in kernels])
    trace = {
        "type": "scatter",
        "mode": "lines",
        "name": _plain(column.title),
        "x": distances,
        "y": column.kernel(distances),
        "line": {"color": column.colour, "width": 2.5},
        "hovertemplate": "distance %{x:.2f}<br>weight %{y:.3f}<extra></extra>",
    }
    fixed = {"fixedrange": True, "showgrid": False, "zerolinecolor": NEUTRAL, "zerolinewidth": 1}
    x = {
        "tickvals": [-2, 0, 2],
        "tickangle": 0,
        "zeroline": False,
    }
    y = {"range": (all_weights.min() - 0.1, all_weights.max() + 0.1), "showticklabels": False}
    sheet.add(trace, place, _KERNEL, fixed | x | {"tickfont": {"size": 11}}, fixed | y)


def _add_thumbnail(sheet: _Sheet, contents: Contents) -> None:
    pixels, step = contents.thumbnail()
    height, width = contents.trip.pair.shape
    # A side shorter than the step becomes one pixel.
    down, across = min(step, height), min(step, width)
    trace = {"type": "image", "source": png_data_uri(pixels), "name": "Whole image"}
    trace |= {"hoverinfo": "skip", "zsmooth": "fast"}
    position = {"x0": (across - 1) / 2, "y0": (down - 1) / 2, "dx": across, "dy": down}
    x, y = _axes_around((slice(0, height), slice(0, width)))
    fixed = {"fixedrange": True}
    x_name, y_name = sheet.add(trace | position, 0, _HEATMAP, x | fixed, y | fixed)
    x, y = _axes_around(contents.window if contents.is_cropped else contents.first_view)
    corners = dict(zip(("x0", "x1", "y0", "y1"), (*x["range"], *y["range"]), strict=True))
    box = {"type": "rect", "xref": x_name, "yref": y_name, "line": {"color": _BOX, "width": 2}}
    sheet.shapes.append(box | corners)


def _colour_axis(sheet: _Sheet, limit: float) -> Options:
    left, right = sheet.left_and_right(0)
    ticks = [0, limit / 2, limit]
    bar = {
        "orientation": "h",
        "title": {"text": "Difference in levels", "side": "top", "font": {"size": 11}},
        "x": left,
        "xanchor": "left",
        "len": right - left,
        "y": sheet.height_of(0, _KERNEL[0]),
        "yanchor": "top",
        "ypad": 0,
        "xpad": 18,
        "thickness": 14,
        "tickvals": ticks,
        "ticktext": ["0", _tick(limit / 2), _tick(limit) + "+"],
        "tickfont": {"size": 11},
        "tickangle": 0,
    }
    return {"colorscale": "Inferno", "cmin": 0, "cmax": limit, "colorbar": bar}


def _what_was_done(contents: Contents) -> str:
    pair, (rows, columns) = contents.trip.pair, contents.window
    height, width = pair.small.shape[:2]
    sentences = [
        f"The image was shrunk {contents.scale:g}× to {width}×{height}, then enlarged back by each "
        "method."
    ]
    if contents.is_cropped:
        height, width = contents.original.shape[:2]
        sentences.append(
            f"The figure holds a {width}×{height} crop at x {columns.start}, y {rows.start}. "
            "The scores cover the whole image."
        )
    if pair.border:
        sentences.append(f"As in papers, only Y is scored, without a {pair.border}-pixel border.")
    return " ".join(sentences + contents.display.notes)


def _how_to_read(contents: Contents) -> str:
    boxed = "the crop" if contents.is_cropped else "the spot shown at first"
    return (
        "Drag on a picture to zoom all of them, and double-click to go back. Autoscale, in the "
        f"toolbar, zooms out. The box marks {boxed}. A heatmap shows each pixel's largest error in "
        "any channel. A curve is the kernel: a pixel's weight by its distance."
    )


def _axes_around(window: Window) -> tuple[Options, Options]:
    rows, columns = window
    hidden = {"visible": False, "constrain": "range"}
    return (
        hidden | {"range": (columns.start - 0.5, columns.stop - 0.5)},
        hidden | {"range": (rows.stop - 0.5, rows.start - 0.5)},
    )


def _hover(values: str) -> Options:
    return {"hovertemplate": f"x %{{x}}, y %{{y}}{values}<extra></extra>"}


def _text(text: str) -> Options:
    anchors = {"xref": "paper", "yref": "paper", "xanchor": "left", "yanchor": "top"}
    return {"text": text, "align": "left", "showarrow": False} | anchors


def _plain(text: str) -> str:
    """Plotly reads tags in any text, and a lambda's name looks like one."""
    return escape(text, quote=False)


def _title_lines(title: str) -> list[str]:
    lines = textwrap.wrap(title, _TITLE_LETTERS, break_on_hyphens=False)
    return lines if len(lines) <= 2 else [lines[0], lines[1][: _TITLE_LETTERS - 1] + "…"]


def _wrapped(text: str) -> list[str]:
    """Plotly does not break lines itself."""
    return textwrap.wrap(text, _CAPTION_LETTERS, break_on_hyphens=False)


def _tick(level: float) -> str:
    return f"{level:.0f}" if 100 <= level < 1e6 else f"{level:.3g}"


def _decibels(psnr: float) -> str:
    return "∞ dB" if psnr == math.inf else f"{psnr:.2f} dB"


def _four_digits(value: float) -> str:
    return f"{value:.0f}" if 999.95 <= value < 1e9 else f"{value:#.4g}"
