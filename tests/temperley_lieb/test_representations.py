"""`temperley_lieb(n)` and the models that come from it."""

from xml.etree import ElementTree

import numpy as np
import pytest
from harness import certificate, input_error, prove, values

from relcert.algebra.cyclotomic import zeta
from relcert.algebra.kauffman import jones_matrices
from relcert.api.diagrams import Diagram
from relcert.display.temperley_lieb import DRAWINGS


def algebra(arguments):
    return values(f"compute t: temperley_lieb({arguments})")["t"]


def dense(value):
    matrices = np.zeros((len(value["matrices"]), value["size"], value["size"]), int)
    for matrix, sparse in zip(matrices, value["matrices"], strict=True):
        matrix[sparse["rows"], sparse["columns"]] = sparse["entries"]
    return matrices


def assert_relations(generators, d):
    for i, u in enumerate(generators):
        for j, v in enumerate(generators):
            left, right = {0: (u @ u, d * u), 1: (u @ v @ u, u)}.get(abs(i - j), (u @ v, v @ u))
            assert (left == right).all()


def generated_dimension(generators):
    """Of the algebra that the matrices generate, which is full just if they are irreducible (Burnside)."""
    size = len(generators[0])
    span = np.eye(size).reshape(1, -1)
    while True:
        products = [span, *((span.reshape(-1, size, size) @ u).reshape(len(span), -1) for u in generators)]
        _, singular, directions = np.linalg.svd(np.vstack(products), full_matrices=False)
        if (singular > 1e-8).sum() == len(span):
            return len(span)
        span = directions[singular > 1e-8]


def test_tl4_is_as_in_the_paper():
    """Shmalo, "Algorithm for computing representations of the braid group and Temperley-Lieb algebra"."""
    value = algebra("4, d = 2")
    assert (value["dimension"], value["ideals"], dense(value).shape) == (14, [8, 5], (3, 13, 13))
    assert_relations(dense(value), 2)
    for u in dense(value):
        assert (np.linalg.matrix_rank(u), u.trace(), set((u != 0).sum(axis=0))) == (5, 10, {1})
        assert not u[np.ix_(*value["ideal_members"])].any()


@pytest.mark.parametrize("n", range(1, 8))
def test_the_regular_matrices_are_products_of_diagrams(n):
    value = algebra(f"{n}, representation = regular")
    basis = [*map(Diagram.from_brackets, value["basis"])]
    assert basis == list(Diagram.all(n))
    for i, matrix in enumerate(value["matrices"], 1):
        products = [Diagram.from_word(n, [i]) * diagram for diagram in basis]
        assert matrix["rows"] == [product.rank for product in products]
        assert matrix["entries"] == ["d" if product.loops else 1 for product in products]
    assert sum(value["ideals"]) + 1 == sum(size**2 for _, size in value["cells"]) == value["dimension"]


@pytest.mark.parametrize("d", [3, 2, 1, 0, -1])
@pytest.mark.parametrize("n", range(2, 6))
def test_cell_modules_are_irreducible_unless_remarked(n, d):
    for through, size in algebra(n)["cells"]:
        result = prove(f"compute t: temperley_lieb({n}, {d}, through = {through})")["t"]
        generators = dense(result.value)
        assert generators.shape == (n - 1, size, size)
        assert_relations(generators, d)
        assert (generated_dimension(generators) == size**2) == (not result.notes)
        assert d < 2 or not result.notes


def test_a_wide_cell_module():
    assert_relations(dense(algebra("34, 5, cell, 32")), 5)
    assert algebra("1")["basis"] == []


@pytest.mark.parametrize(("text", "shown"), [("d", "d"), ("1/2", "1/2"), ("sqrt(2)", "zeta(8) - zeta(8)^3")])
def test_d_is_a_symbol_or_an_exact_number(text, shown):
    assert algebra(f"2, d = {text}")["matrices"] == [{"rows": [0], "columns": [0], "entries": [shown]}]


def test_claims_about_the_value():
    results = prove("prove a: temperley_lieb(4) = 13\nprove b: temperley_lieb(4, d, paper).ideals = [8, 5]")
    assert [result.status for result in results.values()] == ["refuted", "proved"]


@pytest.mark.parametrize("a", ["zeta(16)", "zeta(20)^3", "2"])
@pytest.mark.parametrize("options", ["", ", regular", ", through = 2", ", jones", ", jones, 0"])
def test_kauffman_gives_sound_models(a, options):
    text = f"""use "braid"
    model K of Braid(4) = kauffman(4, {a}{options})
    prove s: sound(K)
    prove n in Braid(4): s[1] s[2] != s[2] s[1] by model"""
    assert values(text) == {"s": True, "n": True}


def test_models_of_the_monoids():
    text = """use "temperley_lieb"
    model M of TemperleyLieb(5) = temperley_lieb_matrices(5)
    model Wrong of TemperleyLieb(5) = temperley_lieb_matrices(5, 2)
    model K of Kauffman(5) {
      let U = temperley_lieb_matrices(5, sqrt(2), jones)
      d = sqrt(2)
      e[j] = U[j-1] for j in 1..4
    }
    compute m: sound(M); compute w: sound(Wrong); compute k: sound(K)"""
    assert values(text) == {"m": True, "w": False, "k": True}


def test_the_jones_representation_is_irreducible_at_a_root_of_unity():
    matrices = jones_matrices(6, zeta(10) + zeta(10) ** 9, 2)
    generators = [np.array([[complex(u[r, c]).real for c in range(8)] for r in range(8)]) for u in matrices]
    assert (matrices[0].dimension, generated_dimension(generators)) == (8, 64)


@pytest.mark.parametrize(
    ("arguments", "boxes"), [("4", [8, 5]), ("3, d, regular", [5]), ("6, through = 2", [9])]
)
def test_the_basis_is_drawn(arguments, boxes):
    head = certificate(f"compute t: temperley_lieb({arguments})")[0]
    drawings = DRAWINGS["temperley_lieb"](head["question"], head["value"])
    assert [len(ElementTree.fromstring(svg).findall(".//{*}rect")) for _, svg in drawings] == boxes


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("compute t: temperley_lieb(0)", "at least 1"),
        ("compute t: temperley_lieb(14)", "2,674,440 diagrams"),
        ("compute t: temperley_lieb(4, [1])", "expected an exact number"),
        ("compute t: temperley_lieb(4, through = 1)", "the others must pair up"),
        ("compute t: temperley_lieb(4, through = 6)", "the others must pair up"),
        ("compute t: temperley_lieb(4, d, cell)", "add `through = K`"),
        ("compute t: temperley_lieb(4, d, regular, 2)", "every number of through strands"),
        ("compute t: temperley_lieb(4, d, regula)", "regular"),
        ("model K of Braid(3) = kauffman(3, 0)", "A cannot be 0"),
        ("model K of Braid(3) = kauffman(4, 2)", "a list of 2 matrices"),
        ("model K of Braid(9) = kauffman(9, 2)", "the limit is 4,096"),
        ("model K of Braid(20) = kauffman(20, 2, jones)", "above the limit of 4,096"),
        ("model K of Braid(4) = kauffman(4, zeta(16), jones, 4)", "this representation is zero"),
        ("model K of Braid(3) = kauffman(3, 2, thru = 1)", "no argument `thru`"),
    ],
)
def test_bad_input(text, message):
    assert message in str(input_error(f'use "braid"\n{text}'))
