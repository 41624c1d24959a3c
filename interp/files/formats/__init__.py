"""A decoder for each format, behind the one door in `decoders`."""
