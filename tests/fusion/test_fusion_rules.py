"""Forged certificates against the rules for fusion rings, their symbols, braids and images."""

import random

import pytest
from fusion.forgery import FIBONACCI, GOLDEN, RULES, SU2_3, Z3, Forgery, honest, ring_alone
from harness import assert_rejected, header, verdict
from hypothesis import given
from hypothesis import strategies as st

from relcert.algebra.cyclotomic import Cyclotomic, zeta
from relcert.certificates.checker import Rejected
from relcert.certificates.checker.fusion.braids import read_generators
from relcert.certificates.checker.fusion.numbers import Residues, approximate, is_positive
from relcert.certificates.checker.fusion.rings import Ring
from relcert.certificates.checker.proof import Fact
from relcert.certificates.checker.words.cyclotomic import ZERO, Field
from relcert.display import reported_value

Z2 = [[1, 1, 0, 1]]
NO_SYMBOLS = {"field": 1, "decimal": False, "F": [], "R": []}


def ordered_rules(triples):
    return [[*triple, 1] for triple in [[1, 0, 1], [2, 0, 2], *triples]]


@pytest.mark.parametrize(
    ("rules", "rank", "changes", "reason"),
    [
        (Z2, 2, {"labels": ["a", "a"]}, "two labels share a name"),
        (Z2 * 2, 2, {}, "a fusion rule is repeated"),
        ([*Z2, [0, 1, 0, 1]], 2, {}, "the first label is not a unit"),
        ([[1, 1, 1, 1]], 2, {}, "exactly one dual"),
        ([[1, 1, 0, 2]], 2, {}, "exactly one dual"),
        ([*Z2, [1, 2, 2, 1], [2, 2, 0, 1]], 3, {}, "not associative"),
        ([[1, 1, 1, 1], [1, 2, 0, 1], [2, 2, 1, 1]], 3, {}, "duality does not respect"),
        (Z2, 2, {"ordered": True}, "the first label is not a unit"),
        (Z2, 2, {"ordered": 0}, "true or false"),
        (Z2, 2, {"name": "\n"}, "expected printable text"),
        (
            ordered_rules([[1, 1, 0], [1, 2, 1], [2, 1, 0], [2, 2, 1]]),
            3,
            {"ordered": True},
            "the dual of its dual",
        ),
        (Z2, 2, {"twists": [0, "1e9"]}, "expected a fraction"),
        (Z2, 2, {"twists": [0, "2/4"]}, "not in lowest terms"),
        (Z2, 2, {"given": {**NO_SYMBOLS, "R": [[1, 1, 0, [1, 1]], [1, 1, 0, [1, -1]]]}}, "given twice"),
        (Z2, 2, {"given": {**NO_SYMBOLS, "decimal": 0}}, "true or false"),
    ],
)
def test_bad_rings(rules, rank, changes, reason):
    assert_rejected(ring_alone(rules, rank, **changes), reason)


@pytest.mark.parametrize("ring", [SU2_3, "quantum_group(A2, 2)"])
def test_a_random_gauge_change_is_accepted(ring):
    forgery, choose = Forgery("f_symbols", ring), random.Random(0).randrange
    root = zeta(forgery.value["field"])
    u = {
        key: root**0 if 0 in key[:2] else root ** choose(30) * (choose(2, 4) + root) for key in forgery.r_keys
    }
    for a, b, c, d, e, f in forgery.f_keys:
        forgery.scale("F", (a, b, c, d, e, f), u[b, c, f] * u[a, f, d] / (u[a, b, e] * u[e, c, d]))
    for a, b, c in forgery.r_keys:
        forgery.scale("R", (a, b, c), u[b, a, c] / u[a, b, c])
        forgery.multiply("norms", (a, b, c), 1 / (u[a, b, c] * u[a, b, c].conjugate()))
    positions, keys = forgery.table("R")
    r = {key: forgery.value["numbers"][k] for key, k in zip(keys, positions, strict=True)}
    assert any(r[a, b, c] != r[b, a, c] for a, b, c in r)
    assert "an exact unitary solution" in verdict(forgery.records).statement[0]


@pytest.mark.parametrize("ring", [FIBONACCI, SU2_3])
def test_every_single_flipped_sign_is_rejected(ring):
    for key in Forgery("f_symbols", ring).f_keys:
        with pytest.raises(Rejected):
            verdict(Forgery("f_symbols", ring).scale("F", key, -1).records)


def test_a_flipped_sign_that_only_the_pentagon_sees():
    Forgery("f_symbols", SU2_3).scale("F", (1, 1, 1, 3, 2, 2), -1).rejected("a pentagon fails")


