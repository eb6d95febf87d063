"""Text that has a meaning, but perhaps not its author's."""

import pytest
from harness import ROOT, run

import relcert

pytestmark = pytest.mark.filterwarnings("ignore::relcert.InputWarning")

G = "group G { generators a, b, s[1], s[2], s[3] }\nmonoid M { generators x }\n"

DOUBTFUL = [
    ("model R of M { x = 1/2 sqrt(2) }", "divides by the whole product", "`1/(2 sqrt(2))`"),
    ("model R of M { x = 1/2 sqrt(2) }", "`2 sqrt(2)`", "`(1/2) sqrt(2)`"),
    ("let q = 2; model R of M { x = 1/q (1 + q) }", "`q (1 + q)`", "`(1/q) (1 + q)`"),
    ("let q = 2; model R of M { x = 1/-q q }", "`-q q`", "`(1/-q) q`"),
    ("let q = 2; prove c in G: a^(8 // 2 q) = 1", "divides by the whole", "`(8//2) q`"),
    ("model R of M { x = 2^1/2 }", "divides the power", "sqrt"),
    ("prove c: jones(2, [1]) = 1/t t^2", "divides by the whole product", "`(1/t) t^2`"),
    ("prove c in G: a^(-1 % 3) = 1", "applies to the whole of `1 % 3`", "`(-1) % 3`"),
    ("prove c in G: a^(-7 // 2 + 1) = 1", "the minus sign", "`-(7 // 2)`"),
    ("model R of M { x = (12)(34) }", "the number 408, and no permutation", "commas"),
    ("prove c in G: [s[j] for j in 3..1] = 1", "`3..1` is always empty", "`3 downto 1`"),
    ("prove c in G: [s[j] for j in 1 downto 3] = 1", "is always empty", "`1..3`"),
    ("let n = 2; prove c in G: [s[j] for j in n..1] = 1", "is always empty", "`n downto 1`"),
    ("prove c in G: [s[j] for j in k..1] = 1 for k in 1..3", "is empty when k is above 1", "downto"),
    ("prove c in G: [s[j] for j in k+1..k] = 1 for k in 1..3", "is always empty", ""),
    ("group H { generators t[1]; relation t[j] = 1 for j in 3..1 }", "is always empty", ""),
    ("group H(n) { generators t[j] for j in n-1..1 }; compute c: order(H(4))", "is empty when", ""),
    ("group H(n) { generators t[j] for j in n..1 }; prove c in H(n): 1 = 1", "is empty when", ""),
    ("prove c: order(G) = 1 for n in 1..3 where n > 3", "`c` has no instances", ""),
    ("prove c[n] in G: a = 1 for n in {}", "`c` has no instances", ""),
    ("let n = 5; group H { generators t; relation t^n = 1; let n = 2 }", "the outer `n`", "move"),
    ("let w = b; group H { generators a, b; relation w = 1; let w = a }", "the outer `w`", "move"),
    ("let n = 5; model R of M { x = n; let n = 2 }", "the outer `n`", "move"),
    ('use "symmetric"; compute c: order(Cyclic(2)); let Cyclic(n) = G', "the outer `Cyclic`", ""),
    ("let a = b b; prove c in G: a = 1", "the `a` of G, which hides the `let`", "another name"),
    ("prove c in G: a = 1 for a in 1..2", "not the `for` variable", "another name"),
    ("let a = 2; prove c in G: b^a = 1", "the number 2, though `a` is a generator", "conjugates"),
    ("prove c in G: a^(len({1, 1})) = 1", "repeated", "a list"),
    (
        'use "clifford_t"; use "clifford_cs"; prove s: sound(Gates)',
        'hides that of "clifford_t"',
        "`let Other = Gates`",
    ),
    ("prove c: smith([[2 -1]]) = [1]", "`2 -1` is one entry", "comma"),
    ("prove c: smith([[-2 +1]]) = [1]", "`-2 +1` is one entry", "comma"),
    ("let n = 2; group H { generators t; let n = 1 }; prove c in H: t^n = 1", "the file's `n`", "rename"),
]

