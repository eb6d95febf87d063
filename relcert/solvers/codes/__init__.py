"""Pauli stabilizer codes: Gröbner bases, anyons and code spaces."""
