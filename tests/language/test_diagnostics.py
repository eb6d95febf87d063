"""Common mistakes, and what the user is told."""

import pytest
from harness import input_error
from hypothesis import given, settings
from hypothesis import strategies as st

import relcert

G = "group G { generators a, b }\nmonoid M { generators x }\n"

MISTAKES = [
    ("grup H { }", "unexpected `grup`", "did you mean `group`?"),
    ("group H { generator a }", "unexpected `generator`", "did you mean `generators`?"),
    ("group H { generators a b }", "unexpected `b`", "separated by commas"),
    ("group H { generators a, a }", "declared twice", ""),
    ("group H { generators a", "this `{` is never closed", "`}`"),
    ("group H { generators a; relation (a = 1 }", "this `(` is never closed", "`)`"),
    ("group H { generators a; relation a) = 1 }", "this `)` closes nothing", ""),
    ("group H { generators a; relation a^2 }", "a relation is an equation", "`a^2 = 1`"),
    ("group H { generators a; relation a**2 = 1 }", "unexpected `*`", "`^`"),
    ("group H { generators a; relation a = 1, a = 1 }", "unexpected `,`", "a line of its own"),
    ("group H { generators a; let w = w a }", "`w` is not a generator of H", ""),
    ("group G { }", "`G` is already declared", ""),
    ("prove in G: a = b", "unexpected `G`", "a name and a colon"),
    ("prove c in G a = b", "unexpected `a`", "a name and a colon"),
    ("prove c: a = b", "expected a query", "`in NAME`"),
    ("prove c in G: a =", "ends too soon", "expected a word"),
    ("prove c in G: a == b", "unexpected `=`", "single `=`"),
    ("prove c in G: ab = b", "`ab` is not a generator of G", "did you mean `a b`?"),
    ("prove c in G: a + b = 1", "is not a word", ""),
    ("prove c in G: a 2 = 1", "`2` is not a word", ""),
    ("prove c in g: a = b", "`g` is not declared", "did you mean `G`?"),
    ("prove c in M: x^-1 = x", "M is a monoid", "only groups"),
    ("prove c in G: a = a; prove c in G: b = b", "already a claim", ":3"),
    ("prove c in G: a^j = 1 for j in 2..1", "no instances", ""),
    ("prove c in G: a = b by knuth_bendx", "is not a tactic", "did you mean `knuth_bendix`?"),
    ("prove c in G: a = b \x07", "U+0007", ""),
    ("compute c: ordr(G)", "is not a query", "did you mean `order`?"),
    ("compute c: growth(G, 1, 1)", "too many arguments", ""),
    ("compute c: growth(G)", "needs its argument `length`", ""),
    ("compute c: growth(G, -1)", "at least 0", ""),
    ("compute c: order(G) = 2", "`compute` finds the whole value", "`prove`"),
    ("compute c: sound(G)", "`G` is a presentation", "expected a model"),
    ("assume c: order(G)", "gives the whole value", ""),
    ('use "symetric"', "no library or file", "did you mean `symmetric`?"),
    ('use "symmetric"; compute c: order(Cyclic)', "needs arguments", "Cyclic(n)"),
    ("model R of G { a = [[1]] }", "no value is given for b", ""),
    ("model R of G { a = [[1]]; b = [[0]] }", "has no inverse", ""),
    ("model R of G { a = [[1]]; b = identity(2) }", "has size 2", ""),
    ("model R of M { x = [[1, 0], [1]] }", "row 2 has length 1", ""),
    ("model R of M { x = [[1 0] [0 1]] }", "a comma or an operator is missing", ""),
    ("model R of M { x = [[i]] }", "`i` is not declared", "zeta(4)"),
    ("model R of M { x = [[1]] / (1 + zeta(2)) }", "division by zero", ""),
    ("model R of M { x = level([[2]], 2, 2) }", "lie in 0..1", ""),
    ("model R of M { x = sqrt(zeta(3)) }", "do not fit `sqrt`", "rational"),
    ("map f from G to M { a = x; b = x }", "the image of a^-1 must be given", ""),
    ("let n = n + 1; compute c: growth(G, n)", "in terms of itself", ""),
    ("prove c in G: a B = 1", "`B` is not a generator", "write `b^-1`"),
    ("prove c in G: a b' = 1", "`b'` is not a generator", "write `b^-1`"),
    ("prove c in G: abAB = 1", "`abAB` is not a generator", "write `a b a^-1 b^-1`"),
    ("prove c in M: X = 1", "`X` is not a generator", "a monoid has no inverses"),
    ("prove c in G: a = e", "`e` is not a generator", "the empty word is written 1"),
    ("prove c in G: (a, b) = 1", "is not a word", "[a, b]"),
    ("prove c in G: a^b^a = 1", "unexpected `^`", "parentheses"),
    ("prove c in M: x^x = 1", "M is a monoid", "conjugates"),
    ("prove c in G: a^q = 1", "`q` is not declared", ""),
    ("semigroup S { generators a }", "unexpected `semigroup`", "`monoid`"),
    ("model R of M { x = E(8) }", "`E` is not declared", "zeta(n)"),
    ("let p = 2; let q = 3; model R of M { x = pq }", "`pq` is not declared", "`p q`"),
    ("compute c: Size(G)", "is not a query", "did you mean `order`?"),
    ("prove c: order(G) = infinity", "`infinity` is not declared", "`infinite`"),
    ('F := FreeGroup("a", "b");;', "another system's language", "relcert convert"),
    ("// the free group", "unexpected `/`", "a comment starts with `#`"),
    ("prove c in G: a = 1 // it's trivial", "is not a word", "a comment starts with `#`"),
    ("prove c: order(G) = 60 // known", "`known` is not declared", "a comment starts with `#`"),
    ("compute c: order(Braid(3))", "`Braid` is not declared", '`use "braid"`'),
    ("compute c: order(<a | a^2<)", "unexpected `<`", "<a, b | a^2, b^3>"),
    ("compute c: order(<a | b^2>)", "`b` is not a generator", "its generators are a"),
    ("model R of M { x = (1, 2, 1) }", "lists a point twice", ""),
    ("model R of M { x = (0, 1) }", "at least 1", ""),
    ("model R of G { a = identity(2); b = (1, 3) }", "moves the point 3", ""),
    ("prove c: order(G) >= 2", "cannot be compared by `>=`", "`=`"),
    ("prove c in G: a < b", "`<` belongs only in", ""),
    ("let w(k) = a^k; prove c in G: w(2) = 1", "has parameters", "`let w[k] ="),
    # Limits.
    ("model R of M { x = (1, 99999999) }", "rows", ""),
    ("prove c in G: a^999999999999 = 1", "too long", ""),
    ("prove c in G: ((a^1000)^1000)^1000 = 1", "too long", ""),
    ("prove c in G: a^(9^(9^9)) = 1", "larger than the limit", ""),
    ("prove c in G: a^" + "9" * 5000 + " = 1", "larger than the limit", ""),
    ("prove c in G: " + "(" * 5000 + "a" + ")" * 5000 + " = 1", "nested deeper", ""),
    ("prove c in G: a^" + "-" * 5000 + "1 = 1", "nested too deeply", ""),
    ("group H { generators a[j] for j in 0..999999999999 }", "more instances", ""),
    ("group H { generators a[j] for j, k, l in 0..999 }", "more instances", ""),
    ("model R of M { x = identity(99999999) }", "rows", ""),
    ("model R of M { x = zeta(99999999) }", "the limit is", ""),
    ("model R of M { x = [[1, 1], [1, 0]]^999999999999 }", "too large", ""),
]