PLAIN = [
    "prove c in G: a^((-1) % 3) = a^(-(1 % 3)) = a^(5 - 1 % 3) = a^(-4 / 2)",
    "prove c: smith([[2 - 1, 2-1, -1]]) = [1]",
    "model R of M { x = (1/2) sqrt(2) + sqrt(2)/2 + 1/(2 sqrt(2)) + 1/2 * 3 + zeta(8)^3/2 }",
    "let n = 1; prove c in G: [s[j] for j in 1..n-1] = 1",
    "prove c in G: s[j] = s[k] for j in 1..3, k in j+2..3",
    "group H { generators t[0], t[1]; relation t[j] = t[k] for j in 0..1, k in j+1..1 }",
    'use "symmetric"; compute c: order(Alternating(n)) for n in 1..2',
    "let n = 5; group H { generators t; let n = n + 1; relation t^n = 1 }",
    "let x = [[2]]; model R of M { x = x }; prove c in M: x = x",
    'use "clifford_t"; use "clifford_cs"; prove c in CliffordT: w = w',
    'use "symmetric"; use "symmetric"; compute c: order(Cyclic(2))',
    'use "symmetric"; let Cyclic(n) = G; compute c: order(Cyclic(2))',
]


@pytest.mark.parametrize(("text", "message", "hint"), DOUBTFUL, ids=[text[:60] for text, _, _ in DOUBTFUL])
def test_what_is_warned_of(text, message, hint):
    (warning,) = relcert.loads(G + text).warnings
    assert (message in warning.message, hint in warning.hint, warning.span.line) == (True, True, 3), warning
    with pytest.raises(relcert.InputError) as caught:
        relcert.loads(G + text, strict=True)
    assert str(caught.value) == str(warning).replace("warning:", "error:", 1)


@pytest.mark.parametrize("text", PLAIN, ids=lambda text: text[:60])
def test_what_is_not(text):
    assert [str(warning) for warning in relcert.loads(G + text).warnings] == []


def test_the_examples_have_no_warnings():
    paths = [*ROOT.glob("examples/*.rel"), *ROOT.glob("relcert/library/*.rel")]
    assert [str(warning) for path in paths for warning in relcert.load(path).warnings] == []


def test_a_library_that_hides_a_file_of_the_users(tmp_path):
    (tmp_path / "braid.rel").write_text("group Braid(n) { generators s; relation s^n = 1 }")
    (tmp_path / "main.rel").write_text('use "braid"\ncompute c: order(PositiveBraid(2))\nlet B = Braid(2)')
    assert relcert.load(tmp_path / "main.rel").warnings == []
    (tmp_path / "main.rel").write_text('use "braid"\ncompute c: order(Braid(2))')
    (warning,) = relcert.load(tmp_path / "main.rel").warnings
    assert (warning.span.line, "bundled library" in warning.message) == (2, True)
    (tmp_path / "main.rel").write_text(warning.hint.split("`")[1] + "\ncompute c: order(Braid(2))")
    assert relcert.load(tmp_path / "main.rel", strict=True).prove()["c"].value == 2


def test_a_used_file_that_declares_a_familys_parameter(tmp_path):
    (tmp_path / "sizes.rel").write_text("let n = 3")
    (tmp_path / "main.rel").write_text('use "braid"; use "sizes"; prove c in Braid(n): s[1] = s[1]')
    (warning,) = relcert.load(tmp_path / "main.rel").warnings
    assert "about Braid(3) alone" in warning.message


UNSOUND = """group C2 { generators a; relation a^2 = 1 }
model M of C2 { a = [[2]] }
prove faith: faithful(M)
group Z { generators t }
map f from C2 to Z { a = t }
prove emb: injective(f)
"""


def test_a_faithful_model_or_an_injective_map_that_breaks_a_relation(tmp_path):
    for _ in ("afresh", "from the stored certificates"):
        with pytest.warns(relcert.InputWarning) as caught:
            results = relcert.loads(UNSOUND).prove(tmp_path).require()
        assert [(w.message.span.line, "a^2 = 1" in w.message.message) for w in caught] == [
            (3, True),
            (6, True),
        ]
    assert all("this does not say that" in result.summary for result in results)


def test_the_commands_show_warnings_and_strict_makes_them_errors(tmp_path):
    (tmp_path / "s.rel").write_text(G + "prove c in G: [s[j] for j in 3..1] = 1")
    refused = run("prove", "s.rel", "--strict", cwd=tmp_path)
    assert (refused.returncode, refused.stdout, (tmp_path / "s.certs").exists()) == (2, "", False)
    assert "s.rel:3:30: error: the range `3..1`" in refused.stderr
    for command in ("prove", "replay"):
        passed = run(command, "s.rel", cwd=tmp_path)
        assert (passed.returncode, passed.stderr.count("s.rel:3:30: warning: the range")) == (0, 1)
    annotated = run("replay", "s.rel", "--strict", "--github", cwd=tmp_path)
    assert (annotated.returncode, "::error file=s.rel,line=3" in annotated.stdout) == (2, True)
