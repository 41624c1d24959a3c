"""The viewer: panes that share pan and zoom, drawn on one canvas from exact pixels."""

from .mount import View, filling_height, set_captions, viewer
from .panes import Pane

__all__ = ["Pane", "View", "filling_height", "set_captions", "viewer"]
