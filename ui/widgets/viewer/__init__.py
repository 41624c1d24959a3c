"""The viewer: panes that share pan and zoom, drawn on one canvas from exact pixels."""

from .mount import View, set_captions, viewer

__all__ = ["View", "set_captions", "viewer"]
