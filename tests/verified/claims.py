"""Small claims, true and false, whose certificates use the rules of the verified checker."""

import tempfile
from functools import cache

import relcert

SPEC = """
group S3 { generators a, b; relation a^2 = 1; relation b^3 = 1; relation (a b)^2 = 1 }
group C2 { generators x; relation x^2 = 1 }
group F { generators s, t }
group Z2 { generators p, q; relation p q = q p }
monoid N { generators a, b; relation a^2 = a; relation b^2 = b; relation a b a = b a b }
monoid B { generators a, b; relation a b a = b a b }
model M of S3 { a = [[0, 1], [1, 0]]; b = diag(zeta(3), zeta(3)^2) }
model Sign of S3 { a = [[-1]]; b = [[1]] }
model Wrong of S3 { a = [[zeta(4)]]; b = [[1]] }
map inclusion from C2 to S3 { x = a }
map bad from C2 to S3 { x = b }
subgroup Rotations of S3 { b }
subgroup Line of Z2 { p }

prove by_search in S3: a b a = b^2 by search
prove by_cosets in S3: b a b = a by todd_coxeter
prove by_action in S3: a b != b a by finite_quotient
prove by_forms in N: a b != b a by knuth_bendix
prove by_matrices in S3: a b = b a by model
prove not_apart in S3: b a b != a by search
prove by_system: order(S3) = 6 by knuth_bendix
prove by_table: order(S3) = 7 by todd_coxeter
compute of_monoid: order(N) by todd_coxeter
compute free: order(F)
compute counts: growth(B, 5)
compute least: normal_form(S3, b a b a b^-1 a) by knuth_bendix(order = shortlex)
compute cosets: index(Rotations)
compute rotations: order(Rotations)
compute lines: index(Line)
compute line: order(Line)
compute inside: member(Rotations, a b a)
compute outside: member(Rotations, a)
compute off_line: member(Line, q)
compute keeps: homomorphism(inclusion)
compute breaks: homomorphism(bad)
compute represents: sound(M)
compute misrepresents: sound(Wrong)
compute forgets: faithful(Sign)
"""

PEAKS = """
use "two_level"
prove levels: faithful(Levels(2))
"""


@cache
def _proved(text):
    with tempfile.TemporaryDirectory() as folder:
        results = relcert.loads(text).prove(folder)
        assert [(r.name, r.reason) for r in results if not r.statement] == []
        return {r.name: r.certificate.read_text().splitlines() for r in results}


def certificates():
    """The lines of each claim's certificate, by its name."""
    return {**_proved(SPEC), **_proved(PEAKS)}


def write_all(folder):
    for name, lines in certificates().items():
        (folder / f"{name}.cert").write_text("\n".join(lines) + "\n")
    return folder
