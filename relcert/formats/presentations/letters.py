"""Words as ACE, SnapPy and GAP's ParseRelators write them: a change of case inverts, and `^` is optional."""

import re
from collections.abc import Mapping
from dataclasses import replace

from relcert.errors import InputError, Span
from relcert.grammar.diagnostics import listing

from .text import ONE, Written, commutator, conjugate, power, product


class LetterReader:
    """Reads the text from the start of a span to its end, or to the end of the text if it is empty."""

    def __init__(self, generators: Mapping[str, Written], span: Span) -> None:
        self.generators, self.span, self.position = generators, span, span.start
        self.end = span.end or len(span.text)
        self.letters = {name.swapcase(): power(word, -1) for name, word in generators.items()} | dict(
            generators
        )
        self.is_numbered = all(name.isdecimal() for name in generators)
        names = sorted(self.letters, key=len, reverse=True)
        self.pattern = r"[0-9]+" if self.is_numbered else "|".join(map(re.escape, names))

    def _take(self, pattern: str) -> str:
        found = re.compile(rf"\s*({pattern})").match(self.span.text, self.position, self.end)
        self.position = found.end() if found else self.position
        return found[1] if found else ""

    def _error(self, expected: str) -> InputError:
        self._take("")
        span = replace(self.span, start=self.position, end=self.position)
        return InputError(f"expected {expected}", span, f"the generators are {listing(self.generators)}")

    def relations(self) -> list[list[Written]]:
        """Words, or chains of equal words, between commas."""
        found: list[list[Written]] = []
        while self.span.text[self.position : self.end].strip() if not found else self._take(","):
            found.append([self._word()])
            while self._take("="):
                found[-1].append(self._word())
        if self.span.text[self.position : self.end].strip():
            raise self._error("a generator, or a comma")
        return found

    def _word(self) -> Written:
        factors = [self._factor()]
        while (sign := self._take("[*./]")) or re.compile(rf"\s*([(\[]|{self.pattern})").match(
            self.span.text, self.position, self.end
        ):
            factors.append(power(self._factor(), -1 if sign == "/" else 1))
        return product(factors)

    def _factor(self) -> Written:
        base = self._atom()
        exponent = r"[-+]?\s*[0-9]{1,18}(?![0-9])"
        if self._take(r"\^"):
            digits = self._take(exponent)
            if not digits:
                return conjugate(base, self._atom())
        else:
            digits = "" if self.is_numbered else self._take(exponent)
        return power(base, int("".join(digits.split()))) if digits else base

    def _atom(self) -> Written:
        if bracket := self._take(r"[(\[]"):
            words = [self._word()]
            while self._take(","):
                words.append(self._word())
            if not self._take(r"\)" if bracket == "(" else r"\]"):
                raise self._error("a closing bracket")
            return commutator(*words)
        start, name = self.position, self._take(self.pattern)
        if name in self.letters:
            return self.letters[name]
        self.position = start
        if not self.is_numbered and self._take("1(?![0-9])"):
            return ONE
        raise self._error("a generator")