@pytest.mark.parametrize(("spared", "reason"), [(False, "with the unit is not 1"), (True, "rigidity fails")])
def test_the_zero_solution(spared, reason):
    forgery = Forgery("f_symbols")
    for key in (key for key in forgery.f_keys if not (spared and 0 in key[:3])):
        forgery.multiply("F", key, 0).multiply("F_inverse", key, 0)
    forgery.rejected(reason)


@pytest.mark.parametrize("name", ["F", "F_inverse", "R", "R_inverse", "norms", "dimensions"])
def test_a_dropped_entry(name):
    forgery = Forgery("f_symbols")
    forgery.table(name)[0].pop()
    forgery.rejected("expected a list of")


@pytest.mark.parametrize(
    ("ring", "name", "key", "factor", "reason"),
    [
        (FIBONACCI, "F_inverse", (1, 1, 1, 1, 0, 0), 2, "rigidity fails"),
        (FIBONACCI, "F_inverse", (1, 1, 1, 1, 1, 1), 2, "an F-matrix does not have the inverse"),
        (FIBONACCI, "dimensions", 1, 0, "a dimension is zero"),
        (Z3, "dimensions", 1, zeta(3), "not that of the dual"),
        (FIBONACCI, "dimensions", 1, -1, "the pivotal condition fails"),
        (FIBONACCI, "R_inverse", (1, 1, 1), -1, "an R-symbol does not have the inverse"),
        (FIBONACCI, "norms", (1, 1, 1), -1, "a norm is not positive"),
        (FIBONACCI, "norms", (1, 1, 1), zeta(5), "a norm is not positive"),
        (FIBONACCI, "norms", (1, 1, 1), 2, "an F-matrix is not unitary"),
        (SU2_3, "norms", (1, 2, 1), 2, "an R-symbol is not unitary"),
    ],
)
def test_one_wrong_number(ring, name, key, factor, reason):
    Forgery("f_symbols", ring).multiply(name, key, factor).rejected(reason)


def test_unitary_means_positive_dimensions_too():
    forgery = Forgery("f_symbols", "quantum_group(A1, 1)")
    forgery.multiply("dimensions", 1, -1).scale("R", (1, 1, 0), -1)
    forgery.rejected("a dimension is not positive")
    forgery.value["norms"] = None
    assert "not unitary as a dimension is negative" in verdict(forgery.records).statement[0]
    forgery = Forgery("f_symbols")
    forgery.value["norms"] = None
    assert "not shown to be unitary" in verdict(forgery.records).statement[0]


@pytest.mark.parametrize("exponent", [-250, 3000])
def test_an_extreme_gauge_is_reported_in_the_same_unitary_one(exponent):
    forgery, scale = Forgery("f_symbols"), Cyclotomic.of(2) ** (exponent // 2)
    expected = reported_value(forgery.records[0]["question"], forgery.value)["F"]
    forgery.scale("F", (1, 1, 1, 1, 0, 1), scale**2).scale("F", (1, 1, 1, 1, 1, 0), scale**-2)
    forgery.multiply("norms", (1, 1, 1), scale**-2)
    accepted = verdict(forgery.records)
    assert reported_value(accepted.question, accepted.value)["F"] == [pytest.approx(row) for row in expected]


def test_each_hexagon_is_checked():
    Forgery("f_symbols").scale("R", (1, 1, 1), -1).rejected("a hexagon fails")
    one_sided = Forgery("f_symbols", Z3)
    for b in range(3):
        one_sided.scale("R", (1, b, (1 + b) % 3), zeta(3) ** b)
    one_sided.rejected("an inverse hexagon fails")


@pytest.mark.parametrize(
    ("declared", "stated", "reason"),
    [
        ("3/5", "2/5", "a twist is not as given"),
        (None, "7/5", "a twist is not as given"),
        ("3/5", "3/5", "a twist is not that of the R-symbols"),
        ("3/7", "3/7", "the field lacks a root of unity"),
    ],
)
def test_wrong_twists(declared, stated, reason):
    forgery = Forgery("f_symbols")
    forgery.ring["twists"][1], forgery.value["braiding"]["twists"][1] = declared, stated
    forgery.rejected(reason)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"F": [[1, 1, 1, 0, 1, 1, [1, -1]]]}, "a symbol is not as given"),
        ({"F": [[1, 1, 1, 0, 0, 0, [1, 1]]]}, "do not allow a given symbol"),
        ({"P": [[1, [1, -1]]]}, "a symbol is not as given"),
        ({"R": [[1, 1, 0, [1, 1]]]}, "a symbol is not as given"),
        ({"field": 7, "F": [[1, 1, 1, 0, 1, 1, [1, 1]]]}, "the field does not contain"),
    ],
)
def test_a_solution_with_other_symbols_than_those_given(changes, reason):
    forgery = Forgery("f_symbols")
    forgery.ring["given"].update(changes)
    forgery.rejected(reason)


