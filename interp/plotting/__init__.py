"""The app's Overview as a figure for a notebook. Only `figure.py` imports Plotly."""

from .comparing import overview

__all__ = ["overview"]
