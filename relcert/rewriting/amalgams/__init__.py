"""Rewriting modulo finite subgroups, guided by a matrix model.

The model says what is true, and every step is derived from the relations. One finite subgroup is the *base*
B. Its word problem is solved by a chain of subgroups, and any word becomes a *path* b0 d1 b1 ... dn bn, with
each b in B and each d one of a few *edges*, through which a subgroup of B slides.

    base, paths                          B's word problem; paths and slides
    maximal_subgroups                    finding a base among the generators
    gates, relators, saturation, towers  deriving the relations of B, where the presentation lacks them
    amalgam, colimits                    a group that is glued from several finite subgroups

Two searches contract a closed path, and each is a `Rewriter`:

    syllables  replaces half of a relator of any length by the other half, up to commuting
    corners    replaces two neighbouring edges, by rules that come from other finite subgroups

Neither does the other's work. `corners` derives none of the three hard relations of Clifford+T, whose
relators have 8, 12 and 20 edges. `syllables` does close the obligations of Clifford+CS, but only with a
doubly controlled K as its one edge, so that each K gate is four syllables. It then leaves 711 syllables of a
random circuit of 1,000 gates where `corners` leaves 60 edges, in a certificate three times as large, and
takes 5 s to index one relator of 16 syllables.
"""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

from relcert.algebra.presentations import Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory

from ..goals import Goals, Pair


class Rewriter(Protocol):
    theory: Theory
    order: int  # of the base
    efforts: int  # how many `word_for` knows

    def settle(self, goals: Goals, pairs: Sequence[Pair], origins: Mapping[Pair, str]) -> Search[list[str]]:
        """Proves what it can of the goals with these pairs, which agree in the model.

        Returns relations that would prove the rest, as lines to show. `origins` are comments for those.
        """

    def word_for(self, matrix: Any, effort: int) -> Search[Word | None]:
        """A word with this matrix and few edges, if one is found. It may hold defined letters."""

    def normal_form(self, word: Word) -> tuple[Lemma, tuple[str, ...]]:
        """word = its almost-normal form in the presentation's own letters, and remarks on that."""