def test_a_solution_cannot_be_passed_off_as_something_else():
    forgery = Forgery("f_symbols")
    forgery.value["solvable"] = False
    forgery.rejected("the equations are solvable")
    forgery = Forgery("f_symbols")
    forgery.value["braiding"] = None
    forgery.rejected("not what the header states")
    forgery = Forgery("f_symbols")
    forgery.ring["rules"][-1][-1] = 2
    forgery.rejected("expected a list of")


@pytest.mark.parametrize(
    ("entries", "decimal", "reason"),
    [
        (GOLDEN, False, "break no equation"),
        (GOLDEN + "; R[t,t,1] = zeta(5)^3; R[t,t,t] = zeta(10)^3", False, "break no equation"),
        ("F[t,t,t,1] = 1", False, "not all given exactly"),
        (GOLDEN, True, "not all given exactly"),
    ],
)
def test_false_refutations(entries, decimal, reason):
    ring = honest(RULES.format(entries) + "compute c: f_symbols(X)")[1][1]
    ring["given"]["decimal"] = decimal
    wrong_inverses = [[*key, [1, 2]] for *key, _ in ring["given"]["R"]]
    body = [["fusion_ring", ring], ["given_symbols_fail", 2, True, wrong_inverses], ["end", 3]]
    question = {"query": "f_symbols", "fusion": ring, "braided": True}
    assert_rejected([header(question, {"solvable": False, "failure": "a pentagon"}), *body], reason)


@pytest.mark.parametrize(
    ("ring", "name", "key", "factor", "reason"),
    [
        (FIBONACCI, "d", 1, 2, "the dimensions do not multiply"),
        ("quantum_group(D4, 1)", "d", 3, -1, "the dimensions do not multiply"),
        (FIBONACCI, "R_traces", (0, 0, 0), -1, "a trace of R is wrong"),
    ],
)
def test_wrong_modular_numbers(ring, name, key, factor, reason):
    Forgery("modular_data", ring).multiply(name, key, factor).rejected(reason)


def test_dimensions_must_be_a_real_character():
    Forgery("modular_data").multiply("d", 0, 2).multiply("d", 1, 2).rejected("the dimensions do not multiply")
    complex_ones = Forgery("modular_data", Z3).multiply("d", 1, zeta(3)).multiply("d", 2, zeta(3) ** 2)
    complex_ones.rejected("not its dual's")


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"positive": False}, "wrong about positivity"),
        ({"modular": False}, "wrong about modularity"),
        ({"twists": None, "S": []}, "the twists are given"),
        ({"S": [[0, 1], [1, 0]]}, "the S-matrix is not that of the twists"),
        ({"central_charge": "54/5"}, "the central charge is not as given"),
    ],
)
def test_wrong_modular_values(changes, reason):
    forgery = Forgery("modular_data")
    forgery.value.update(changes)
    forgery.rejected(reason)


def test_a_wrong_central_charge_that_the_ring_declares():
    forgery = Forgery("modular_data")
    forgery.ring["central_charge"] = forgery.value["central_charge"] = "34/5"
    forgery.rejected("the Gauss sum has another phase")


@pytest.mark.parametrize(
    ("twists", "reason"),
    [([0, "1/3", "2/3"], "duals differ in twist"), (["1/3"] * 3, "the unit has a twist")],
)
def test_impossible_twists(twists, reason):
    forgery = Forgery("modular_data", Z3)
    forgery.ring["twists"] = forgery.value["twists"] = twists
    forgery.rejected(reason)


def test_dimensions_alone_are_the_positive_ones():
    forgery = Forgery("modular_data").multiply("d", 1, -((zeta(5) + zeta(5) ** 4) ** 2))
    forgery.ring["twists"][1] = None
    forgery.value.update(twists=None, S=[], positive=False, modular=None, central_charge=None, R_traces=[])
    forgery.rejected("without twists the dimensions must be positive")
    forgery.value.update(d=Forgery("modular_data").value["d"], positive=True)
    accepted = verdict(forgery.records)
    assert reported_value(accepted.question, accepted.value)["conformal_weights"] is None


def test_large_fields_are_metered():
    assert_rejected(ring_alone(Z2, 2, given={**NO_SYMBOLS, "field": 997}), "the limit work", work=100_000)
    forgery = Forgery("f_symbols")
    forgery.value.update(field=997, numbers=[])
    assert_rejected(forgery.records, "the limit work", work=100_000)


