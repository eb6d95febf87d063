"""What users write about fusion rings, rightly and wrongly."""

import pytest
from fusion.census import S3
from harness import input_error, values

FIBONACCI = "fusion X {{ labels one, tau; rule tau * tau = one + tau; {} }}"
DOUBLE = "fusion X {{ labels 1, t; rule t * t = 1 + 2 t; {} }}"
THREE = "fusion X {{ labels one, a, b; {} }}"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fusion X { }", "X has no labels"),
        ("fusion X { labels a, a }", "the label `a` is declared twice"),
        ("fusion X { labels a b }", "a label is a name or an integer"),
        (THREE.format("rule a * a = one; rule b * b = one"), "no rule gives a * b"),
        (THREE.format("rule a * a = one; rule a * b = a; rule b * b = b"), "b has no dual"),
        (THREE.format("rule a * a = one; rule a * b = one; rule b * b = a"), "a has more than one dual"),
        (
            THREE.format("rule a*a = one; rule a*b = b; rule b*b = one"),
            "(a * b) * b = one, but a * (b * b) = a",
        ),
        (THREE.format("rule a * b = a; rule a * b = b"), "a * b is already a"),
        (THREE.format("rule one * a = b"), "one * a is already a"),
        (THREE.format("rule a = b"), "a rule gives the product of two labels"),
        (THREE.format("rule a * a = one - b"), "`one - b` is not a label of X"),
        (THREE.format("rule a * c = one"), "`c` is not a label of X"),
        (FIBONACCI.format("twist tau = -1"), "expected h"),
        (FIBONACCI.format("twist tau = 1 + zeta(5)"), "expected h"),
        (FIBONACCI.format("twist one = 1/2"), "the twist of one is already 0"),
        (FIBONACCI.format("G[tau] = 1"), "expected F[a,b,c,d,e,f]"),
        (FIBONACCI.format("F[tau,tau,tau,one,one,tau] = 1"), "do not allow F[tau, tau, tau, one, one, tau]"),
        (FIBONACCI.format("F[tau,tau,tau,tau] = 1"), "expected a matrix with the rows one, tau"),
        (FIBONACCI.format("R[tau,tau,one] = 0"), "expected a number other than 0"),
        (FIBONACCI.format("R[tau,tau,one] = 1; R[tau,tau,one] = 2"), "is given two values"),
        (FIBONACCI.format("R[tau,tau,one] = 0.3; R[tau,tau,tau] = zeta(5)"), "some symbols are decimals"),
        (FIBONACCI.format("") + "\nprove t: modular_data(X) = [0, 2/5]", "do not determine twists"),
        (FIBONACCI.format("") + "\nprove r: residuals(X)", "X has no decimal symbols"),
        (FIBONACCI.format("F[tau,tau,tau,one] = 1.0") + "\nprove r: residuals(X)", "X does not give F["),
        ("fusion X { labels 1, t; rule t * t = 1 + 2 t; R[t,t,t] = 1 }", "expected a matrix with 2 rows"),
        (DOUBLE.format("F[t,t,t,t,t,t] = 1"), "a label has several copies here"),
        (DOUBLE.format("F[t,t,t,t,t,t,1,1,3,1] = 1"), "do not allow F[t, t, t, t, t, t, 1, 1, 3, 1]"),
        (DOUBLE.format("R[t,t,t] = [[1, 1], [1, 1]]"), "this R-matrix has no inverse"),
        (FIBONACCI.format("P[tau] = 1"), "so give F[tau, tau, tau, tau, one, one] too"),
        (FIBONACCI.format("P[tau] = 0"), "expected a number other than 0"),
        (S3.replace("}", "twist g[1] = 1/2 }"), "so no twists"),
        (S3.replace("}", "R[g[1],g[1],g[0]] = 1 }"), "have no braiding"),
        (S3.replace("in 0..5\n}", "in 0..5 where i <= j\n}"), "not associative"),
        ("fusion X = 3", "`3` is an integer"),
        ("fusion X = quantum_group(E9, 1)", "there is no simple Lie algebra E9"),
        ("fusion X = quantum_group(SU2, 1)", "`SU2` is not a Lie type"),
        ("fusion X = quantum_group(A1, 0)", "at least 1"),
        ("fusion X = quantum_group(A5, 1000000000)", "more labels than the limit"),
        ("fusion X = quantum_group(A1, 2, labels = [a, b])", "expected 3 names, found 2"),
        ("compute b: braid_generators(quantum_group(A1, 2), [3], [0], 3)", "`[3]` is not a label"),
    ],
)
def test_mistakes_are_named(text, message):
    error = input_error(text)
    assert message in error.message
    assert error.span is not None


def test_labels_by_name_by_weight_and_by_abbreviation():
    found = values("""
        fusion Q = quantum_group("A1", 4, labels = [one, X, Y, X', Z])
        let spin = [1]
        prove named: braid_generators(Q, X, Y, 4) = 3
        prove weights: braid_generators(Q, spin, [1 + 1], strands = 4) = 3
        compute each[k]: braid_generators(Q, X', [2 k], 4) for k in 0..2
    """)
    assert found["named"] == found["weights"]
    assert [found[f"each[{k}]"]["dimension"] for k in range(3)] == [2, 3, 1]


def test_a_lie_type_is_not_hidden_by_a_declaration_of_that_name():
    found = values("""
        group A2 { generators a }
        fusion G2 = quantum_group(G2, 1)
        let kind = "A4"
        compute beside_a_group: modular_data(quantum_group(A2, 1))
        compute its_own_name: modular_data(G2)
        compute by_variable: modular_data(quantum_group(kind, 1))
    """)
    assert [value["rank"] for value in found.values()] == [3, 2, 5]
