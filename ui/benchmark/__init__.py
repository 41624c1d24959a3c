"""The parts of the Benchmark page: scoring many images."""
