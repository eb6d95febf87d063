import os
import re
import shutil
import subprocess
from html import unescape

import pytest
from harness import ROOT, prove, run

import relcert

HOSTILE = "<img src=x onerror=\"document.title='run'\"></pre><script>document.title='run'</script>"
SPEC = f"""
use "braid"; use "clifford"
monoid M {{ generators α, b_1; relation swap: α b_1 = b_1 α }}
# {HOSTILE}
prove first in M: α^3 b_1 = b_1 α^3 by search
prove second in M: α^6 b_1 = b_1 α^6 by search
prove braid in Braid(3): s[1] s[2] s[1]^-1 = s[2]^-1 s[1] s[2]
prove circuit in Clifford2: CZ S0 CZ = S0
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    path = tmp_path_factory.mktemp("report")
    (path / "s.rel").write_text(SPEC)
    assert run("report", "s.rel", cwd=path).stdout == "s.html\n"
    return path


def test_explain_names_each_relation(folder):
    lines = [
        " ".join(line.split()) for line in run("explain", folder / "s.certs/first.cert").stdout.splitlines()
    ]
    assert lines[-3:] == [f"= {word} by relation swap" for word in ("α^2 b_1 α", "α b_1 α^2", "b_1 α^3")]
    assert "by claim first" in relcert.explain(folder / "s.certs/second.cert")


def test_explain_as_latex(folder):
    latex = relcert.explain(folder / "s.certs/first.cert", latex=True)
    assert r"&= \alpha ^{2}\,b_{1}\,\alpha  && \text{by relation swap} \\" in latex
    assert latex.isascii()


@pytest.mark.parametrize("rank", [3, 6])
def test_latex_cites_only_the_lemmas_that_it_has(rank, tmp_path):
    text = f'use "coxeter"; compute c: convergent(Coxeter{"H" if rank == 3 else "E"}({rank}))'
    path = prove(text, directory=tmp_path)["c"].certificate
    for latex in (relcert.explain(path, latex=True, whole=whole) for whole in (False, True)):
        stated = re.findall(r"Lemma (\d+)", latex)
        assert stated == [str(number + 1) for number in range(len(stated))]
        assert set(re.findall(r"lemma (\d+)", latex)) <= set(stated)
    assert stated


def test_lemmas_are_folded_until_asked_for(tmp_path):
    path = prove('use "coxeter"; compute c: convergent(CoxeterE(6))', directory=tmp_path)["c"].certificate
    folded, whole = relcert.explain(path), relcert.explain(path, whole=True)
    hidden = int(re.search(r"(\d+) more lemmas are folded", folded).group(1))
    assert whole.count("\nLemma ") == folded.count("\nLemma ") + hidden
    last = re.findall(r"Lemma (\d+)", whole)[-1]
    assert f"Lemma {last}:" in relcert.explain(path, lemma=int(last))


@pytest.mark.parametrize(
    ("claim", "said"),
    [
        (
            "compute c: order(G) by knuth_bendix",
            "normal forms number 1, 3, 4, 6, 8, 10, 8, 10, 6, 3, 1: 60 in all",
        ),
        ("prove c in G: b b != a a by knuth_bendix", "normal form of b^2 is b^-1, and that of a^2 is 1"),
        ("subgroup H of G { a b }; compute c: index(H)", "< a b > has index 12"),
        ("prove c in G: a b != b a by finite_quotient", "acts on 5 points"),
        ("compute c: order(<x, y | x^2>) by abelian_quotient", "its powers are all different"),
    ],
)
def test_explain_gives_the_proofs_own_figures(claim, said, tmp_path):
    path = prove(f"group G = <a, b | a^2, b^3, (a b)^5>; {claim}", directory=tmp_path)["c"].certificate
    assert said in " ".join(relcert.explain(path).split())


def test_a_small_identity_has_a_short_proof(tmp_path):
    text = "prove c in <a, b | a^2, b^3, (a b)^5>: a b a = b^-1 a b^-1 a b^-1 a b^-1"
    told = relcert.explain(prove(text, directory=tmp_path)["c"].certificate)
    assert (told.count("\n  = ") <= 3, "Lemma" in told) == (True, False)


@pytest.mark.skipif(not shutil.which("pdflatex") and not os.environ.get("CI"), reason="needs pdflatex")
def test_latex_compiles(folder, tmp_path):
    stored = [path for path in (ROOT / "examples").glob("*.certs/*") if path.stat().st_size < 3000]
    fragments = [relcert.explain(path, latex=True) for path in sorted(stored)]
    document = relcert.explain(folder / "s.certs/second.cert", standalone=True)
    (tmp_path / "all.tex").write_text(
        document.replace("\\end{document}", "\n\n".join([*fragments, "\\end{document}"]))
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    finished = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert (len(fragments) > 30, finished.returncode) == (True, 0), finished.stdout[-2000:]


def test_an_invalid_certificate_is_not_explained(folder, tmp_path):
    (tmp_path / "c.cert").write_text((folder / "s.certs/first.cert").read_text().replace("true", "false"))
    finished = run("explain", tmp_path / "c.cert")
    assert (finished.returncode, finished.stdout, finished.stderr[:8]) == (1, "", "rejected")


def test_the_report_stands_alone_and_draws_words(folder):
    page = (folder / "s.html").read_text()
    assert not re.search(r"""<(link|img|iframe)|<script [^>]*src|url\(|href="[^#]""", page)
    sections = page.split("<section")[1:5]
    assert [section.count("<figure style") for section in sections] == [0, 0, 2, 2]
    assert "Claims that rest on others" in page


def test_notebooks_show_results_as_text():
    results = relcert.loads("monoid M { generators a }\nprove c in M: a = a").prove()
    assert "&lt; a |  &gt;" in results[0]._repr_html_()
    assert "<table>" in results._repr_html_()


PROBE = """<script>
const lemma = document.querySelector(".lemma");
const steps = [...lemma.querySelectorAll("li")];
const shown = () => steps.filter(li => li.offsetHeight).map(li => steps.indexOf(li)).join("");
const seen = [shown()];
for (const button of [1, 2]) { lemma.querySelectorAll("button")[button].click(); seen.push(shown()); }
document.body.dataset.seen = seen.join(";");
document.body.dataset.marked = lemma.querySelector("mark.old").textContent;
</script>"""


@pytest.mark.skipif(not shutil.which("chromium") and not os.environ.get("CI"), reason="needs chromium")
def test_the_report_in_a_browser(folder, tmp_path):
    def rendered(page):
        (tmp_path / "page.html").write_text(page)
        quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
        command = ["chromium", "--headless", "--no-first-run", *(f"--disable-{feature}" for feature in quiet)]
        command += [f"--user-data-dir={tmp_path / 'profile'}", *["--no-sandbox"] * (os.geteuid() == 0)]
        command += ["--dump-dom", (tmp_path / "page.html").as_uri()]
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=200).stdout

    page = (folder / "s.html").read_text()
    assert "<output>step 1 of 3</output>" in rendered(page)
    # Without the page's policy, the probe may run, and so would any script that a comment had let in.
    probed = rendered(re.sub("<meta http-equiv[^>]*>", "", page).replace("</body>", PROBE + "</body>"))
    assert "<title>s.rel</title>" in probed
    assert HOSTILE in unescape(probed)
    assert 'data-seen="0;1;012" data-marked="αb1"' in probed
