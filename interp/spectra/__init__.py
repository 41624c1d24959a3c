"""An image as a sum of stripes: its spectrum, and the band that a smaller image can hold."""
