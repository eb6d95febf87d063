"""Plain mathematical data: words, presentations, exact numbers and matrices."""
