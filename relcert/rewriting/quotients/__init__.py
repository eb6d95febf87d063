"""Images of a presented group in matrices and permutations, which show words distinct and orders infinite."""
