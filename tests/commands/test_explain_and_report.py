import os
import re
import shutil
import subprocess
from html import unescape

import pytest
from harness import prove, run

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


def test_lemmas_are_folded_until_asked_for(tmp_path):
    path = prove('use "coxeter"; compute c: convergent(CoxeterE(6))', directory=tmp_path)["c"].certificate
    folded, whole = relcert.explain(path), relcert.explain(path, whole=True)
    hidden = int(re.search(r"(\d+) more lemmas are folded", folded).group(1))
    assert whole.count("\nLemma ") == folded.count("\nLemma ") + hidden
    last = re.findall(r"Lemma (\d+)", whole)[-1]
    assert f"Lemma {last}:" in relcert.explain(path, lemma=int(last))


def test_an_invalid_certificate_is_not_explained(folder, tmp_path):
    (tmp_path / "c.cert").write_text((folder / "s.certs/first.cert").read_text().replace("true", "false"))
    finished = run("explain", tmp_path / "c.cert")
    assert (finished.returncode, finished.stdout, finished.stderr[:8]) == (1, "", "rejected")


def test_the_report_stands_alone_and_draws_words(folder):
    page = (folder / "s.html").read_text()
    assert not re.search(r"""<(link|img|iframe)|<script [^>]*src|url\(|href="[^#]""", page)
    sections = page.split("<section")[1:5]
    assert [section.count("<figure") for section in sections] == [0, 0, 2, 2]
    assert "Claims that rest on others" in page


def test_notebooks_show_results_as_text():
    results = relcert.loads("monoid M { generators a }\nprove c in M: a = a").prove()
    assert "&lt; a |  &gt;" in results[0]._repr_html_()
    assert "<table>" in results._repr_html_()


PROBE = """<script>
const lemma = document.querySelector(".lemma");
const steps = [...lemma.querySelectorAll("li")];
const shown = () => steps.filter(li => li.offsetHeight).map(li => li.innerText.trim());
const seen = [shown()];
for (const button of [1, 2]) { lemma.querySelectorAll("button")[button].click(); seen.push(shown()); }
document.body.dataset.seen = seen.map(steps => steps.length + " " + steps[0].split(/ *\\n/)[0]).join(";");
document.body.dataset.marked = lemma.querySelector("mark.old").innerText;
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
    assert 'data-seen="1 α2 α b_1;1 α α b_1 α;3 α2 α b_1" data-marked="α b_1"' in probed
