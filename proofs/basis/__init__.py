"""What the proofs share: the rules of inference, the definitions, lemmas, and the checks against vacuity."""
