"""The parts of the Pixel page."""
