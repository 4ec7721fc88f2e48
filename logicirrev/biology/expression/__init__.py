"""Setting graphs and models against measured expression: ``evolution`` and ``weigh``."""
