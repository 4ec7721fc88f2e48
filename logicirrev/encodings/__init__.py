"""Networks as circuits, and circuits as formulas. No solver is imported here."""
