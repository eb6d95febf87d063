"""Asking with no file: `ask`, the shell, the cell magic and the examples."""

import json
import os
import pty
import select
import subprocess
import sys
import time
from importlib.metadata import version

import pytest
from harness import ROOT, run

import relcert
from relcert.api.sessions import Session

A5 = "<a, b | a^2, b^3, (a b)^5>"


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (f"order({A5})", f"compute answer: order({A5})"),
        (f"order({A5}) = 60", f"prove answer: order({A5}) = 60"),
        (f"in {A5}: a = b", f"prove answer in {A5}: a = b"),
        (f"a b != b a in {A5}", f"prove answer in {A5}: a b != b a"),
        ("jones(pd = [[1,1,2,2]])", "compute answer: jones(pd = [[1,1,2,2]])"),
        ("code_space(Steane).k", 'use "codes"\ncompute answer: code_space(Steane)'),
        ("distance(Steane) >= 3", 'use "codes"\nprove answer: distance(Steane) >= 3'),
    ],
)
def test_a_bare_question_stands_for_a_claim(typed, text):
    session = Session("<input>")
    assert (session.enter(typed).claims, session.text) == (["answer"], text + "\n")


def test_an_error_points_into_what_was_typed_and_changes_nothing():
    session = Session("<input>")
    session.enter(f"group G = {A5}")
    with pytest.raises(relcert.InputError, match=r"<input>:1:26: error: `c` is not a generator"):
        session.enter("order(G); normal_form(G, c)")
    assert session.text == f"group G = {A5}\n"


def test_declaring_a_name_again_drops_what_rests_on_it():
    session = Session("<input>")
    session.enter(f"group G = {A5}; group K = <x | x>; subgroup H of G {{ a }}; index(H); order(K)")
    assert "H, answer" in session.enter("group G = <c | c^2>").remarks[0]
    assert session.text == "group K = <x | x>\ncompute answer2: order(K)\ngroup G = <c | c^2>\n"


def test_another_index_is_another_name():
    session = Session("<input>")
    for typed in ("let w[1] = 2", "let w[2] = 3", "group G = <a, b>", "assume h[1] in G: a = 1"):
        session.enter(typed)
    session.enter("assume h[2] in G: b = 1; order(<a | a^(w[1])>)")
    assert session.text.count("assume") == 2
    assert "answer" in session.enter("let w[1] = 5").remarks[0]


def test_clauses_may_follow_the_presentation():
    entered = Session("<input>").enter("s[j]^2 = 1 in Symmetric(4) for j in 1..3 where j > 1")
    assert entered.spec.claims[0].subject["chains"] == (((2, 2), ()), ((4, 4), ()))


def test_ask(tmp_path):
    finished = run("ask", f"order({A5})", "--json", cwd=tmp_path)
    assert (json.loads(finished.stdout)["claims"][0]["value"], list(tmp_path.iterdir())) == (60, [])
    assert run("ask", "--use", ROOT / "examples/a5.rel", "a = b in A5").returncode == 1


def shell(cwd, **streams):
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "XDG_STATE_HOME": str(cwd), "TERM": "xterm"}
    return subprocess.Popen([sys.executable, "-m", "relcert", "shell"], cwd=cwd, env=environment, **streams)


def test_a_session_survives_its_mistakes_and_is_saved_as_a_spec(tmp_path):
    (tmp_path / "mine.rel").write_text("# precious")
    lines = "group G {\n generators a\n relation a^6 = 1\n}"
    lines += "\norder(H)\norder(G)\n:save mine\n:save six\n:quit\nnot read"
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    printed, errors = shell(tmp_path, text=True, **pipes).communicate(lines)
    assert "the order of G is 6" in printed
    assert (errors.count("error"), "mine.rel exists already" in errors) == (2, True)
    assert (tmp_path / "mine.rel").read_text() == "# precious"
    assert relcert.load(tmp_path / "six.rel").replay()["answer"].value == 6


def test_a_terminal_completes_names_and_keeps_a_history(tmp_path):
    ours, theirs = pty.openpty()
    process = shell(tmp_path, stdin=theirs, stdout=theirs, stderr=theirs)

    def type_after(awaited, keys):
        seen, deadline = b"", time.monotonic() + 120
        while awaited not in seen:
            assert time.monotonic() < deadline, seen
            seen += os.read(ours, 4096) if select.select([ours], [], [], 1)[0] else b""
        os.write(ours, keys)

    try:
        type_after(b"relcert>", b"abelian_i\t")
        type_after(b"nvariants", b"(<a | a^6>)\r")
        type_after(b"proved", b":quit\r")
        assert process.wait(120) == 0
    finally:
        process.kill()
    assert "abelian_invariants(<a | a^6>)" in (tmp_path / "relcert/history").read_text()


def test_the_cell_magic(tmp_path):
    program = f"""
from IPython.core.interactiveshell import InteractiveShell
shell = InteractiveShell.instance()
shell.run_line_magic("load_ext", "relcert")
for _ in range(2):
    shell.run_cell_magic("rel", "", "group G = {A5}")
print(shell.run_cell_magic("rel", "--timeout 60", "compute size: order(G)")["size"].value)
"""
    environment = {**os.environ, "IPYTHONDIR": str(tmp_path)}
    assert subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, env=environment) == b"60\n"


def test_examples_and_version(tmp_path):
    listed = [line.split()[0] for line in run("example").stdout.splitlines()]
    assert {"a5", "clifford_t", "toffoli.qasm"} <= set(listed)
    assert run("example", "a5").stdout == (ROOT / "examples/a5.rel").read_text()
    assert "did you mean `anyons`" in run("example", "anyon").stderr
    assert run("--version").stdout == f"relcert {version('relcert')}\n"
