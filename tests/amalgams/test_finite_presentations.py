"""Nothing is special to Clifford+T: finite groups modulo a subgroup, against their multiplication."""

from functools import reduce

import numpy as np
from harness import prove
from hypothesis import given, settings
from hypothesis import strategies as st

# The relations, a permutation for each generator in a faithful action, and some subgroups.
GROUPS = [
    (
        "a^2 = 1; b^3 = 1; (a b)^5 = 1",
        {"a": [1, 0, 3, 2, 4], "b": [2, 1, 4, 3, 0]},
        ["a", "b"],
    ),
    (
        "a^4 = 1; b^3 = 1; (a b)^2 = 1",
        {"a": [1, 2, 3, 0], "b": [2, 0, 1, 3]},
        ["a", "b"],
    ),
    (
        "a^2 = 1; b^2 = 1; c^2 = 1; (a b)^3 = 1; (b c)^3 = 1; a c = c a",
        {"a": [1, 0, 2, 3], "b": [0, 2, 1, 3], "c": [0, 1, 3, 2]},
        ["a", "a, b", "a, c", "a, b, c"],
    ),
    (
        "a^2 = 1; b^3 = 1; b a b a = a b a b; c = a b a",
        {"a": [3, 4, 5, 0, 1, 2], "b": [1, 2, 0, 3, 4, 5], "c": [0, 1, 2, 4, 5, 3]},
        ["a", "b"],
    ),
]


def matrix(permutation):
    return np.eye(len(permutation), dtype=int)[:, permutation]


@settings(max_examples=60)
@given(st.data(), st.sampled_from(GROUPS), st.sampled_from(["monoid", "group"]))
def test_equations_are_settled_as_the_permutations_say(data, group, kind):
    relations, action, subgroups = group
    word = data.draw(st.lists(st.sampled_from(sorted(action)), min_size=1, max_size=6))
    exponent = data.draw(st.integers(1, 6))
    product = np.linalg.matrix_power(reduce(np.matmul, (matrix(action[x]) for x in word)), exponent)
    result = prove(f"""
        {kind} G {{ generators {", ".join(action)}; relation {relations.replace(";", "; relation")} }}
        model M of G = {[matrix(permutation).tolist() for permutation in action.values()]}
        subgroup F of G {{ {data.draw(st.sampled_from(subgroups))} }}
        prove e in G: ({" ".join(word)})^{exponent} = 1 by pauli_rotations(finite = F)
    """)["e"]
    is_identity = np.array_equal(product, np.eye(len(product)))
    assert result.status == ("proved" if is_identity else "refuted"), result.reason
