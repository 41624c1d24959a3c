"""Doing it fast: rasters, banded weights, tiles, the lazy result, sampling and threads.

Nothing here changes what a pixel should be. That is settled in the modules one folder up.
"""
