"""Models with rules: .bnet, SBML-qual, .aeon, BooleanNet and .cnet. Start at ``loading`` or ``writing``."""
