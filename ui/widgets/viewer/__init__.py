"""The viewer: panes that share pan and zoom, drawn on one canvas from exact pixels."""

from .mount import LINKED_VIEWER, Figure, View, preview_message, send_scores, show_figure, viewer

__all__ = [
    "LINKED_VIEWER",
    "Figure",
    "View",
    "preview_message",
    "send_scores",
    "show_figure",
    "viewer",
]
