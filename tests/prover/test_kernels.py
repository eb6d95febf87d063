"""The kernels give the same results compiled and as plain Python."""

import shutil
import subprocess
import sys

from harness import ROOT, run

from relcert.compiling import NOTICE, is_compiled

SPEC = """
use "codes"
group A5 { generators a, b; relation a^2 = b^3 = (a b)^5 = 1 }
group BS { generators a, b; relation b^-1 a b = a^2 }
monoid M { generators x, y; relation x^3 = x; relation y^2 = y; relation y x = x^2 y }
compute completed: convergent(A5)
compute collected: convergent(BS) by knuth_bendix(order = recursive)
compute cosets: order(A5) by todd_coxeter
compute by_hlt: order(M) by todd_coxeter(strategy = hlt)
compute by_felsch: order(M) by todd_coxeter(strategy = felsch)
prove moved in BS: a != a^2 by finite_quotient
compute toric: topological_order(Toric(6))
"""

ARRAYS = """
import numpy as np
from relcert.solvers.linear import binary, blocked
from relcert.solvers.temperley_lieb.products import multiply

def finished(search):
    while True:
        try:
            next(search)
        except StopIteration as stop:
            return stop.value

entries = np.random.default_rng(0).integers(0, 360, (20, 70))
print(finished(binary.reduced_form((entries % 2).astype(np.uint8))).tolist())
print(finished(blocked.howell_form(entries * 6 % 360, 360)).tolist())
diagrams = np.array([[1, 0, 3, 2], [3, 2, 1, 0]] * 20)
print([part.tolist() for part in multiply(diagrams, diagrams[np.arange(40) // 3])])
"""


def python(*arguments, cwd):
    """With no site packages but those of the path, so that an editable install lends nothing."""
    path = f"import sys; sys.path += {[entry for entry in sys.path if 'packages' in entry]}\n"
    command = [sys.executable, "-S", "-E", "-c", path + arguments[0], *map(str, arguments[1:])]
    return subprocess.run(command, cwd=cwd, text=True, capture_output=True, check=True)


def test_the_kernels_are_compiled_here():
    assert is_compiled()


def test_uncompiled_kernels_give_the_same_bytes(tmp_path):
    shutil.copytree(ROOT / "relcert", tmp_path / "relcert", ignore=shutil.ignore_patterns("*.so", "*.pyd"))
    (tmp_path / "s.rel").write_text(SPEC)
    plain = python("from relcert.cli.main import main; main()", "prove", "s.rel", "-o", "plain", cwd=tmp_path)
    compiled = run("prove", tmp_path / "s.rel", "-o", tmp_path / "compiled")
    assert plain.stderr.count(NOTICE) == 1
    assert NOTICE not in compiled.stderr
    assert plain.stdout == compiled.stdout
    for path in (tmp_path / "compiled").glob("*.cert"):
        assert (tmp_path / "plain" / path.name).read_bytes() == path.read_bytes()
    assert python(ARRAYS, cwd=tmp_path).stdout == python(ARRAYS, cwd=ROOT).stdout
