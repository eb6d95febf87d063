"""Listing the elements that some letters generate, by the method of Froidure and Pin."""

from collections.abc import Callable, Hashable, Sequence
from typing import Generic, TypeVar

from relcert.algebra.presentations import Word

from .goals import Pair

Element = TypeVar("Element", bound=Hashable)


class LeastWords(Generic[Element]):
    """The shortlex-least word for each of the nearest elements, and the relations that rewrite the others."""

    def __init__(
        self, one: Element, letters: Sequence[int], times: Callable[[Element, int], Element]
    ) -> None:
        self._letters, self._times = letters, times
        self.words: dict[Element, Word] = {one: ()}
        self.collisions: list[Pair] = []  # words of one element; the first's proper factors are all least
        self.done = 0  # elements that have been multiplied by every letter
        self.length = 0  # of all the words
        self._elements, self._least = [one], {Word()}

    @property
    def is_whole(self) -> bool:
        return self.done == len(self._elements)

    def multiply_next(self) -> None:
        element = self._elements[self.done]
        self.done += 1
        for letter in self._letters:
            word = (*self.words[element], letter)
            if word[1:] not in self._least:  # a shorter relation rewrites it already
                continue
            if (product := self._times(element, letter)) in self.words:
                self.collisions.append((word, self.words[product]))
            else:
                self.words[product] = word
                self._least.add(word)
                self.length += len(word)
                self._elements.append(product)
