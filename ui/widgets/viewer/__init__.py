"""The viewer: panes that share pan and zoom, drawn on one canvas from exact pixels."""

from .mount import View, set_captions, viewer
from .panes import Pane

__all__ = ["Pane", "View", "set_captions", "viewer"]