def degenerate():
    return Forgery("modular_data", "X", "fusion X { labels 1, g; rule g * g = 1; twist g = 1/2 }\n")


def test_an_s_matrix_of_the_twists_that_breaks_verlinde():
    forgery = degenerate()
    forgery.ring["twists"] = forgery.value["twists"] = [0, "1/8"]
    forgery.value.update(field=8, numbers=[[1, 1], [1, 0, 0, -1]], S=[[0, 0], [0, 1]])
    forgery.rejected("the Verlinde formula fails")


def test_degenerate_data_have_no_central_charge_and_cite_nothing():
    forgery = degenerate()
    forgery.value["central_charge"] = 0
    forgery.rejected("the data are not modular")
    forgery = degenerate()
    forgery.records[-2][3] = 2
    forgery.rejected("no solution is needed")


def test_derived_twists_need_their_own_solution():
    forgery = Forgery("modular_data", "X", RULES.format(""))
    forgery.value["twists"][1] = "3/5"
    forgery.rejected("the solution has other data")
    forgery = Forgery("modular_data", "X", RULES.format(""))
    forgery.records[2][2]["braiding"] = None
    forgery.rejected("record 3 states another fact")


def braids():
    return honest(f"compute c: braid_generators({FIBONACCI}, [1,0], [1,0], 3)")


def test_matrices_that_f_and_r_do_not_define():
    records = braids()
    records[0]["value"]["matrices"].reverse()  # these satisfy the braid relation too
    assert_rejected(records, "not what the header states")


def test_braids_from_the_solution_of_another_ring():
    first, ring, solution, rule, _ = braids()
    other = ["fusion_ring", {**ring[1], "twists": [0, "3/5"]}]
    assert_rejected(
        [first, ring, solution, other, [rule[0], 4, *rule[2:]], ["end", 5]], "states another fact"
    )


def test_the_braid_relations_are_multiplied_out_even_for_an_assumed_solution():
    records, forgery = braids(), Forgery("f_symbols").scale("R", (1, 1, 1), -1)
    records[0]["assumes"] = [
        {"name": "f", "question": forgery.records[0]["question"], "value": forgery.value}
    ]
    records[2] = ["assume", "f"]
    assert_rejected(records, "a braid relation fails")


def test_generators_are_read_only_from_their_own_fact():
    with pytest.raises(Rejected, match="another fact"):
        read_generators(Fact({"query": "image"}, braids()[0]["value"]))


def decimals():
    f = "F[t,t,t,1] = 1; F[t,t,t,t] = [[0.618, 0.786], [0.786, -0.618]]"
    r = "R[t,t,1] = -0.809 - 0.588 zeta(4); R[t,t,t] = -0.309 + 0.951 zeta(4)"
    records = honest(RULES.format(f"{f}; {r}") + "compute c: residuals(X, 0.01)")
    records[0]["question"]["fusion"] = records[1][1]
    return records, records[1][1]["given"]


def test_residuals_are_bounded_and_cannot_be_understated():
    records, _ = decimals()
    assert records[0]["value"]["unitarity"] == "3e-4"  # 1 - 0.618^2 - 0.786^2 = 0.00028
    records[0]["value"]["bound"] = "1e-9"
    assert_rejected(records, "not what the header states")


@pytest.mark.parametrize(("name", "reason"), [("F", "not all given"), ("R", "an R-symbol is missing")])
def test_residuals_with_a_dropped_entry(name, reason):
    records, symbols = decimals()
    symbols[name].pop()
    assert_rejected(records, reason)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"P": [[0, [1, 1]]]}, "a pivotal coefficient is missing"),
        ({"P": [[0, [1]], [1, [1]]]}, "a pivotal coefficient is 0"),
        (
            {"R": [[*key, [1]] for key in ([0, 0, 0], [0, 1, 1], [1, 0, 1], [1, 1, 0], [1, 1, 1])]},
            "is singular",
        ),
    ],
)
def test_residuals_of_degenerate_tables(changes, reason):
    records, symbols = decimals()
    symbols.update(changes)
    assert_rejected(records, reason)


def test_a_solution_is_unitary_only_with_norms():
    records = honest(f"compute c: f_symbols({FIBONACCI}, unitary = true)")
    records[0]["value"]["norms"] = records[2][2]["norms"] = None
    assert_rejected(records, "not shown to be unitary")
    records = braids()
    assert_rejected([*records[:-1], ["unitary_symbols", 4], ["end", 5]], "states another fact")


