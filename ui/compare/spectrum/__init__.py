"""The Spectrum view: which frequencies each method keeps, loses and invents."""

from .view import spectrum_figure, spectrum_scores

__all__ = ["spectrum_figure", "spectrum_scores"]
