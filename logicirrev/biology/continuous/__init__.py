"""The continuous model: its equations, time courses, and the bistable switch."""
