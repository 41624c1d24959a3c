"""Training the network from scratch, in NumPy: `python -m training`. See docs/network.md."""
