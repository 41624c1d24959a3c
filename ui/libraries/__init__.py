"""The parts of the Libraries page."""
