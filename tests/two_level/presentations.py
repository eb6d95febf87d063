"""Other presentations of the unitary groups than the libraries'."""

import re

from harness import ROOT

TWO_LEVEL = (ROOT / "relcert/library/two_level.rel").read_text()
WITHOUT_C19 = re.sub("  relation C19.*\n", "", TWO_LEVEL)

# From the formal proof that accompanies Bian and Selinger, arXiv:2204.02217.
FIVE_GENERATORS = """
monoid Five {
  generators w0, X01, X12, X23, H01
  let w1 = X01 w0 X01
  let w2 = X12 w1 X12
  let H02 = X12 H01 X12
  let H12 = X01 H02 X01
  let H13 = X23 H12 X23
  let H23 = X12 H13 X12
  relation w0^8 = 1
  relation H01^2 = 1
  relation X01^2 = 1
  relation X12^2 = 1
  relation X23^2 = 1
  relation w0 w1 = w1 w0
  relation w2 H01 = H01 w2
  relation w0 X12 = X12 w0
  relation w0 X23 = X23 w0
  relation H01 H23 = H23 H01
  relation H01 X23 = X23 H01
  relation X01 X23 = X23 X01
  relation X01 X12 X01 = X12 X01 X12
  relation X12 X23 X12 = X23 X12 X23
  relation w0 w1 X01 = X01 w0 w1
  relation w0 w1 H01 = H01 w0 w1
  relation H01 X01 = w1^4 H01
  relation H01 w0^2 H01 = w0^6 H01 w0^3 w1^5
  relation H01 H23 H02 H13 = H02 H13 H01 H23
}
model M of Five {
  let X = [[0, 1], [1, 0]]
  w0 = diag(zeta(8), 1, 1, 1)
  X01 = level(X, 4, 0, 1)
  X12 = level(X, 4, 1, 2)
  X23 = level(X, 4, 2, 3)
  H01 = level([[1, 1], [1, -1]] / sqrt(2), 4, 0, 1)
}
"""

# The generators of U(n) that Lemma 4.4.1 of Bian's thesis leaves, as a group.
FEW_GENERATORS = """
group Few(n) {
  generators i0, K
  generators x[j] for j in 0..n-2
  let i1 = x[0] i0 x[0]
  let i2 = x[1] i1 x[1]
  let K02 = x[1] K x[1]
  let K13 = x[2] x[0] K02 x[0] x[2]
  let K23 = x[1] K13 x[1]
  relation x[j]^2 = 1 for j in 0..n-2
  relation (x[j] x[j+1])^3 = 1 for j in 0..n-3
  relation x[j] x[k] = x[k] x[j] for j, k in 0..n-2 where j + 1 < k
  relation i0 x[j] = x[j] i0 for j in 1..n-2
  relation K x[j] = x[j] K for j in 2..n-2
  relation i0^4 = 1
  relation i0 i1 = i1 i0
  relation K i2 = i2 K
  relation K K23 = K23 K
  relation K i1^2 = x[0] K
  relation K i1^-1 = i1 K i1 K
  relation K i0 i1 = i0 i1 K
  relation K^-2 = i0 i1
  relation K K23 K02 K13 = K02 K13 K K23
}
model M(n) of Few(n) {
  i0 = level([[zeta(4)]], n, 0)
  K = level([[1, 1], [1, -1]] / (1 + zeta(4)), n, 0, 1)
  x[j] = level([[0, 1], [1, 0]], n, j, j + 1) for j in 0..n-2
}
"""

# No letter is a swap, and the phase is at the other index.
TWO_GENERATORS = """
monoid Two {
  generators s, k
  let x = k s^2 k^7
  let r = x s x
  relation s^4 = 1
  relation k^8 = 1
  relation x^2 = 1
  relation r s = s r
  relation k r s = r s k
  relation k^2 r s = 1
  relation k s^3 = s k s k
}
model M of Two {
  s = diag(1, zeta(4))
  k = [[1, 1], [1, -1]] / (1 + zeta(4))
}
"""
