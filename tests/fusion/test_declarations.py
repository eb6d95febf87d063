"""What users write about fusion rings, rightly and wrongly, and tables of symbols."""

import pytest
from harness import input_error, prove, run, values

import relcert
from relcert.api.fusion import write_tables

FIBONACCI = "fusion X {{ labels one, tau; rule tau * tau = one + tau; {} }}"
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
        (THREE.format("rule a * b = a; rule b * a = b"), "b * a is already a"),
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
        ("fusion X { labels 1, t; rule t * t = 1 + 2 t; R[t,t,t] = 1 }", "only for multiplicity-free rules"),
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


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certs")
    return relcert.loads("compute f: f_symbols(quantum_group(A2, 2))").prove(folder)[0].certificate


@pytest.fixture
def tables(certificate, tmp_path):
    write_tables(certificate, tmp_path / "Ring", short=True)
    return tmp_path / "Ring"


def edit(file, change):
    file.write_text("\n".join(change(file.read_text().splitlines())))


def test_tables_of_both_forms_are_read_back_with_a_bound(certificate, tables, tmp_path):
    long = tmp_path / "long/Ring"
    assert run("tables", certificate, long).returncode == 0
    assert [len((long / f"{name}.txt").read_text().split("\n")[0].split()) for name in "FR"] == [12, 7]
    text = relcert.convert(tables)
    assert relcert.convert(long) == text
    results = prove(text + "prove fine: residuals(Ring, 1e-30)\ncompute exact: f_symbols(Ring)")
    assert [result.status for result in results.values()] == ["proved", "refuted", "proved"]
    assert results["residuals"].value["exact"] is False
    assert 0 < results["residuals"].value["bound"] < 1e-14
    assert results["exact"].value["twists"] == ["0", "4/15", "4/15", "2/3", "3/5", "2/3"]


def test_tables_as_people_save_them(tables):
    expected = relcert.convert(tables)
    (tables / "Nabc.txt").unlink()
    (tables / "README").write_text("2 tables follow, of 6 labels.\n")
    edit(tables / "F.txt", lambda rows: ["a,b,c,d,e,f,Re,Im", *(row.replace(" ", ",") for row in rows[::-1])])
    (tables / "hexsol.dat").write_text((tables / "R.txt").read_text().replace(" ", "\t"), "utf-16")
    (tables / "R.txt").unlink()
    assert relcert.convert(tables) == expected


def test_a_missing_row_is_a_zero_that_the_bound_exposes(tables):
    edit(tables / "F.txt", lambda rows: rows[:-1])
    assert prove(relcert.convert(tables))["residuals"].status == "refuted"


@pytest.mark.parametrize(
    ("name", "row", "message"),
    [
        ("F", "1 1 1 1 1 1 x 0", "this is not a number"),
        ("F", "1 1 1 1 1 1 1", "this row has 7 columns"),
        ("F", "0 1 1 1 1 1 1 0", "a label is an integer from 1"),
        ("F", "1 1 1 1 1 1 2 0", "line 1 has the same labels and another value"),
        ("F", "1 1 1 2 1 1 1 0", "do not allow these labels"),
        ("Nabc", "2 3 2 1", "2 * 3 is not 3 * 2"),
        ("Nabc", "2 2 2 2", "only for multiplicity-free rules"),
    ],
)
def test_bad_rows_are_named(tables, name, row, message):
    edit(tables / f"{name}.txt", lambda rows: [*rows, row])
    with pytest.raises(relcert.InputError) as caught:
        relcert.convert(tables)
    assert message in caught.value.message
    assert caught.value.span.text.splitlines()[caught.value.span.line - 1] == row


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
