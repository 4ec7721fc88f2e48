"""Expression data, and the continuous model."""
