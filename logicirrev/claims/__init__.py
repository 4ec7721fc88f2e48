"""Questions put to a solver, their verdicts, and certificates for them."""
