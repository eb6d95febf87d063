"""The value of `automatic`: the smallest acceptor and the growth series, which the order determines."""

from ..claims import Claimable, Found
from ..proof import Fact, Proof
from ..shapes import Json, fields, integer, integers, require, same, sequence
from ..words.counting import paths_by_length
from ..words.theory import Theory
from .acceptors import Acceptor

PRIME = 2**61 - 1


def automatic(proof: Proof, of: Json, numerator: Json, denominator: Json) -> Fact:
    """The growth series of an acceptor with n states is a ratio of polynomials of degree at most n. Its
    difference from the given ratio, of degree below m, is zero if its first n + m coefficients are."""
    acceptor = proof.item(of, Acceptor)
    require(distinguishable_states(proof, acceptor) == len(acceptor.rows), "the acceptor is not the smallest")
    require(integers(denominator)[:1] == [1], "the denominator does not start with 1")
    terms = len(acceptor.rows) + max(len(integers(numerator)), len(denominator))
    counts = paths_by_length(proof, acceptor.graph, terms - 1)
    proof.spend(terms * (len(numerator) + len(denominator)) * (1 + counts[-1].bit_length() // 256))
    require(times(denominator, counts, terms) == times([1], numerator, terms), "the growth series is another")
    require(coprime(numerator, denominator), "the growth series is not in lowest terms")
    question = {"query": "automatic", "presentation": acceptor.theory.data, "order": acceptor.order.data}
    series = [numerator, denominator]
    return Fact(question, {"states": len(acceptor.rows), "acceptor": acceptor.data, "growth_series": series})


def times(first: list[int], second: list[int], terms: int) -> list[int]:
    """The first terms of a product of polynomials, from the constant on."""
    padded = second + [0] * terms
    return [sum(c * padded[k - j] for j, c in enumerate(first[: k + 1])) for k in range(terms)]


def distinguishable_states(proof: Proof, acceptor: Acceptor) -> int:
    """Moore's algorithm: states are split until those in one class lead to the same classes."""
    classes, count = [0] * len(acceptor.rows), 0
    while count <= max(classes):
        proof.spend(4 * len(classes) * (acceptor.theory.letters + 1))
        count, numbers = max(classes) + 1, dict[Json, int]()
        signatures = [tuple((x, classes[target]) for x, target in row.items()) for row in acceptor.rows]
        classes = [numbers.setdefault(signature, len(numbers)) for signature in signatures]
    return count


def coprime(first: list[int], second: list[int]) -> bool:
    """A common factor would survive modulo a prime that divides neither leading coefficient."""
    if first[-1] * second[-1] % PRIME == 0:
        return False
    while second:
        rest, unit = [x % PRIME for x in first], pow(second[-1], -1, PRIME)
        while rest and (len(rest) >= len(second) or rest[-1] == 0):
            if scale := rest[-1] * unit % PRIME:
                tail = zip(rest[-len(second) :], second, strict=True)
                rest[-len(second) :] = [(x - scale * y) % PRIME for x, y in tail]
            rest.pop()
        first, second = second, rest
    return len(first) == 1


def read_acceptor(theory: Theory, question: Json, value: Json) -> Acceptor:
    _, presentation, order = fields(question, "query", "presentation", "order")
    require(same(presentation, theory.data), "the acceptor is of another presentation")
    return Acceptor(theory, order, fields(value, "states", "acceptor", "growth_series")[1])


def recall_acceptor(proof: Proof, of: Json, fact: Json) -> Acceptor:
    """An earlier result says that this acceptor's words are the least."""
    question, value = proof.item(fact, Fact)
    require(question["query"] == "automatic", "the fact is not of an automatic structure")
    acceptor = read_acceptor(proof.item(of, Theory), question, value)
    proof.store(len(acceptor.rows) * (acceptor.theory.letters + 1))
    return acceptor


def series_in_words(question: Json, series: Json) -> str:
    def polynomial(coefficients: Json) -> str:
        terms = [f"{c} t^{k}" for k, c in enumerate(integers(coefficients)) if c]
        text = f" {' + '.join(terms) or 0} ".replace("+ -", "- ")
        return text.replace(" t^0", "").replace("t^1 ", "t ").replace(" 1 t", " t").strip()

    numerator, denominator = map(polynomial, sequence(series, 2))
    return numerator if denominator == "1" else f"({numerator})/({denominator})"


def same_series(found: Found, claimed: Json) -> bool:
    """A claimed ratio need not be in lowest terms."""
    numerator, denominator = map(integers, sequence(claimed, 2))
    require(any(denominator), "the denominator is 0")
    terms = sum(map(len, [numerator, denominator, *found.part]))
    found.proof.spend(terms * terms)
    return times(numerator, found.part[1], terms) == times(denominator, found.part[0], terms)


SERIES = Claimable(same_series, series_in_words)


def in_words(question: Json, value: Json) -> list[str]:
    theory = Theory(question["presentation"])
    acceptor = read_acceptor(theory, question, value)
    rows = (", ".join(f"{theory.spell([x])} to {end}" for x, end in row.items()) for row in acceptor.rows)
    return [
        f"{theory.name} is automatic in {acceptor.order}, with a {integer(value['states'])}-state word "
        f"acceptor and the growth series {series_in_words(question, value['growth_series'])}",
        "in that series, the coefficient of t^n is the number of elements of length n",
        "the least words are those that can be read from state 0, and no fewer states would do: "
        + "; ".join(f"from {state}, {row or 'nothing'}" for state, row in enumerate(rows)),
        str(theory),
    ]
