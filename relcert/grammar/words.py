"""Reading an expression as a word of a presentation."""

from collections.abc import Iterable
from itertools import chain

from relcert.algebra.presentations import Presentation, Word, inverse

from . import limits
from .diagnostics import did_you_mean, listing
from .scope import Deferred, Scope
from .tree import Node, as_product, called_name
from .values import full_name, integer, members


def read_word(node: Node, scope: Scope, presentation: Presentation) -> Word:
    return WordReader(presentation).read(node, scope)


class WordReader:
    def __init__(self, presentation: Presentation) -> None:
        self.presentation = presentation

    def read(self, node: Node, scope: Scope) -> Word:
        if called_name(node) is not None:
            node = as_product(node)
        parts = node.children
        if node.kind in ("name", "index"):
            return self.named(node, scope)
        if node.kind == "parentheses":
            return self.read(parts[0], scope)
        if node.kind == "product":
            return _joined((self.read(part, scope) for part in parts), node, scope)
        if node.kind == "term" and all(sign.text == "*" for sign in parts[1::2]):
            return _joined((self.read(part, scope) for part in parts[::2]), node, scope)
        if node.kind == "power":
            base, exponent = self.read(parts[0], scope), integer(parts[1], scope)
            _count(len(base) * abs(exponent), node, scope)
            return (self.inverted(base, node) if exponent < 0 else base) * (abs(exponent) if base else 0)
        if node.kind == "list":
            return self.bracketed(node, scope)
        if node.text == "1":
            return ()
        raise node.error(
            f"`{node.text}` is not a word", "a word is letters side by side, and 1 is the empty word"
        )

    def inverted(self, word: Word, node: Node) -> Word:
        if not self.presentation.is_group:
            hint = "only groups have negative powers and commutators"
            raise node.error(f"{self.presentation.name} is a monoid, so its words have no inverses", hint)
        return inverse(word)

    def bracketed(self, node: Node, scope: Scope) -> Word:
        """A product `[s[j] for j in 1..n]`, or a commutator `[a, b]`."""
        words = (self.read(entry, inner) for entry, inner in members(node, scope))
        if any(child is not None and child.kind == "loops" for child in node.children):
            return _joined(words, node, scope)
        pair = list(words)
        if len(pair) != 2:
            raise node.error(
                "a commutator [a, b] has two entries", "an index follows its name without a space"
            )
        return _joined([*(self.inverted(word, node) for word in pair), *pair], node, scope)

    def named(self, node: Node, scope: Scope) -> Word:
        presentation, name = self.presentation, full_name(node, scope)
        meaning = scope.find(name)
        local = name in presentation.letter_of or name in presentation.abbreviations
        # A generator hides a `let` of the file, but a `for` variable hides the generator.
        if isinstance(meaning, Deferred) and (meaning.position is not None or not local):
            word: Word = meaning.read(node, presentation, self.read)
            return word
        if name in presentation.letter_of:
            return (presentation.letter_of[name],)
        if local:
            return presentation.abbreviations[name]
        raise node.error(
            f"`{name}` is not a generator of {presentation.name}", generator_hint(name, presentation)
        )


def _joined(factors: Iterable[Word], node: Node, scope: Scope) -> Word:
    kept, length = [], 0
    for factor in factors:
        kept.append(factor)
        length += len(factor)
        if length > limits.WORD_LENGTH:
            break
    _count(length, node, scope)
    return tuple(chain.from_iterable(kept))


def _count(length: int, node: Node, scope: Scope) -> None:
    if length > limits.WORD_LENGTH:
        raise node.error(
            f"this word is too long: expanded, it is over the limit of {limits.WORD_LENGTH:,} letters"
        )
    scope.reading.letters += length
    if scope.reading.letters > limits.TOTAL_LETTERS:
        raise node.error(
            f"the words of this file are over the limit of {limits.TOTAL_LETTERS:,} letters in all"
        )


def generator_hint(name: str, presentation: Presentation) -> str:
    known = [*presentation.generators, *presentation.abbreviations]
    pieces = _split(name, known)
    if pieces:
        return f"did you mean `{' '.join(pieces)}`? Letters are separated by spaces"
    every = f"its generators are {listing(presentation.generators)}" if known else "it has no generators"
    near = did_you_mean(name, known)
    return f"{near} ({every})" if near else every


def _split(name: str, known: list[str]) -> list[str]:
    """The name as a run of known ones, or nothing."""
    pieces: list[str] = []
    while name:
        piece = max((candidate for candidate in known if name.startswith(candidate)), key=len, default="")
        if not piece:
            return []
        pieces.append(piece)
        name = name[len(piece) :]
    return pieces