REP_A4 = "fusion X { labels 1, a, b, v; rule a a = b; rule a b = 1; rule b b = a; rule a v = v; rule b v = v"
REP_A4 += "; rule v v = 1 + a + b + 2 v }\n"


def test_with_multiplicities_every_matrix_is_checked():
    keys = Forgery("f_symbols", "X", REP_A4).f_keys
    for key in (key for key in keys if key[:6] == (3,) * 6):
        forgery = Forgery("f_symbols", "X", REP_A4)
        if forgery.value["numbers"][forgery.value["F"][keys.index(key)]] != [1]:
            with pytest.raises(Rejected):
                verdict(forgery.scale("F", key, -1).records)
    swapped = Forgery("f_symbols", "X", REP_A4)
    positions, first = swapped.value["F"], keys.index((0, 3, 3, 3, 3, 3, 0, 0, 0, 0))
    positions[first + 1] = positions[first]
    swapped.rejected("with the unit is not 1")


def test_pentagons_that_start_with_no_generator_follow_from_the_others():
    """On Z/4, a wrong F[a,b,c] with a > 1 breaks a pentagon that starts with 1, the only generator."""
    forgery = Forgery("f_symbols", "quantum_group(A3, 1)")
    assert Ring(forgery.ring).generators(as_algebra=False) == [1]
    for key in (key for key in forgery.f_keys if key[0] > 1 and 0 not in key[:4]):
        with pytest.raises(Rejected, match=r"a pentagon fails|rigidity|pivotal"):
            verdict(Forgery("f_symbols", "quantum_group(A3, 1)").scale("F", key, -1).records)


def model(matrices):
    return honest(f"monoid F {{ generators a, b }}\nmodel M of F = {matrices}\ncompute c: image_order(M)")


SYMMETRIC = "[[[0, 1, 0], [0, 0, 1], [1, 0, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, 1]]]"


def test_an_incomplete_chain_cannot_understate_the_order():
    records = model(SYMMETRIC)
    records[0]["value"], records[-2][2] = 3, []
    assert_rejected(records, "do not generate a stabiliser")


def test_a_singular_matrix_is_not_counted_as_a_permutation():
    records = model("[[[0, 1], [1, 0]], identity(2)]")
    records[0]["question"]["model"]["matrices"][1][1] = records[2][2]["matrices"][1][1] = [[0, [1, 1]]]
    assert_rejected(records, "a matrix is not invertible")


@pytest.mark.parametrize("word", [[], [0], [0, 1]])
def test_a_finite_image_is_not_infinite(word):
    records = model(SYMMETRIC)
    records[0]["value"], records[-2] = "infinite", ["infinite_image", 3, word]
    assert_rejected(records, "may have finite order")


def test_an_endless_orbit_meets_a_limit():
    records = model("[2, 1]")
    records[0]["value"], records[-2] = 1, ["finite_image", 3, []]
    assert_rejected(records, "the limit memory", memory=10_000)


def test_a_large_basis_is_counted_before_it_is_built():
    records = honest("monoid T { }\nmodel M of T = []\ncompute c: image_order(M)")
    records[2][2]["dimension"] = 50_000
    assert_rejected(records, "the limit memory", memory=100_000)


coefficients = st.lists(st.integers(-9, 9), max_size=8)


@given(st.sampled_from([1, 2, 5, 12, 21]), coefficients, coefficients, st.integers(1, 6))
def test_residues_and_signs_agree_with_the_field(order, first, second, denominator):
    field = Field(order)
    x, y = field.number(denominator, first), field.number(1, second)
    xy = field.multiply(x, y)
    residues = Residues(field, [x, y, xy], 2, 2)
    assert residues.equal(residues.of[x] * residues.of[y], residues.of[xy])
    assert residues.equal(residues.of[x] * residues.of[y], 0) is (xy == ZERO)
    value = complex(Cyclotomic.from_json(order, list(x)))
    assert abs(complex(*approximate(field, x, 60)) / 2**60 - value) < 1e-12
    assert is_positive(field, x) is (abs(value.imag) < 1e-12 < value.real)


def test_the_sign_of_a_tiny_number():
    tiny = (zeta(5) + zeta(5) ** 4) ** 400
    assert [is_positive(Field(5), tuple(x.to_json())) for x in (tiny, -tiny)] == [True, False]


def test_numbers_too_large_to_work_with_meet_a_limit():
    with pytest.raises(Rejected, match="more than 16384 bits"):
        is_positive(Field(5), (1, 1 << 20_000))
    with pytest.raises(Rejected, match="too large"):
        Residues(Field(997), [(1, 1 << 1000)], 3, 2)
