"""Finding, with Z3, a weighted order in which given rules decrease."""

from collections import Counter

import z3

from relcert.algebra.orders import WordOrder
from relcert.algebra.presentations import Presentation, Word
from relcert.errors import Undecided


def orienting_order(presentation: Presentation) -> WordOrder:
    """An order of least total weight in which each relation's left side is the greater."""
    context, letters = z3.Context(), range(presentation.letter_count)
    weights = [z3.Int(f"weight{letter}", context) for letter in letters]
    ranks = [z3.Int(f"rank{letter}", context) for letter in letters]

    def decreases(left: Word, right: Word) -> z3.BoolRef:
        surplus = Counter(left)
        surplus.subtract(right)
        drop = z3.Sum([z3.IntVal(0, context), *(count * weights[x] for x, count in surplus.items())])
        if len(left) != len(right):
            return drop >= 0 if len(left) > len(right) else drop > 0
        a, b = next((a, b) for a, b in zip(left, right, strict=True) if a != b)
        return z3.Or(drop > 0, z3.And(drop == 0, ranks[a] > ranks[b]))

    rules = [(left, right) for _, left, right in presentation.relations if left != right]
    optimizer = z3.Optimize(ctx=context)
    optimizer.set("rlimit", 50_000_000)
    optimizer.add(*(weight >= 1 for weight in weights), *(decreases(*rule) for rule in rules))
    optimizer.minimize(z3.Sum([z3.IntVal(0, context), *weights]))
    outcome = optimizer.check()
    if outcome == z3.unknown:
        raise Undecided("Z3 found no weights within its limit; give them, as `weights = [...]`")
    if outcome == z3.unsat:
        solver = z3.Solver(ctx=context)
        solver.set("core.minimize", True)
        solver.add(*(weight >= 1 for weight in weights))
        for number, rule in enumerate(rules):
            solver.assert_and_track(decreases(*rule), z3.Bool(str(number), context))
        solver.check()
        clashing = sorted(int(str(label)) for label in solver.unsat_core())
        shown = tuple(" -> ".join(map(presentation.spell, rules[number])) for number in clashing)
        raise Undecided("no weights make these rules decrease together; try `order = recursive`", shown)
    model = optimizer.model()
    found = [
        [model.eval(term, model_completion=True).as_long() for term in terms] for terms in (weights, ranks)
    ]
    return WordOrder("weighted", tuple(sorted(letters, key=found[1].__getitem__)), tuple(found[0]))
