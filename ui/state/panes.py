"""A pane: one labelled image, as the viewer and the downloads take it."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np

from interp.engine.rasters import Raster

from ..server.cache import short_id


@dataclass(frozen=True, eq=False)
class Pane:
    label: str
    key: Hashable  # Panes with equal keys must have equal pixels.
    image: Raster
    colour: str | None = None
    alpha: bool = False
    levels: tuple[float, float] = (0, 255)
    palette: np.ndarray | None = None  # 256 colours, for a heatmap
    caption: str = ""
    # For a spectrum from −0.5 to 0.5 cycles per pixel: the share to outline, down and across.
    band: tuple[float, float] | None = None

    @property
    def id(self) -> str:
        """The label tells apart two results that have equal pixels."""
        return short_id((self.key, self.label))
