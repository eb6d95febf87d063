"""Finding relations that make an enumeration close."""

from collections import Counter
from collections.abc import Sequence

from relcert.algebra.presentations import Presentation, Word, inverse
from relcert.budget import Search
from relcert.certificates.records import Derived, Lemma, Theory

from ..derivations import chained
from .alphabets import text_of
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
    theory, found = whole.theory, list[Lemma]()
    first = {Word(): Derived(theory, (), (), ())}  # by normal form: the least product = that form
    products: list[Lemma] = list(first.values())
    least = {Word()}
    for done, product in enumerate(products, 1):
        if done > most_elements or len(found) > MOST_RELATIONS:
            break
        for letter in letters:
            word = (*product.left, letter)
            if word[1:] not in least:  # a shorter relation rewrites it already
                continue
            meaning = expanded(theory, (letter,))
            reduction = whole.reduce(product.right + meaning.right)
            steps = [(len(product.left), meaning), (0, product), (0, reduction)]
            lemma = Derived(theory, word, reduction.right, steps)
            if first.setdefault(lemma.right, lemma) is lemma:
                products.append(lemma)
                least.add(word)
            else:
                found.append(chained(lemma, first[lemma.right].reversed))
        if done % ELEMENTS_PER_TURN == 0:
            yield "listing the subgroup's elements"
    return found
