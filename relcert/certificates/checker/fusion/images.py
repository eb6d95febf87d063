"""The matrices that a model gives to words, and how many there are."""

from functools import reduce
from math import gcd, prod

from ..proof import Fact, Proof
from ..shapes import Json, Rejected, integers, require, sequence
from ..words.cyclotomic import ONE, ZERO
from ..words.models import Model
from .numbers import conjugate, metered_field

Permutation = list[int]


def image(proof: Proof, of: Json, word: Json, order: Json) -> Fact:
    """The word is multiplied out, and written over the field that the question names."""
    model, field = proof.item(of, Model), metered_field(proof, order)
    matrix = model.evaluate(proof, model.theory.word(word))
    proof.spend(sum(map(len, matrix)) * field.order * field.degree)
    value = [sorted((column, field.lift(x, model.field)) for column, x in row.items()) for row in matrix]
    return Fact({"query": "image", "model": model.data, "word": word, "field": order}, value)


def infinite_image(proof: Proof, of: Json, word: Json) -> Fact:
    """If a matrix has finitely many powers, its trace is a sum of at most n roots of unity."""
    model = proof.item(of, Model)
    field, matrix = model.field, model.evaluate(proof, model.theory.word(word))
    trace = reduce(field.add, (row.get(i, ZERO) for i, row in enumerate(matrix)))
    square = field.multiply(trace, conjugate(field, trace))
    proof.spend(field.order * field.degree**2)
    conjugates = (field.substitute(square, k) for k in range(field.order) if gcd(k, field.order) == 1)
    total = sum(reduce(field.add, conjugates)[1:])  # an integer, if the trace is an algebraic integer
    require(trace[0] > 1 or total > model.dimension**2 * field.degree, "the word may have finite order")
    return Fact({"query": "image_order", "model": model.data}, "infinite")


def finite_image(proof: Proof, of: Json, words: Json) -> Fact:
    """The matrices permute the orbit of the basis faithfully, and Schreier's lemma counts the group."""
    model = proof.item(of, Model)
    generators = orbit_permutations(proof, model)
    points = list(range(max(map(len, generators), default=model.dimension)))
    require(all(sorted(g) == points for g in generators), "a matrix is not invertible")
    letters = [either for g in generators for either in (g, inverse(g))]
    for word in sequence(words):
        proof.spend(len(points) * len(integers(word, 0, len(letters))))
        proof.store(len(points))
        g = reduce(lambda moved, x: [letters[x][p] for p in moved], word, points)
        letters += [g, inverse(g)]
    return Fact({"query": "image_order", "model": model.data}, count(proof, letters, model.dimension))


def inverse(g: Permutation) -> Permutation:
    return sorted(range(len(g)), key=g.__getitem__)


def orbit_permutations(proof: Proof, model: Model) -> list[Permutation]:
    """How the generators move the row vectors that they reach from the basis, which comes first."""
    proof.store(50 * model.dimension)
    vectors = [{i: ONE} for i in range(model.dimension)]
    numbers = {frozenset(v.items()): i for i, v in enumerate(vectors)}
    generators: list[Permutation] = [[] for _ in model.generators]
    for vector in vectors:
        size = sum(len(x) * (1 + max(map(abs, x)).bit_length() // 64) for x in vector.values())
        proof.store(size + 50)
        for matrix, g in zip(model.generators, generators, strict=True):
            proof.spend(size * model.dimension * 4 + 1)
            moved = model.field.product([vector], matrix)[0]
            g.append(numbers.setdefault(frozenset(moved.items()), len(vectors)))
            if g[-1] == len(vectors):
                vectors.append(moved)
    return generators


def count(proof: Proof, letters: list[Permutation], size: int) -> int:
    """Level i has the letters that fix the points below i. An element is its images of the first `size`."""
    base, trees = list(range(size)), []
    schreier: list[list[int]] = []
    for i in base:
        level = [x for x, g in enumerate(letters) if g[:i] == base[:i]]
        orbit, back = [base], {i: -1}  # for each point reached, the letter that leads back towards i
        for element in orbit:
            proof.store(size * len(level))
            for x in level:
                moved = [letters[x][p] for p in element]
                if moved[i] not in back:
                    back[moved[i]] = x ^ 1
                    orbit.append(moved)
                elif x % 2 == 0:
                    schreier.append(moved)
        trees.append(back)
    for element in schreier:
        for i, back in enumerate(trees):
            while element[i] != i:
                proof.spend(size)
                if element[i] not in back:
                    raise Rejected("the words do not generate a stabiliser")
                element = [letters[back[element[i]]][p] for p in element]
    return prod(map(len, trees))
