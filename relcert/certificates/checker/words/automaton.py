"""Finding the left sides of rules within words, by the automaton of Aho and Corasick."""

from collections.abc import Iterator

from ..proof import Proof
from ..shapes import require
from .theory import Equation, Word


class Automaton:
    """A state is a prefix of a left side: after reading a word, the longest that is a suffix of it.

    No left side may lie within another. A word is then reducible exactly when reading it meets a state
    that is a whole left side.
    """

    def __init__(self, proof: Proof, letters: int, rules: list[Equation]) -> None:
        proof.store((letters + 8) * sum(len(left) for left, _ in rules))
        self.proof = proof
        self.rules = rules
        self.children: list[dict[int, int]] = [{}]
        self.depth = [0]
        self.rule_at: dict[int, Equation] = {}
        for rule in rules:
            state = self.insert(rule[0])
            require(state not in self.rule_at, "two rules have the same left side")
            self.rule_at[state] = rule
        self.replacement = {end: (len(left) - 1, right[::-1]) for end, (left, right) in self.rule_at.items()}
        self.fallback = [0] * len(self.children)  # the longest proper suffix that is a state
        self.step: list[list[int]] = [[0] * letters] * len(self.children)
        self.link()

    def insert(self, word: Word) -> int:
        state = 0
        for letter in word:
            if letter not in self.children[state]:
                self.children[state][letter] = len(self.children)
                self.children.append({})
                self.depth.append(self.depth[state] + 1)
            state = self.children[state][letter]
        return state

    def link(self) -> None:
        by_depth = [0]
        for state in by_depth:
            inherited = self.step[self.fallback[state]]
            self.step[state] = inherited.copy()
            for letter, child in self.children[state].items():
                self.fallback[child] = inherited[letter]
                self.step[state][letter] = child
                by_depth.append(child)
                nested = state in self.rule_at or inherited[letter] in self.rule_at
                require(not nested, "one left side lies within another")

    def reduce(self, word: Word) -> Word:
        """Apply rules until none applies."""
        step, replacement = self.step, self.replacement
        states, unread, work = [0], word[::-1], len(word)
        done: Word = []
        while unread:
            letter = unread.pop()
            state = step[states[-1]][letter]
            if state not in replacement:
                done.append(letter)
                states.append(state)
                continue
            already_read, reversed_right = replacement[state]
            if already_read:
                del done[-already_read:], states[-already_read:]
            unread += reversed_right
            work += len(reversed_right) + 1
            if work > 100_000:
                self.proof.limits.enforce("word_length", len(done) + len(unread))
                self.proof.spend(work)
                work = 0
        self.proof.spend(work)
        return done

    def prime_overlaps(self) -> Iterator[tuple[Equation, Word, Equation]]:
        """Each (first, tail, second) where second's left side ends first's left side + tail, starts
        within first's, and no left side lies strictly inside the whole."""
        depth, rule_at = self.depth, self.rule_at
        for end, first in rule_at.items():
            # Reading on from the left side without its first letter finds the next left side to end.
            pending: list[tuple[int, Word]] = [(self.fallback[end], [])]
            work = 0
            while pending:
                state, tail = pending.pop()
                if state in rule_at:
                    yield first, tail, rule_at[state]
                    continue
                length = len(tail) + 1
                for letter, following in enumerate(self.step[state]):
                    if depth[following] > length:  # it still reaches back into `first`
                        pending.append((following, [*tail, letter]))
                work += len(self.step[state]) + length
                if work > 10_000:
                    self.proof.spend(work)
                    work = 0
            self.proof.spend(work)

    def irreducible_steps(self, state: int) -> list[int]:
        return [following for following in self.step[state] if following not in self.rule_at]
