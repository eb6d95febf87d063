"""Writing a simplified presentation as a person would."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, count

from relcert.algebra.presentations import Map, Presentation, Relation, Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Lemma, Theory

from ..goals import Pair
from ..search import Moves, meet
from .shortening import period
from .tietze import Tietze, turned

LONGEST_TURNED = 200  # a longer relator is written as it stands
WORDS_PER_RELATION = 1_000


def generator_names(group: Presentation, words: Sequence[Word]) -> tuple[str, ...]:
    """A generator of the whole keeps its name. The others are x1, x2, ..., avoiding the names in use."""
    unused: dict[Word, str] = {(letter,): name for name, letter in group.letter_of.items()}
    taken = {*group.generators, *group.abbreviations}
    stem = next((s for s in "xyzuvw" if not any(name.startswith(s) for name in taken)), "x")
    fresh = (name for number in count(1) if (name := f"{stem}{number}") not in taken)
    return tuple(unused.pop(word, "") or next(fresh) for word in words)


def inclusion(name: str, group: Presentation, words: Sequence[Word], relations: Sequence[Relation]) -> Map:
    """From a presentation with a generator for each word."""
    source = Presentation(name, group.kind, generator_names(group, words), tuple(relations))
    images = [either for word in words for either in (word, inverse(word))] if group.is_group else words
    return Map("inclusion", source, group, tuple(images))


def written(state: Tietze, name: str, letters: Sequence[int]) -> Map:
    """The presentation on these letters, one for each live generator, with a relation for each relator."""
    renamed = {
        letter ^ sign: 2 * position + sign for position, letter in enumerate(letters) for sign in (0, 1)
    }
    involutions = {renamed[2 * generator] >> 1 for generator in state.involutions}
    relations = [as_relation(tuple(renamed[x] for x in word), involutions) for word in state.all_relators()]
    return inclusion(name, state.start.group, [state.meaning([letter]) for letter in letters], relations)


def as_relation(relator: Word, involutions: set[int]) -> Relation:
    """A power stays a power. Otherwise the sides have few inverse letters, and then similar lengths."""

    def plain(word: Word) -> Word:
        return tuple(letter & ~1 if letter >> 1 in involutions else letter for letter in word)

    size, root, forms = len(relator), period(relator), []
    for word in (plain(relator), plain(inverse(relator))):
        for turn in range(root if size <= LONGEST_TURNED else 1):
            cycle = turned(word, turn)
            # Moving a letter to the left side trades its inverse for itself.
            gains = (0 if letter >> 1 in involutions else 1 if letter & 1 else -1 for letter in cycle)
            inverses = list(accumulate(gains, initial=sum(plain(inverse(cycle))[k] & 1 for k in range(size))))
            cuts = range((size + 1) // 2, size + 1) if root == size and inverses[-1] else [size]
            cut = min(cuts, key=inverses.__getitem__)
            forms.append((inverses[cut], cut, cycle))
    _, cut, cycle = min(forms)
    return Relation("", cycle[:cut], plain(inverse(cycle[cut:])))


def independent(free: Presentation, pairs: Sequence[Pair]) -> Search[tuple[Relation, ...]]:
    """The relations of a monoid that a short search does not derive from shorter ones."""
    theory = Theory(replace(free, relations=tuple(Relation("", *pair) for pair in pairs)))
    moves, kept = Moves(Theory(free)), list[Lemma]()
    for lemma in sorted(theory.axioms(), key=lambda lemma: len(lemma.left) + len(lemma.right)):
        if (yield from meet(moves, lemma.left, lemma.right, WORDS_PER_RELATION)) is None:
            kept.append(lemma)
            moves.learn(kept)
    return tuple(Relation("", lemma.left, lemma.right) for lemma in kept)
