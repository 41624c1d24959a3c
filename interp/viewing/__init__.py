"""From pixels to what a screen shows: shades, reduced views, and where to look first."""
