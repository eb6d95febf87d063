"""A solved presentation, which reduces many words quickly; and the word acceptor in a certificate."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, overload

from relcert.algebra.presentations import Json, Presentation, Word
from relcert.certificates.checker import LimitExceeded, Limits, Rejected, verify
from relcert.certificates.checker.shapes import NAME
from relcert.certificates.storage import store
from relcert.errors import InputError, RejectedError, Undecided

from .checking import PathLike, verdict_on
from .results import Result, accepted
from .specs import Spec, load

if TYPE_CHECKING:
    from relcert.certificates.records import Record
    from relcert.prover.automatic.solving import Solution

_SHORT_POWER = re.compile(r"([^\s^]+)\^(-?[0-9]{1,3})")


class WordProblem:
    """The least words of a presentation. Get one from `word_problem`.

    A word is `.rel` text, or a list of integers in which k is the k-th generator and -k its inverse. The
    checker has accepted the system or structure, in `result`; it sees a reduction only through `certify`.
    """

    def __init__(self, presentation: Presentation, solution: "Solution") -> None:
        self._presentation, self._solution = presentation, solution
        self._numbers = [k + 1 for k in range(len(presentation.generators))]  # by letter
        if presentation.is_group:
            self._numbers = [signed for k in self._numbers for signed in (k, -k)]
        self._letters = {number: letter for letter, number in enumerate(self._numbers)}
        self._factors: dict[str, Word] = {name: (letter,) for name, letter in presentation.letter_of.items()}
        self.generators = presentation.generators
        answer = solution.answer
        self.result = self._checked(
            solution.query, {"query": solution.query}, answer.value, answer.conclusion, None
        )

    def __repr__(self) -> str:
        return f"<WordProblem: {self.result.summary}>"

    @property
    def rules(self) -> list[tuple[str, str]] | None:
        """Those of the convergent system; None if the solution is an automatic structure."""
        rules, spell = self._solution.rules, self._presentation.spell
        return None if rules is None else [(spell(rule.left), spell(rule.right)) for rule in rules()]

    @overload
    def reduce(self, word: str) -> str: ...

    @overload
    def reduce(self, word: Sequence[int]) -> Any: ...

    def reduce(self, word: str | Sequence[int]) -> str | list[int]:
        """The least word for the same element, written in the same way."""
        form = self._solution.reduced(self._read(word))
        return self._presentation.spell(form) if isinstance(word, str) else [self._numbers[x] for x in form]

    def equal(self, left: str | Sequence[int], right: str | Sequence[int]) -> bool:
        return self._solution.reduced(self._read(left)) == self._solution.reduced(self._read(right))

    def certify(
        self, word: str | Sequence[int], directory: PathLike | None = None, *, name: str = "normal_form"
    ) -> Result:
        """Has the checker verify the word's reduction. With a directory, the certificate is written there."""
        if not NAME.fullmatch(name):
            raise InputError(f"{name!r} is not a name for a claim")
        letters = self._read(word)
        form = self._presentation.spell(self._solution.reduced(letters))
        question = {"query": "normal_form", "word": letters}
        return self._checked(name, question, form, self._solution.least(letters), directory)

    def _checked(
        self, name: str, question: Json, value: Json, conclusion: "Record", directory: PathLike | None
    ) -> Result:
        from relcert.certificates.writing import certificate_lines

        about = {"presentation": self._presentation.to_json(), "order": self._presentation.order.to_json()}
        lines = certificate_lines(name, {**question, **about}, None, value, conclusion)
        try:
            verdict = verify(lines, dict[str, Any]().__getitem__, Limits())
        except LimitExceeded as limit:
            raise Undecided(f"a proof was found but not checked: {limit}") from None
        except Rejected as rejection:
            raise RejectedError(
                f"the checker refused the engine's proof, which is a bug: {rejection}"
            ) from None
        path = None if directory is None else store(Path(directory), name, "\n".join(lines) + "\n", False)
        return accepted(verdict, path)

    def _read(self, word: str | Sequence[int]) -> Word:
        if isinstance(word, str):
            factors = [self._factors.get(factor) or self._power(factor) for factor in word.split()]
            return tuple(x for factor in factors for x in factor) if all(factors) else self._parsed(word)
        try:
            return tuple(map(self._letters.__getitem__, word))
        except (KeyError, TypeError):
            numbers = f"1 to {len(self.generators)}" + " and their negatives" * self._presentation.is_group
            raise InputError(f"a word is text, or a list of the integers {numbers}") from None

    def _power(self, text: str) -> Word:
        """A small power of a generator. Anything else gives the empty word, and is left to the parser."""
        power = _SHORT_POWER.fullmatch(text)
        if power and power[1] in self.generators and (self._presentation.is_group or int(power[2]) > 0):
            self._factors[text] = self._presentation.read_spelling(text)
        return self._factors.get(text, ())

    def _parsed(self, text: str) -> Word:
        from relcert.grammar.parser import parse
        from relcert.grammar.scope import Reading, Scope
        from relcert.grammar.words import read_word

        statements, errors = parse(f"let word = {' '.join(text.split())}\n", "<word>")
        if errors:
            raise errors[0]
        definition, loops = statements[0].children
        if loops or re.search(r"[;#]", text):
            raise InputError(f"{text!r} is not a word")
        return read_word(definition.children[1], Scope(Reading({}, {}, {})), self._presentation)


def word_problem(spec: Spec | PathLike, name: str | None = None, *, timeout: float = 60) -> WordProblem:
    """Solves a presentation of a spec or a `.rel` file; if it declares several, the one with this name.

    It finds a convergent system or an automatic structure in the presentation's own order, or raises
    `Undecided`, a `RelcertError`.
    """
    from relcert.prover.automatic.solving import solve

    if not isinstance(spec, Spec | str | os.PathLike):
        raise InputError(f"expected a Spec or the path of a .rel file, found {type(spec).__name__}")
    if not timeout > 0:
        raise InputError("the timeout must be a positive number of seconds")
    declared = (spec if isinstance(spec, Spec) else load(spec))._data.declared
    found = {key: thing for key, thing in declared.items() if isinstance(thing, Presentation)}
    chosen = [thing for key, thing in found.items() if name in (None, key)]
    if len(chosen) != 1:
        problem = "name one presentation" if name is None else f"there is no presentation `{name}`"
        raise InputError(problem, hint=f"the spec declares {', '.join(found) or 'none'}")
    return WordProblem(chosen[0], solve(chosen[0], timeout))


class WordAcceptor:
    """The automaton that accepts the least words of a group. Get one from `word_acceptor`."""

    def __init__(self, question: Json, value: Json) -> None:
        self._question, self._value = question, value

    def svg(self) -> str:
        from relcert.display.automatic import acceptor_svg

        return acceptor_svg(self._question, self._value)

    _repr_svg_ = svg

    def kbmag(self) -> str:
        """As kbmag's programs write it, in a file NAME.wa."""
        from relcert.formats.automatic import kbmag_acceptor

        return kbmag_acceptor(
            self._question["presentation"], self._question["order"]["letters"], self._value["acceptor"]
        )


def word_acceptor(certificate: PathLike) -> WordAcceptor:
    """The acceptor in a certificate of `automatic`, which is checked first."""
    verdict = verdict_on(certificate)
    if verdict.question["query"] != "automatic":
        raise InputError(f"{certificate} holds no word acceptor", hint="expected a claim of automatic")
    return WordAcceptor(verdict.question, verdict.value)
