"""The word problem of U_n(Z[1/2, i]), with derivations from Bian's relations C1-C19.

gates        the generators, and their conjugates by monomial matrices
recognition  finding C1-C19 in a presentation
rows         exact rows, and the synthesis algorithm
conjugation  moving a monomial gate past another gate, by C1-C14 and C17
collection   gathering the monomial gates of a word at its end
squares      the squares of the Main Lemma that change the K gates, by C15, C16, C18 and C19
lowering     the induction on the level, which pastes the squares together
"""

from .lowering import Synthesiser

__all__ = ["Synthesiser"]
