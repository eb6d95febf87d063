"""Building a spec from Python objects. It is written out as `.rel` text, so the two can never disagree."""

import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Self

from relcert.errors import InputError

from .specs import Spec, loads


class SpecBuilder:
    """Each method adds a statement and returns the builder.

    A word is `.rel` text, a list of words, or an element of a SymPy free group. A relation is a pair of
    words, text with `=`, or a relator. A matrix is a list of rows, or a NumPy or SymPy matrix, of integers,
    fractions, `.rel` text or exact SymPy numbers.
    """

    def __init__(self) -> None:
        self._statements: list[str] = []

    @property
    def text(self) -> str:
        """The spec so far, to save as a `.rel` file."""
        return "".join(f"{statement}\n" for statement in self._statements)

    def build(self, *, strict: bool = False) -> Spec:
        return loads(self.text, strict=strict)

    def add(self, text: str) -> Self:
        """Any `.rel` statements."""
        self._statements.append(text)
        return self

    def _block(self, head: str, lines: Iterable[str]) -> Self:
        return self.add(f"{head} {{\n" + "".join(f"  {line}\n" for line in lines) + "}")

    def _presentation(self, head: str, generators: Iterable[Any], relations: Iterable[Any]) -> Self:
        names = generators if isinstance(generators, str) else ", ".join(map(str, generators))
        return self._block(head, [*([f"generators {names}"] if names else []), *map(_relation, relations)])

    def group(self, name: str, generators: Any, relations: Iterable[Any] = ()) -> Self:
        """`generators` are names, or a SymPy FpGroup or free group, whose relators come first."""
        if hasattr(generators, "generators"):
            if not all(hasattr(generator, "letter_form") for generator in generators.generators):
                raise InputError(f"expected a SymPy FpGroup or free group, found {type(generators).__name__}")
            generators, relations = generators.generators, [*generators.relators, *relations]
        return self._presentation(f"group {name}", generators, relations)

    def monoid(self, name: str, generators: Iterable[str], relations: Iterable[Any] = ()) -> Self:
        return self._presentation(f"monoid {name}", generators, relations)

    def subgroup(self, name: str, of: str, generators: Iterable[Any]) -> Self:
        return self._block(f"subgroup {name} of {of}", map(_word, generators))

    def model(self, name: str, of: str, matrices: Mapping[Any, Any]) -> Self:
        return self._block(f"model {name} of {of}", (f"{key} = {_value(m)}" for key, m in matrices.items()))

    def map(self, name: str, source: str, target: str, images: Mapping[Any, Any]) -> Self:
        lines = (f"{key} = {_word(image)}" for key, image in images.items())
        return self._block(f"map {name} from {source} to {target}", lines)

    def matrix(self, name: str, rows: Any, modulus: int | None = None) -> Self:
        return self.add(f"matrix {name}{'' if modulus is None else f' over {modulus}'} = {_value(rows)}")

    def code(
        self, name: str, stabilizers: Any = None, *, hx: Any = None, hz: Any = None, d: int | None = None
    ) -> Self:
        """A finite code, from Pauli strings or the matrix [X | Z]; or a CSS code, from two check matrices."""
        from relcert.formats.codes.writing import code_from_python

        return self.add(code_from_python(name, stabilizers, hx, hz, d))

    def _claim(self, keyword: str, name: str, claim: Any, within: str | None, by: str | None) -> Self:
        stated = claim if isinstance(claim, str) else " = ".join(map(_word, claim))
        return self.add(
            f"{keyword} {name}{f' in {within}' if within else ''}: {stated}{f' by {by}' if by else ''}"
        )

    def prove(
        self, name: str, claim: str | Sequence[Any], *, within: str | None = None, by: str | None = None
    ) -> Self:
        """`claim` is text, or a chain of words that are equal `within` a presentation."""
        return self._claim("prove", name, claim, within, by)

    def compute(self, name: str, query: str, *, by: str | None = None) -> Self:
        return self._claim("compute", name, query, None, by)

    def assume(self, name: str, claim: str | Sequence[Any], *, within: str | None = None) -> Self:
        return self._claim("assume", name, claim, within, None)


def _word(word: Any) -> str:
    if hasattr(word, "letter_form"):
        word = [
            f"{symbol}^{exponent}" if exponent != 1 else str(symbol) for symbol, exponent in word.array_form
        ]
    if isinstance(word, list | tuple):
        return " ".join(map(_word, word)) or "1"
    if isinstance(word, str) or word == 1:
        return str(word) or "1"
    raise InputError(f"{word!r} is not a word")


def _relation(relation: Any) -> str:
    if isinstance(relation, str) and "=" in relation:
        return f"relation {relation}"
    is_pair = isinstance(relation, list | tuple) and not hasattr(relation, "letter_form")
    return "relation " + " = ".join(map(_word, relation if is_pair else (relation, 1)))


def _value(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_value, value))}]"
    if isinstance(value, str | numbers.Rational):
        return str(value)
    if hasattr(value, "is_number"):
        return _exact_number(value)
    raise InputError(f"{value!r} is not exact", hint="use integers, fractions or SymPy numbers")


def _exact_number(number: Any) -> str:
    import sympy

    if number.is_Rational:
        return f"({number})"
    if number == sympy.I:
        return "zeta(4)"
    if number.is_Add or number.is_Mul:
        return "(" + (" + " if number.is_Add else " * ").join(map(_exact_number, number.args)) + ")"
    if isinstance(number, sympy.cos | sympy.sin):
        return _exact_number(number.rewrite(sympy.exp))
    base, exponent = number.as_base_exp()
    turn = (
        exponent / (2 * sympy.pi * sympy.I) if base == sympy.E else exponent / 2 if base == -1 else sympy.nan
    )
    if turn.is_Rational:
        return f"(zeta({turn.q})^{turn.p})"
    if number.is_Pow and exponent.is_Integer:
        return f"({_exact_number(base)}^{exponent})"
    if number.is_Pow and base.is_Rational and (2 * exponent).is_Integer:
        return f"(sqrt({base})^{2 * exponent})"
    raise InputError(f"{number} is not written with roots of unity and square roots of rational numbers")
