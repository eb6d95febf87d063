"""Finding relations that make an enumeration close."""

from collections import Counter
from collections.abc import Sequence

from relcert.algebra.presentations import Presentation, Word, inverse, text_of
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Theory

from ..derivations import chained
from ..least_words import LeastWords
from .chains import Chain
from .enumeration import Enumeration
from .equations import meetings
from .folding import Folding, expanded

SHORTEST_REPEATED, LONGEST_REPEATED = 4, 30  # letters
MOST_REPEATED = 8
LONGEST_RELATIONS = 2_000  # letters in all
MAX_COSETS = 20_000
HIGHEST_POWER = 12
MOST_RELATIONS = 200
ELEMENTS_PER_TURN = 50


def repeated_words(presentation: Presentation) -> list[Word]:
    """Long factors that the relations repeat, as when one presentation is substituted into another."""

    def both_ways(word: Word) -> list[str]:
        return [text_of(word), text_of(inverse(word))] if presentation.is_group else [text_of(word)]

    texts = [text for _, left, right in presentation.relations for text in both_ways(left) + both_ways(right)]
    found: list[Word] = []
    while len(found) < MOST_REPEATED and sum(map(len, texts)) < LONGEST_RELATIONS:
        counts = Counter[str]()
        for text in texts:
            lengths = range(SHORTEST_REPEATED, LONGEST_REPEATED + 1)
            pieces = {text[k : k + n] for n in lengths for k in range(len(text) - n + 1)}
            counts.update({piece: text.count(piece) for piece in sorted(pieces)})
        savings = {piece: (count - 1) * (len(piece) - 1) for piece, count in counts.items() if count > 2}
        if not savings:
            break
        found.append(tuple(map(ord, max(savings, key=savings.__getitem__))))
        for piece in both_ways(found[-1]):
            texts = [part for text in texts for part in text.split(piece)]
    return found


def orders_of_repeated_words(theory: Theory, lemmas: Sequence[Lemma], max_cosets: int) -> Search[list[Lemma]]:
    """Lemmas w^n = 1, if the relations among the repeated words alone present a small group."""
    folding = Folding(theory, repeated_words(theory.presentation))
    elements = Enumeration(folding.alphabet(lemmas))
    if not (yield from elements.run(min(max_cosets, MAX_COSETS))):
        return []
    found = []
    for letter in folding.letters:
        powers = [(letter,) * n for n in range(1, HIGHEST_POWER + 1) if elements.end((letter,) * n) == 1]
        for lemma in meetings(elements, [(power, ()) for power in powers[:1]]):
            found.append(chained(expanded(theory, lemma.left).reversed, lemma))
    return found


def relations_within(whole: Chain, letters: Sequence[int], most_elements: int) -> Search[list[Lemma]]:
    """The shortest relations among defined letters, from listing their products in a solved finite group."""
    theory, meanings = whole.theory, {letter: expanded(whole.theory, (letter,)) for letter in letters}
    ball = LeastWords(Word(), letters, lambda form, letter: whole.reduce(form + meanings[letter].right).right)
    while not ball.is_whole and ball.done < most_elements and len(ball.collisions) <= MOST_RELATIONS:
        ball.multiply_next()
        if ball.done % ELEMENTS_PER_TURN == 0:
            yield "listing the subgroup's elements"
    forms = {Word(): theory.unchanged(())}  # each product = its normal form
    for word in [*ball.words.values(), *(word for word, _ in ball.collisions)][1:]:
        start, meaning = forms[word[:-1]], meanings[word[-1]]
        reduction = whole.reduce(start.right + meaning.right)
        steps = [(len(word) - 1, meaning), (0, start), (0, reduction)]
        forms[word] = Derived(theory, word, reduction.right, steps)
    return [chained(forms[word], forms[least].reversed) for word, least in ball.collisions]
