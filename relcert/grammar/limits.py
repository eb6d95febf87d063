"""Bounds on a `.rel` file. They lie far above real use, and make a slip fail at once."""

FILE_BYTES = 50_000_000
NESTING = 50  # brackets within brackets, files that use files, declarations that need declarations
WORD_LENGTH = 1_000_000  # letters in one word, powers and abbreviations expanded
TOTAL_LETTERS = 50_000_000  # in all the words of a file
INSTANCES = 2_000_000  # index values tried by all the `for` clauses of a file
GENERATORS = 10_000
INTEGER_BITS = 10_000
UNASKED_ROWS = 100_000  # in all the matrices of an instance of a model that no claim names
NAME_BYTES = 200
ERRORS = 50  # that are reported at once
