"""Reading an expression as a word of a presentation."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import Any

from relcert.algebra.presentations import Presentation, Word, inverse
from relcert.errors import InputError

from . import limits
from .hints import generator_hint
from .scope import Deferred, Scope, Template
from .tree import Node, as_product, called_name
from .values import full_name, integer, is_function, members


def read_word(node: Node, scope: Scope, presentation: Presentation) -> Word:
    return WordReader(presentation).read(node, scope)


class WordReader:
    """The presentation's generators and named words stand inside the file's names, and outside `for`'s."""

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
            return _joined((self.read(part, scope) for part in _factors(node, scope)), node, scope)
        if node.kind == "term" and all(sign.text == "*" for sign in parts[1::2]):
            return _joined((self.read(part, scope) for part in parts[::2]), node, scope)
        if node.kind == "power":
            return self.raised(self.read(parts[0], scope), parts[1], node, scope)
        if node.kind == "list":
            return self.bracketed(node, scope)
        if node.text == "1":
            return ()
        hint = "a word is letters side by side, and 1 is the empty word"
        raise node.error(
            f"`{node.text}` is not a word", "a commutator is written [a, b]" if node.kind == "cycle" else hint
        )

    def inverted(self, word: Word, node: Node) -> Word:
        if not self.presentation.is_group:
            hint = "only groups have negative powers, conjugates and commutators"
            raise node.error(f"{self.presentation.name} is a monoid, so its words have no inverses", hint)
        return inverse(word)

    def raised(self, base: Word, exponent: Node, node: Node, scope: Scope) -> Word:
        """A power; or if the exponent is no integer but a word, the conjugate `b^a`, which is a^-1 b a."""
        is_signed = exponent.kind == "sum" and len(exponent.children) == 2
        unsigned = exponent.children[1] if is_signed else exponent
        try:
            power = integer(exponent, scope)
        except InputError:
            if "letter" not in self.factor_kinds(unsigned, scope):
                raise
            by = self.read(unsigned, scope)
            base = self.inverted(base, node) if is_signed and exponent.children[0].text == "-" else base
            return _joined([self.inverted(by, node), base, by], node, scope)
        if (
            unsigned.kind == "name"
            and self.presentation.is_group
            and self.is_generator(unsigned, unsigned.name)
        ):
            owner, _ = scope.resolve(unsigned.name, unsigned)
            if owner and owner.kind != "for":
                message = f"this exponent is the number {power}, though `{unsigned.name}` is a generator too"
                scope.warn(unsigned, message, "rename the number; the exponent then conjugates")
        _count(len(base) * abs(power), node, scope)
        return (self.inverted(base, node) if power < 0 else base) * (abs(power) if base else 0)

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
        name = self.name_of(node, scope)
        is_own, owner = self.resolve(node, name, scope)
        if is_own:
            if owner is not None:
                self.check_hidden(node, name, owner)
            return self.own_word(node, name, scope, owner)
        meaning = owner and scope.find(name, node)
        if isinstance(meaning, Template):
            hint = f"to name words, use indices: `let {name}[k] = ... for k in ...`"
            raise node.error(f"`{name}` has parameters, so it is not a word", hint)
        if not isinstance(meaning, Deferred):
            raise node.error(f"`{name}` is not a generator of {self.presentation.name}", self.hint(name))
        return self.deferred(node, meaning)

    def resolve(self, node: Node, name: str, scope: Scope) -> tuple[bool, Scope | None]:
        """Whether the name means one of the presentation's own words; and the scope that has it otherwise."""
        owner, later = scope.resolve(name, node)
        if owner and owner is later and node.span.start >= owner.places[name].start:
            owner = None  # as in `let w = w a`
        if owner and owner.kind == "for" and isinstance(owner.names[name], Deferred):
            return False, owner
        is_named_later = later is not None and later.kind == "block"
        return self.is_generator(node, name) or (self.is_named(node, name) and not is_named_later), owner

    def check_hidden(self, node: Node, name: str, owner: Scope) -> None:
        """Warns if what the presentation's own word hides could have been meant in its place."""
        meaning, title = owner.names[name], self.presentation.name
        if owner.kind == "for":
            message = f"this is the letter `{name}` of {title}, not the `for` variable, which is no word"
            owner.warn(node, message, "give the variable another name")
        elif isinstance(meaning, Deferred) and owner.kind != "block":
            try:
                kinds = self.factor_kinds(meaning.node, meaning.scope)
            except InputError:
                return
            if kinds == {"letter"} and meaning.node.text != name:
                span = meaning.node.span
                message = f"this is the `{name}` of {title}, which hides the `let` at {span.file}:{span.line}"
                owner.warn(node, message, "give that `let` another name")

    def factor_kinds(self, node: Node, scope: Scope) -> frozenset[str]:
        """What stands where a word's factors would: any of "letter", "one", "unknown" and "value"."""
        called = called_name(node)
        if called is not None:
            call = node.children[0] if node.kind == "power" else node
            if len(call.children) != 2 or call.children[1].kind == "keyword":
                return frozenset({"value"})
            node = as_product(node)
            if is_function(call, scope) and not self.resolve(node.children[0], called, scope)[0]:
                return frozenset({"value"})
        parts: Iterable[tuple[Node, Scope]]
        if node.kind in ("name", "index"):
            return self.kinds_of_name(node, scope)
        if node.kind in ("parentheses", "power"):
            parts = [(node.children[0], scope)]
        elif node.kind == "product":
            parts = ((part, scope) for part in _factors(node, scope))
        elif node.kind == "term" and all(sign.text == "*" for sign in node.children[1::2]):
            parts = ((part, scope) for part in node.children[::2])
        elif node.kind == "list":
            parts = members(node, scope)
        else:
            return frozenset({"one" if node.text == "1" else "value"})
        return frozenset(kind for part in parts for kind in self.factor_kinds(*part))

    def kinds_of_name(self, node: Node, scope: Scope) -> frozenset[str]:
        name = self.name_of(node, scope)
        is_own, owner = self.resolve(node, name, scope)
        meaning = owner and owner.names[name]
        if is_own:
            return frozenset({"letter"})
        if isinstance(meaning, Deferred):
            kinds: frozenset[str] = meaning.read(node, ("kinds", self.context()), self.factor_kinds)
            return kinds
        is_known = (
            owner or node.name in scope.reading.constants or (name != node.name and scope.find(node.name))
        )
        return frozenset({"value" if is_known else "unknown"})

    # A family, whose indices are variables, has its own way with the rest.

    def name_of(self, node: Node, scope: Scope) -> str:
        return full_name(node, scope)

    def is_generator(self, node: Node, name: str) -> bool:
        return name in self.presentation.letter_of

    def is_named(self, node: Node, name: str) -> bool:
        return name in self.presentation.abbreviations

    def own_word(self, node: Node, name: str, scope: Scope, hidden: Scope | None) -> Word:
        letter = self.presentation.letter_of.get(name)
        return self.presentation.abbreviations[name] if letter is None else (letter,)

    def deferred(self, use: Node, meaning: Deferred) -> Word:
        word: Word = meaning.read(use, self.context(), self.read)
        return word

    def context(self) -> Any:
        """All that a reading depends on. Equal presentations may name different words."""
        return self.presentation, id(self.presentation.abbreviations), len(self.presentation.abbreviations)

    def hint(self, name: str) -> str:
        return generator_hint(name, self.presentation)


def _factors(product: Node, scope: Scope) -> list[Node]:
    """`b^s[1]` is parsed as `b^n [x, y]` is. Unless that exponent is an integer, the brackets index it."""
    factors: list[Node] = []
    for part in product.children:
        power = factors[-1] if factors else None
        if power and (power.kind, part.kind) == ("power", "list") and power.span.end == part.span.start:
            factors[-1:] = _with_index(power, part, scope) or [power, part]
        else:
            factors.append(part)
    return factors


def _with_index(power: Node, brackets: Node, scope: Scope) -> list[Node]:
    base, exponent = power.children
    *sign, stem = exponent.children if exponent.kind == "sum" else [exponent]
    *indices, loops = brackets.children or [None]
    if stem.kind != "name" or stem.span.end != power.span.end or loops is not None or not indices:
        return []
    with suppress(InputError):
        integer(stem, scope)
        return []
    index = Node("index", (*stem.children, *indices), replace(stem.span, end=brackets.span.end))
    exponent = Node("sum", (*sign, index), index.span) if sign else index
    return [Node("power", (base, exponent), replace(power.span, end=brackets.span.end))]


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
    scope.reading.count_letters(length, node)
