"""What `.rel` text means."""

import codecs

import pytest
from harness import prove, values

import relcert

CLEAN = """# Ω is a group.
group Ω {
  generators α, b
  relation α^2 = 1
  relation b^-3 = 1
  relation (α b)^5 = 1
}
prove c in Ω: α b^-1 = b α
"""


def declared(text, name):
    return relcert.loads(text)._data.declared[name]


def question(spec):
    return spec._data.claims[0].question


def relations(text, name="G"):
    presentation = declared(text, name)
    return [(label, *map(presentation.spell, sides)) for label, *sides in presentation.relations]


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-le"),
        CLEAN.encode("utf-16-be"),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        CLEAN.encode("utf-32"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace(" ", "\t").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace("-", "\u2212").encode(),
        CLEAN.replace("^-3", "⁻³").replace("^2", "²").encode(),
        CLEAN.replace("\n", "  \n\n").encode(),
        CLEAN.replace("Ω", "\u2126").encode(),
        CLEAN.rstrip().encode(),
        b"# caf\xe9\n" + CLEAN.encode(),
    ],
    ids=range(16),
)
def test_files_as_people_save_them_read_the_same(data, tmp_path):
    (tmp_path / "spec.rel").write_bytes(data)
    assert question(relcert.load(tmp_path / "spec.rel")) == question(relcert.loads(CLEAN))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("a*b * a", "a b a"),
        ("a (b a)^2", "a b a b a"),
        ("a(b)^2(a)", "a b^2 a"),
        ("a^2(b)", "a^2 b"),
        ("(a b)^-1", "b^-1 a^-1"),
        ("a^(1 + 2) b^{-2}", "a^3 b^-2"),
        ("a^0 1 1^99999999999", "1"),
        ("[a, b]", "a^-1 b^-1 a b"),
        ("[a^k b for k in 1..2]", "a b a^2 b"),
        ("(a\n  b # comment\n  )", "a b"),
    ],
)
def test_words(written, meant):
    assert relations(f"group G {{ generators a, b; relation {written} = 1 }}") == [("", meant, "1")]


def test_statements_continue_onto_a_line_that_starts_with_equals():
    text = "monoid G {\n generators a, b\n relation r: a  # first\n\n   = b\n   = 1\n}"
    assert relations(text) == [("r", "a", "b"), ("r", "b", "1")]


def test_indices_loops_and_abbreviations():
    text = """
        monoid G(n) {
          let last = n - 1
          generators x[j], y[j] for j in 0..last
          let both[j] = x[j] y[j] for j in 0..last
          relation r: both[j] = x[k] for j, k in 0..last where j < k and not (j + 1 == k)
          relation s: g^2 = g for g in {x[0], both[1]}
        }
        compute c: order(G(3))
    """
    assert declared(text, "G(3)").generators == ("x[0]", "y[0]", "x[1]", "y[1]", "x[2]", "y[2]")
    assert relations(text, "G(3)") == [
        ("r[0,2]", "x[0] y[0]", "x[2]"),
        ("s[0]", "x[0]^2", "x[0]"),
        ("s[1]", "x[1] y[1] x[1] y[1]", "x[1] y[1]"),
    ]


def test_keywords_are_free_as_generator_names():
    assert relations("monoid G { generators model, index, order; relation model index = order }") == [
        ("", "model index", "order")
    ]


def test_claims_over_a_range():
    found = values("""
        use "symmetric"
        let w = s[1] s[2]
        prove sizes: order(Symmetric(n)) = factorial(n) for n in 2..4
        prove all in Symmetric(4): s[j]^2 = 1 for j in 1..3
        prove each[j] in Symmetric(4): w^(3 j) = 1 for j in 1..2
        prove far in Cyclic(n): a^n = 1 for n in {2, 5}
    """)
    assert list(found) == [
        "sizes[2]",
        "sizes[3]",
        "sizes[4]",
        "all",
        "each[1]",
        "each[2]",
        "far[2]",
        "far[5]",
    ]


def test_comparisons_with_values():
    results = prove("""
        use "symmetric"
        prove a: order(Cyclic(6)) != 5
        prove b: order(Cyclic(6)) = 5
        prove c: order(Cyclic(0)) = infinite
        prove d: order(Cyclic(0)) = "infinite"
        prove e: convergent(Cyclic(4)).rules = 4
        prove f: convergent(Cyclic(4)).rule = 4
        prove g: growth(Cyclic(4), 2) = [1, 2, 1]
    """)
    assert [name for name, result in results.items() if result.status != "proved"] == ["b", "f"]
    assert (results["b"].status, results["b"].value) == ("refuted", 6)
    assert "did you mean `rules`?" in results["f"].reason


def test_exact_numbers_in_models():
    text = """
        monoid G { generators h, r, t, s; relation h^2 = r^3 = t = s^2 = 1 }
        model M of G {
          let half = 1 / 2
          h = [[1, 1], [1, -1]] / sqrt(2)
          r = [[-half, -sqrt(3) half], [sqrt(3 / 4), -0.5]]
          t = h adjoint(h)
          s = sqrt(-1) * diag(zeta(4), zeta(4)^-1)
        }
        prove c: sound(M)
    """
    assert values(text) == {"c": True}


def test_use_takes_declarations_and_assumptions_but_no_claims(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/base.rel").write_text("monoid M { generators a }\nmonoid N { generators x }")
    (tmp_path / "lib/more.rel").write_text('use "base"\nassume h in M: a = 1\nprove theirs in M: a = a')
    (tmp_path / "main.rel").write_text(
        'use "lib/more.rel"; use "lib/base.rel"\nmonoid N { generators y }\n'
        "prove mine in M: a^2 = 1 by search\nprove hidden in N: y = y"
    )
    results = relcert.load(tmp_path / "main.rel").prove()
    assert [(r.name, r.status, r.assumes) for r in results] == [
        ("mine", "proved", ("h",)),
        ("hidden", "proved", ()),
    ]


def test_instances_on_namesakes_are_kept_apart(tmp_path):
    (tmp_path / "old.rel").write_text("group G { generators a; relation a^2 = 1 }\nlet Old = G")
    found = values(f"""
        use "{tmp_path}/old.rel"
        group G {{ generators a; relation a^3 = 1 }}
        subgroup H(P) of P {{ a }}
        compute old: order(H(Old)); compute new: order(H(G))
    """)
    assert found == {"old": 2, "new": 3}


def test_a_form_in_no_order_is_wrong_only_if_it_is_another_element():
    results = prove("""
        use "braid"
        prove same: normal_form(Braid(3), s[1]) = s[1] by garside
        prove other: normal_form(Braid(3), s[1]) = s[1] s[2] s[2]^-1 by garside
        prove differs: normal_form(Braid(3), s[1]) != s[2] by garside
        prove wrong: normal_form(Braid(3), s[1]) = s[2]^-2 s[1] by garside
    """)
    assert [result.status for result in results.values()] == ["proved", "unknown", "proved", "refuted"]
