"""libsemigroups' Todd-Coxeter, as an oracle and as a rival. As a script it reads a presentation's JSON."""

import json
import sys

import libsemigroups_pybind11 as semigroups

QUIET = semigroups.ReportGuard(False)


def todd_coxeter(data, subgroup=None):
    """An enumeration, not yet run, of the elements or of the cosets."""
    is_group = data["kind"] == "group"
    letters = list(range(len(data["generators"]) * (2 if is_group else 1)))
    presentation = semigroups.Presentation(letters)
    presentation.contains_empty_word(True)
    rules = [(left, right) for _, left, right in data["relations"]]
    for left, right in rules + [([x, x ^ 1], []) for x in letters if is_group]:
        semigroups.presentation.add_rule(presentation, list(left), list(right))
    kind = semigroups.congruence_kind.twosided if subgroup is None else semigroups.congruence_kind.onesided
    enumeration = semigroups.ToddCoxeter(kind, presentation)
    for word in subgroup or ():
        enumeration.add_generating_pair(list(word), [])
    return enumeration


if __name__ == "__main__":
    print(todd_coxeter(json.loads(sys.argv[1])).number_of_classes())
