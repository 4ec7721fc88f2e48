"""Rules by themselves: drawing them, minimising them, their bias and depth."""
