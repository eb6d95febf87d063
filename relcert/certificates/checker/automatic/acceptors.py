"""An automaton that accepts the least word of each element of a group, and what can be read off it."""

from ..element_orders.powers import InfiniteOrder
from ..proof import Fact, Proof
from ..shapes import Json, integer, require, sequence
from ..words.counting import count_paths, paths_by_length
from ..words.orders import Order
from ..words.theory import Distinct, Theory, Word


class Acceptor:
    """Row s gives the state to which each letter leads from s, or null. A word is accepted if it can be read
    from state 0. States are numbered as the rows first mention them, so each can be reached.

    A rule returns one only if the accepted words are exactly the least words of the elements.
    """

    def __init__(self, theory: Theory, order: Json, rows: Json) -> None:
        self.theory, self.order, self.data = theory, Order(theory, order), rows
        require(theory.is_group, "an automatic structure is of a group")
        require(self.order.kind == "shortlex", "an automatic structure needs a shortlex order")
        self.rows: list[dict[int, int]] = []
        mentioned = 1
        for row in sequence(rows):
            require(len(self.rows) < mentioned, "a state of the acceptor cannot be reached")
            entries = enumerate(sequence(row, theory.letters))
            self.rows.append({letter: target for letter, target in entries if target is not None})
            for target in self.rows[-1].values():
                mentioned = max(mentioned, integer(target, 0, mentioned + 1) + 1)
        require(len(self.rows) == mentioned, "a state of the acceptor has no row")
        self.graph = {state: list(row.values()) for state, row in enumerate(self.rows)}

    def read(self, state: int, word: Word) -> int:
        for letter in word:
            require(letter in self.rows[state], "the acceptor rejects the word")
            state = self.rows[state][letter]
        return state

    def least_word(self, lemma: Json) -> tuple[Word, Word]:
        """The sides of an equation whose right side is accepted."""
        word, form = map(self.theory.word, self.theory.equation(lemma))
        self.read(0, form)
        return word, form


def accepted_form(proof: Proof, of: Json, lemma: Json) -> Fact:
    """The word equals an accepted word, which is the least for its element."""
    acceptor = proof.item(of, Acceptor)
    theory, (word, form) = acceptor.theory, acceptor.least_word(lemma)
    question = {"query": "normal_form", "presentation": theory.data, "word": word}
    return Fact({**question, "order": acceptor.order.data}, theory.text(form))


def distinct_accepted_forms(proof: Proof, of: Json, first: Json, second: Json) -> Distinct:
    """The words equal different accepted words, and an element has only one."""
    acceptor = proof.item(of, Acceptor)
    (left, left_form), (right, right_form) = acceptor.least_word(first), acceptor.least_word(second)
    require(left_form != right_form, "the accepted words are the same")
    return Distinct(acceptor.theory, left, right)


def count_accepted(proof: Proof, of: Json) -> Fact:
    """There is one element for each path through the acceptor."""
    acceptor = proof.item(of, Acceptor)
    proof.spend(len(acceptor.rows) * (acceptor.theory.letters + 1))
    return Fact({"query": "order", "presentation": acceptor.theory.data}, count_paths(acceptor.graph))


def growth_of_accepted(proof: Proof, of: Json, length: Json) -> Fact:
    """A least word in a shortlex order is a shortest one, so paths count the elements by length."""
    acceptor = proof.item(of, Acceptor)
    counts = paths_by_length(proof, acceptor.graph, integer(length, 0))
    return Fact({"query": "growth", "presentation": acceptor.theory.data, "length": length}, counts)


def accepted_powers(proof: Proof, of: Json, word: Json) -> InfiniteOrder:
    """Reading the word over and over returns to an earlier state, so all its powers are accepted."""
    acceptor = proof.item(of, Acceptor)
    theory, state, seen = acceptor.theory, 0, set[int]()
    require(theory.word(word) != [], "the word is empty")
    while state not in seen:
        proof.spend(len(word))
        seen.add(state)
        state = acceptor.read(state, word)
    return InfiniteOrder(theory, word)
