"""The unitary groups over Z[1/2, i] and Z[1/sqrt(2), i]: synthesis, derivations, and completeness.

unitaries      monomial matrices and syllables
columns        exact columns, and unitary matrices as products of syllables
gates          one- and two-level gates, and a short presentation in them
matrices       to and from the matrices of models
gate_sets      the letters of a presentation as unitary matrices, from a model or from the relations C1-C19
spelling       a word in given letters for a matrix
normal_words   the normal word of Bian's Algorithm 4.2.9
monomials      derivations among phases and swaps
paths          moving the monomial letters of a word to the left
squares        the ways round a peak
lowering       the induction that pastes the squares into a derivation
trees          the cases that show that there is a way round every peak
completeness   the certificate that the short presentation is complete
embedding      finding the short presentation in another
"""

from .embedding import Synthesiser

__all__ = ["Synthesiser"]