@pytest.mark.parametrize(("text", "message", "hint"), MISTAKES, ids=[text[:50] for text, _, _ in MISTAKES])
def test_mistakes(text, message, hint):
    error = input_error(G + text)
    assert (message in error.message, hint in error.hint, error.span.line) == (True, True, 3), str(error)


def test_the_form_of_a_diagnostic(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "groups.rel").write_text("group A5 {\n  generators a, b\n  relation (a b c)^5 = 1\n}\n")
    with pytest.raises(relcert.InputError) as caught:
        relcert.load("groups.rel")
    assert str(caught.value).splitlines() == [
        "groups.rel:3:17: error: `c` is not a generator of A5",
        "  3 |   relation (a b c)^5 = 1",
        "    |                 ^ its generators are a, b",
    ]


def test_all_of_a_files_errors_are_reported_once_and_in_order():
    error = input_error("""group G {
          generators a, b
          relation a c = 1
          relation a^j = d for j in 1..9
        }
        prove depends in G: e = 1
        group H {
          generators x y
          relation x = = 1
        }
        compute depends_too: order(H)
        group K { generators k }
        prove c in K: k = j
        prove d in K k = 1
        compute e: order(L)
    """)
    assert [each.span.line for each in (error, *error.others)] == [3, 4, 8, 9, 13, 14, 15]
    assert str(error).count("error:") == 7


def test_a_file_of_nothing_but_errors_reports_only_so_many():
    for line in ("prove c in G: z = 1\n", "prove prove\n", "prove c in G: a^j = 1 for j in 0..9999999\n"):
        assert len(input_error(G + line * 1000).others) < 100


def test_a_hint_never_suggests_another_element():
    text = "group H { generators b, s[1], s[2] }\nprove c in H: %s = 1"
    assert [
        word for word in ("B", "b'", "s[3]", "S[1]") if "did you mean" in input_error(text % word).hint
    ] == []


def test_files_that_cannot_be_read(tmp_path):
    (tmp_path / "latin.rel").write_bytes(b"group G {\n generators \xe9\n}")
    (tmp_path / "loop.rel").write_text('use "loop.rel"')
    for name, message in [
        ("latin.rel", ":2:13: error: this is not UTF-8"),
        ("loop.rel", "in turn"),
        ("no", "cannot read"),
    ]:
        with pytest.raises(relcert.InputError, match=message):
            relcert.load(tmp_path / name)


VALID = (
    """use "symmetric" ; let k = 2
group H ( n ) { generators a [ j ] , b for j in 1 .. 1 ; let w = b ^ n ; relation r : w = 1 where n > 0 }
subgroup S of Cyclic ( 4 ) { a ^ k , a }
model R of Cyclic ( k ) { a = [ [ 0 , 1 ] , [ 1 , 0 ] ] * kron ( diag ( 1 , 1 ) ) / zeta ( 1 ) }
map f from Cyclic ( 2 ) to Cyclic ( 4 ) { a = a ^ 2 }
prove c in Symmetric ( n ) : s[ j ] ^ 2 = 1 for j in 1 .. n - 1 where distinct ( j , 2 ) by cases
prove d : order ( H ( 2 ) ) = 2 by knuth_bendix ( order = recursive , letters = [ b , a[ 1 ] ] )
""".replace("a [ j", "a[ j")
    .replace("\n", " \n ")
    .split(" ")
)


@settings(max_examples=400)
@given(st.lists(st.tuples(st.integers(0, len(VALID) - 1), st.sampled_from(["", *VALID])), max_size=2))
def test_a_damaged_spec_loads_or_is_told_where(edits):
    tokens = VALID.copy()
    for position, token in edits:
        tokens[position] = token
    try:
        assert relcert.loads(" ".join(tokens)).claims is not None
    except relcert.InputError as error:
        assert edits
        assert error.span is not None
