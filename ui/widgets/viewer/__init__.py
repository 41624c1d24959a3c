"""The viewer: panes that share pan and zoom, drawn on one canvas from exact pixels."""

from .mount import LINKED_VIEWER, View, set_captions, viewer

__all__ = ["LINKED_VIEWER", "View", "set_captions", "viewer"]
