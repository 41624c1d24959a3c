"""What only the Kernels, Pixel and Lessons pages need."""
