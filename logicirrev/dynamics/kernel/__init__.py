"""The bit-parallel simulator: each bit position, or lane, carries a state of its own."""
