"""The words that choose a rule ensemble, kept apart so that --help need not load the sampler."""

FAMILIES = ("nested", "threshold", "bias")
ORDERS = ("asc", "desc")
AUTOREPRESSIONS = ("silence", "keep")
CHI_SCHEMES = ("uniform", "degree")

DEFAULT_R = 0.4
DEFAULT_S = 0.6
