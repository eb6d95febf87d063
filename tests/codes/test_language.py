"""Declaring codes, the mistakes that are named, and the drawings."""

from xml.etree import ElementTree

import pytest
from harness import certificate, input_error, prove, run

from relcert import InputError, RejectedError
from relcert.api.codes import draw_code
from relcert.display.lattices import DRAWINGS
from relcert.grammar.elaborate import load_text
from relcert.prover.table import VOCABULARY

SVG = "{http://www.w3.org/2000/svg}"


def stabilizers(text):
    return load_text(text, "", VOCABULARY).declared["C"].stabilizers


@pytest.mark.parametrize(
    "text",
    [
        "code C over Z_4 { stabilizer [(x - 1)/x, 1 - 1/y | 0, 0]; stabilizer [0, 0 | 1 + 3y, -1 + x] }",
        """let f = 1 - x
           code C over 4
           { let g = 1 - y; stabilizer [bar(f), bar(g) | 0, 0]; stabilizer [0, 0 | g, -f] }""",
        """code C over 4 {
             qudits 2
             stabilizer X[0,0,0] X[1,0,0] (X[0,-1,0] * X[1,0,-1])^-1
             stabilizer Z[0,0,0] Z[0,0,1]^3 Z[1,1,0] Z[1,0,0]^-1
           }""",
        """code C over 4 {
             qudits h, v
             stabilizer star: X[h,0,0] X[v,0,0] X[h,-1,0]^-1 X[v,0,-1]^-1
             stabilizer plaquette: [0, 0 | 1 - y, x - 1]
           }""",
        'use "codes"; code C = QuditBicycle(4, 1 - x^-1, y^-1 (y - 1))',
    ],
)
def test_ways_to_write_the_toric_code(text):
    assert stabilizers(text) == stabilizers('use "codes"; code C = Toric(4)')


def test_one_qubit_needs_no_number_and_may_have_y():
    at_sites = stabilizers("code C { qudits 1; stabilizer Y[0,0] Y[1,0] }")
    assert at_sites == stabilizers("code C { stabilizer [1 + x | 1 + x] }")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "code C { stabilizer [1 + x^-1, 1 + y^-1 | 0, 0]; stabilizer [0, 0 | 1 + y^-1, 1 + x^-1] }",
            "S2 does not commute with S1 shifted by (1, 0), that is by x",
        ),
        (
            "code C over 4 { stabilizer A: [1 - 1/x, 1 - 1/y | 0, 0]; stabilizer B: [0, 0 | 1 + y, 1 + x] }",
            "B does not commute with A shifted by (0, 0)",
        ),
        ("code C { stabilizer [1 | y^2] }", "S1 does not commute with S1 shifted by (0, 2)"),
        ("code C { qudits 2; stabilizer [1 | 0] }", "expected 2 X part(s)"),
        ("code C { stabilizer [1, 0] }", "a `|` is missing"),
        ("code C { stabilizer [1/2 | 0] }", "found a fraction"),
        ("code C { stabilizer [(1 + x)^-1 | 0] }", "`1 + x` has no inverse"),
        ("code C { stabilizer [x^(10^9) | 0] }", "larger than the limit"),
        ("code C { stabilizer [w | 0] }", "`w` is not declared"),
        ("code C { stabilizer [1 + xy^2 | 0] }", "write the product as `x y`"),
        ("code C { stabilizer X[0,0,0] }", "need the number of qudits"),
        ("code C { qudits 2; stabilizer X[2,0,0] }", "there is no qudit 2"),
        ("code C { qudits 2; stabilizer X[0,0] }", "expected X[qudit, i, j]"),
        ("code C { qudits 1; stabilizer X[0,0] + Z[0,0] }", "is not a Pauli operator"),
        ("code C over 3 { qudits 1; stabilizer Y[0,0] }", "Y is for qubits"),
        ("code C { qudits 1; qudits 1 }", "is given once"),
        ("code C { qudits x, y }", "names but x and y"),
        ("code C { qudits 1 }", "has no stabilizers"),
        ("code C over Z { stabilizer [1 | 0] }", "the dimension of a qudit"),
        ('use "codes"; compute c: code_space(Gross, [1, 2], [2, 4])', "parallel"),
        ('use "codes"; compute c: code_space(Gross, 0, 3)', "expected a positive length"),
    ],
)
def test_mistakes_are_named(text, message):
    assert message in str(input_error(text))


@pytest.mark.parametrize(
    ("claim", "reason"),
    [
        ("code_space(DoubleSemion, 500, 500)", "too large for elimination"),
        ("topological_order(BivariateBicycle(1 + x^9000, 1 + y^9000))", "outgrew the largest frame"),
        ("topological_order(BivariateBicycle(1 + x^50, 1 + y^50))", "more generators than the limit"),
    ],
)
def test_limits_leave_a_claim_unknown(claim, reason):
    result = prove(f'use "codes"; compute c: {claim}')["c"]
    assert result.status == "unknown"
    assert reason in result.reason


def test_the_toric_code_is_drawn_with_straight_strings():
    header = certificate('use "codes"; compute c: topological_order(Toric(2))')[0]
    drawn = dict(DRAWINGS["topological_order"](header["question"], header["value"]))
    letters = {
        caption: list(ElementTree.fromstring(svg).iter(f"{SVG}text")) for caption, svg in drawn.items()
    }
    assert [letter.text for letter in letters["stabilizer star"]] == ["X"] * 4
    assert [letter.text for letter in letters["e1, 4 steps right"]] == ["Z"] * 4
    assert len({letter.get("y") for letter in letters["e1, 4 steps right"]}) == 1
    assert len({letter.get("x") for letter in letters["m1, 4 steps down"]}) == 1


def test_drawing_a_certificate(tmp_path):
    text = 'use "codes"; compute c: topological_order(Example2); compute m: smith([[1]])'
    results = prove(text, directory=tmp_path)
    assert run("draw", results["c"].certificate, "-o", tmp_path / "c.svg").returncode == 0
    texts = [node.text for node in ElementTree.parse(tmp_path / "c.svg").iter(f"{SVG}text")]
    assert "commutes, but is no stabilizer" in texts
    (tmp_path / "cut.cert").write_text(results["c"].certificate.read_text()[:-12])
    for file, message in [
        ("m.cert", "not about a code"),
        ("cut.cert", "rejected"),
        ("no.cert", "there is no"),
    ]:
        with pytest.raises(RejectedError if message == "rejected" else InputError, match=message):
            draw_code(tmp_path / file)


def test_a_far_off_stabilizer_is_drawn_at_full_size():
    header = certificate("code C { stabilizer [0 | x^200 (1 + y)] }; compute c: topological_order(C)")[0]
    caption, svg = DRAWINGS["topological_order"](header["question"], header["value"])[0]
    assert caption == "stabilizer S1, from the cell (200, 0)"
    assert "scale(1)" in svg
