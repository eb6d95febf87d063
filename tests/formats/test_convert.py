"""Other tools' presentations, each checked by what it turns out to present."""

import pytest
from harness import run, values
from reference import declaration

import relcert

KBMAG = """# A comment, with <brackets>.
_RWS := rec(
  isRWS := true, ordering := "shortlex", tidyint := 20,
  generatorOrder := [g.1,g.2,g.3], inverses := [g.1,g.3,g.2],
  equations := [[g.2^2,g.3], [(g.1*g.2)^2,(g.1*g.2)^-2]]
);
"""
GAP = """gap> F := FreeGroup("a", "b");;
gap> AssignGeneratorVariables(F);
gap> rels := [a^2, b^3];; Add(rels, (a*b)^4);
gap> G := F / rels;;
gap> Size(G);
"""
PAPER = "⟨a, b | a² = b³ = (ab)⁴ = 1⟩"
MAGMA = "// S4\nG<a,b> := Group< a, b | a^2, b^3 = Id(G), /* ... */ (a*b)^4 >;\n"


@pytest.fixture
def convert(tmp_path):
    def converted(text, name="input.txt", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return relcert.convert(tmp_path / name, **options)

    return converted


@pytest.mark.parametrize(
    ("text", "order"),
    [
        (KBMAG, 24),
        (GAP, 24),
        (PAPER, 24),
        (MAGMA, 24),
        ("<a, b | a^2, b^3, [a,b]>", 6),
        ("< a,b : a^4, b^2, a^b = a^-1 >", 8),
        ("<x,y ; x^4 = e, x^2 = y^2, yxy^{-1}x>", 8),
        ("<a,b|a^3,b^2,abab^-1>", 6),
        (r"$\left\langle s_1, s_{2} \mid s_1^2,\ s_2^{2},\; (s_1s_{2})^3 \right\rangle$.", 6),
        ("G = <a, in | a^2, in^5, [a, in]>", 10),
        ("<a | >", "infinite"),
        ("Group<a,b | a^4, b^4, (a,b), a^2 = b^2>", 8),
        ("F<a,b> := FreeGroup(2);\nG := quo< F | a^2, b^2, (a,b,b), (a*b)^4 >;", 8),
        ("G := Monoid<a,b | a^2 = a, b^2 = b, a*b = b*a>;", 4),
        ("f := FreeGroup(2); G := f / [f.1^3, f.2^2, f.1^f.2 * f.1];", 6),
        (
            'f := FreeGroup(["a","b"]);; x := GeneratorsOfGroup(f);; G := f/[x[1]^2,f.b^3,Comm(x[1],x[2])];',
            6,
        ),
        ('m := FreeMonoid("a");; G := m / [[m.1^5, m.1^2]];', 5),
        ("_RWS := rec(generatorOrder := [], inverses := [], equations := []);", 1),
        (
            "_RWS := rec(generatorOrder := [a,A,z], inverses := [A,a,], "
            "equations := [[a^3,IdWord],[z*a,z],[a*z,z],[z^2,z]]);",
            4,
        ),
    ],
)
def test_what_is_presented(text, order, convert):
    assert values(convert(text) + "compute c: order(G)") == {"c": order}


@pytest.mark.parametrize("text", [KBMAG, GAP, PAPER, MAGMA], ids=["kbmag", "gap", "paper", "magma"])
def test_other_encodings_and_line_ends(text, convert):
    assert convert((text.replace("\n", "\r\n") + "\r\n\r\n").encode("utf-16")) == convert(text)


@pytest.mark.parametrize(
    ("ordering", "form"),
    [
        ('"shortlex"', "a"),
        ('"recursive"', "b^2"),
        ('"wtlex", weight := [1, 3]', "b^2"),
        ('"wreathprod", level := [2, 1]', "a"),
    ],
)
def test_kbmag_orderings_are_kept(ordering, form, convert):
    record = f"_RWS := rec(ordering := {ordering}, generatorOrder := [b,a], equations := [[a,b*b]]);"
    assert values(convert(record) + "compute c: normal_form(G, a)") == {"c": form}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("nothing here", "holds no presentation"),
        ("<a, b |\n a^2, ac>", r":2:7: error: `ac` is not made of generators"),
        ("<a, b, ab, ba | aba>", "can be read in two ways"),
        ("<a, a | a>", "listed twice"),
        ("<a | a^2", "ends too soon"),
        ("<a | a^999999999999>", "too long"),
        ("Monoid<a | a^-1>", "no inverses"),
        ("Semigroup<a | a>", "no semigroups"),
        ('F := FreeGroup("a");\nG := F / [a^2];', ":2:11: error: `a` has no value"),
        ("F := FreeGroup(1); G := F / [F.2];", "has no generator 2"),
        ('F := FreeGroup(1); r := ParseRelators(F, "a2"); G := F / r;', "`ParseRelators` is not supported"),
        ("F := FreeGroup(1); r := [F.1]; Remove(r); G := F / r;", "`Remove` is not supported"),
        ("_RWS := rec(generatorOrder := [a,b], inverses := [b,b]);", "not the other way round"),
        ("_RWS := rec(generatorOrder := [a], equations := [[a^-1,a]]);", "has no inverse"),
        ("_RWS := rec(generatorOrder := [a], equations := [[a]]);", "two words"),
        ('_RWS := rec(generatorOrder := [a], ordering := "shortlx");', "did you mean `shortlex`"),
    ],
)
def test_mistakes(text, message, convert):
    with pytest.raises(relcert.InputError, match=message):
        convert(text)


@pytest.mark.parametrize("name", ["PSL2_7", "jones_5", "quaternion_Q8", "braid_B3"])
def test_writing_gap_and_reading_it_back(name, convert):
    def read(text):
        return [thing.to_json() for thing in relcert.loads(text)._data.declared.values()]

    before, after = read(declaration(name)), read(convert(convert(declaration(name), "g.rel")))
    assert [thing["generators"] for thing in after] == [thing["generators"] for thing in before]
    for (_, left, right), written in zip(before[0]["relations"], after[0]["relations"], strict=True):
        relator = [left + [letter ^ 1 for letter in reversed(right)], []]
        assert written[1:] == (relator if before[0]["kind"] == "group" else [left, right])


def test_the_command(tmp_path):
    (tmp_path / "paper.txt").write_text("<a | a^2>")
    assert (
        run("convert", tmp_path / "paper.txt").stdout == "group G {\n  generators a\n  relation a^2 = 1\n}\n"
    )
    assert "G := free / [\n  free.1^2\n];;" in run("convert", tmp_path / "paper.txt", "--to", "gap").stdout
