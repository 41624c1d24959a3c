"""What the user has chosen: settings and the address, methods, images, and the experiment."""
