"""What a proof's records show, in sentences that give their normal forms, indices and counts."""

import json
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from relcert.certificates.checker import Limits
from relcert.certificates.checker.proof import Fact, Proof
from relcert.certificates.checker.table import rule_named, statement_of
from relcert.certificates.checker.words.convergence import irreducible_graph
from relcert.certificates.checker.words.counting import paths_by_length
from relcert.certificates.checker.words.theory import Distinct, Theory, Word

from ..blocks import Block, Equation, Sentence, Table, count, say
from ..formulas import ONE, Formula, call, fence, integer, joined, name, row
from ..words import size_of, spelt_word, title_of, word_of
from .outline import Outline

MOST_OF_A_RULE = 8  # records that are told, unless everything is asked for
MOST_RULES = 40  # of a rewriting system, that are listed
MOST_POINTS = 40
LARGEST_MATRIX = 8

# These are told where they are used, or say only that the conclusion follows.
_SILENT = {"presentation", "axiom", "derive", "recall", "end", "map", "model", "equal", "unequal"}
_SILENT |= {"not_equal", "not_unequal", "equal_form", "maps_of_actions", "code_basis", "linear_echelon"}

Teller = Callable[..., Iterator[Block]]  # takes the outline, the record's result, then its arguments
_TELLERS: dict[str, Teller] = {}


def _tells(*rules: str) -> Callable[[Teller], Teller]:
    def listed(teller: Teller) -> Teller:
        _TELLERS.update(dict.fromkeys(rules, teller))
        return teller

    return listed


def argument(outline: Outline, whole: bool = False) -> Iterator[Block]:
    told = Counter[str]()
    for number, (rule, *arguments) in outline.numbered():
        told[rule] += rule not in _SILENT
        if rule in _SILENT or (told[rule] > MOST_OF_A_RULE and not whole):
            continue
        result = outline.results[number]
        if rule in _TELLERS:
            yield from _TELLERS[rule](outline, result, *arguments)
        else:
            yield from _by_its_reason(outline, number, is_first=told[rule] == 1)
    if left_out := sum(max(0, times - MOST_OF_A_RULE) for times in told.values()) * (not whole):
        yield say("({} of the same kinds are left out here.)", count(left_out, "more step"))


def _by_its_reason(outline: Outline, number: int, is_first: bool) -> Iterator[Block]:
    """For any rule: why it is sound, and what it gave."""
    rule, result = outline.records[number][0], outline.results[number]
    reason = " ".join((rule_named(rule).__doc__ or "").split("\n\n")[0].split()) + " "
    parts: tuple[str | Formula, ...] = ()
    if isinstance(result, Fact):
        parts = say("So {}.", _said(result)).parts
    elif isinstance(result, Distinct):
        parts = say("So {}.", _differ(result)).parts
    elif number in outline.theory_of:
        parts = say("So {}.", outline.equation(number)).parts
    if is_first or parts:
        yield Sentence((reason * is_first, *parts))


def _said(fact: Fact) -> str:
    return statement_of(fact.question["query"])(*json.loads(json.dumps(fact)))[0]  # a rule may give tuples


def _differ(distinct: Distinct) -> Formula:
    return row(word_of(distinct.theory, distinct.left), "!=", word_of(distinct.theory, distinct.right))


def _generated(theory: Theory, words: list[Word]) -> Formula:
    return fence("<", joined(",", (word_of(theory, word) for word in words)), ">") if words else ONE


def _unmetered() -> Proof:
    return Proof(None, Limits(work=10**18, memory=10**18))


@_tells("cite")
def _cite(outline: Outline, fact: Fact, claim: str, digest: str) -> Iterator[Block]:
    yield say("By the claim {}, {}.", claim, _said(fact))


@_tells("assume")
def _assume(outline: Outline, fact: Fact, claim: str) -> Iterator[Block]:
    yield say("By the assumption {}, {}.", claim, _said(fact))


@_tells("define")
def _define(outline: Outline, equation: Any, of: int, letter: int, word: Word) -> Iterator[Block]:
    yield say("Write {} for {}.", *(word_of(outline.results[of], letters) for letters in ([letter], word)))


@_tells("system")
def _system(
    outline: Outline, system: Any, of: int, order: Any, lemmas: list[int], bound: Any
) -> Iterator[Block]:
    weights = ", ".join(str(order["weights"][letter]) for letter in order["letters"] if order["weights"])
    reach = "word" if bound is None else f"word of up to {count(bound, 'letter')}"
    yield say(
        "The relations give {}, and each makes a word smaller in the {} order of {}{}. Where two overlap "
        "they lead to the same result, and they imply the relations. So each {} reduces to a normal form, "
        "one for each element.",
        count(len(lemmas), "rewriting rule"),
        order["kind"],
        joined(",", (word_of(system.theory, [letter]) for letter in order["letters"])),
        weights and f", which weigh {weights}",
        reach,
    )
    if 0 < len(lemmas) <= MOST_RULES:
        yield Table((), [(outline.equation(n, "->"), *_why(outline, abs(n))) for n in lemmas])


def _why(outline: Outline, number: int) -> list[str]:
    source = outline.source(number).parts
    return ["".join(map(str, source)) if all(isinstance(part, str) for part in source) else "a relation"]


@_tells("distinct_normal_forms")
def _normal_forms(outline: Outline, distinct: Distinct, of: int, *words: Word) -> Iterator[Block]:
    system, theory = outline.results[of], distinct.theory
    left, right = ((word_of(theory, word), word_of(theory, system.normal_form(word))) for word in words)
    yield say("The normal form of {} is {}, and that of {} is {}. So {}.", *left, *right, _differ(distinct))


@_tells("normal_form")
def _normal_form(outline: Outline, fact: Fact, of: int, word: Word) -> Iterator[Block]:
    theory = outline.results[of].theory
    yield say("The rules reduce {} to {}.", word_of(theory, word), spelt_word(theory, fact.value))


@_tells("count_normal_forms")
def _count(outline: Outline, fact: Fact, of: int) -> Iterator[Block]:
    counts = paths_by_length(_unmetered(), irreducible_graph(_unmetered(), outline.results[of]), MOST_POINTS)
    listed = ", ".join(f"{n:,}" for n in counts[: 10 if fact.value == "infinite" else None] if n)
    if fact.value == "infinite":
        yield say("By length, the normal forms number {}, ..., and there are some of every length.", listed)
    else:
        yield say(
            "By length, the normal forms number {}: {} in all.",
            listed + ", ..." * bool(counts[-1]),
            fact.value,
        )


def _permutation(images: list[int]) -> Formula:
    """In cycles, on points that count from 1; or, if it is no permutation, as a list."""
    if len(set(images)) < len(images):
        return fence("[", joined(",", (integer(point + 1) for point in images)), "]")
    cycles, seen = [], set[int]()
    for start in range(len(images)):
        cycle = [start]
        while start not in seen and images[cycle[-1]] != start:
            cycle.append(images[cycle[-1]])
        seen.update(cycle)
        cycles += [fence("(", joined(",", (integer(point + 1) for point in cycle)), ")")] * (len(cycle) > 1)
    return row(*cycles) if cycles else ONE


def _generators(theory: Theory) -> range:
    return range(0, theory.letters, 2 if theory.is_group else 1)


@_tells("action")
def _action(outline: Outline, action: Any, *_: Any) -> Iterator[Block]:
    theory, is_listed = action.theory, action.degree <= MOST_POINTS
    if action.degree > 1:
        points = count(action.degree, "point")
        yield say(
            "{} acts on {}, since these maps keep every relation{}",
            title_of(theory),
            points,
            ":" if is_listed else ".",
        )
    if action.degree > 1 and is_listed:
        images = (
            row(word_of(theory, [x]), "->", _permutation(action.images[x])) for x in _generators(theory)
        )
        yield Table((), [(image,) for image in images])


@_tells("distinct_by_action")
def _moved_apart(outline: Outline, distinct: Distinct, of: int, point: int, *words: Word) -> Iterator[Block]:
    left, right = ((word_of(distinct.theory, w), outline.results[of].move([point], w)[0] + 1) for w in words)
    yield say(
        "From the point {}, {} leads to {} and {} to {}. So {}.", point + 1, *left, *right, _differ(distinct)
    )


@_tells("weights")
def _weights(outline: Outline, weights: Any, *_: Any) -> Iterator[Block]:
    theory, degree = weights.action.theory, weights.action.degree
    kind = f"a weight modulo {weights.modulus}" if weights.modulus else "an integer weight"
    where = " at each point" * (degree > 1)
    yield say("Give each generator {}{}, so that the two sides of each relation weigh the same.", kind, where)
    if degree <= MOST_POINTS // 2:
        rows = ((x, ("-" if n is None else str(n) for n in weights.table[x])) for x in _generators(theory))
        yield Table((), [(word_of(theory, [x]), *entries) for x, entries in rows])


@_tells("distinct_by_weights")
def _weighed_apart(
    outline: Outline, distinct: Distinct, of: int, point: int, *words: Word
) -> Iterator[Block]:
    weights, theory = outline.results[of], distinct.theory
    places = (weights.move(_unmetered(), point, 0, word) for word in words)
    is_plain = weights.action.degree == 1
    left, right = (
        "has no weight" if p is None else f"weighs {p[1]}" + ("" if is_plain else f" and leads to {p[0] + 1}")
        for p in places
    )
    first, second = (word_of(theory, word) for word in words)
    start = "" if is_plain else f"From the point {point + 1}, "
    yield say("{}{} {}, and {} {}. So {}.", start, first, left, second, right, _differ(distinct))


@_tells("infinite_by_weights")
def _climb(outline: Outline, fact: Fact, of: int, point: int, word: Word) -> Iterator[Block]:
    weights = outline.results[of]
    loop = f" leads from the point {point + 1} back to it, and" * (weights.action.degree > 1)
    weight, spelt = weights.move(_unmetered(), point, 0, word)[1], word_of(weights.action.theory, word)
    yield say(
        "The word {}{} weighs {}. So its powers are all different, and {}.", spelt, loop, weight, _said(fact)
    )


@_tells("distinct_by_model")
def _matrices_differ(
    outline: Outline, distinct: Distinct, of: int, sound: int, *words: Word
) -> Iterator[Block]:
    from ..matrices import dense

    model = outline.results[of]
    yield say(
        "In the model {} the two words have different matrices, so {}.",
        name(model.data["name"]),
        _differ(distinct),
    )
    for word in words if model.dimension <= LARGEST_MATRIX else ():
        rows = [list(entries.items()) for entries in model.evaluate(_unmetered(), word)]
        yield Equation(
            call(name(model.data["name"]), word_of(model.theory, word)), dense(model.field.order, rows)
        )


@_tells("sound")
def _sound(outline: Outline, fact: Fact, of: int) -> Iterator[Block]:
    model = outline.results[of]
    relations = count(len(model.theory.relations), "relation")
    yield say("Multiplying out both sides of the {} shows that {}.", relations, _said(fact))


@_tells("coset_enumeration")
def _enumeration(outline: Outline, graph: Any, *arguments: Any) -> Iterator[Block]:
    theory, defined = graph.theory, len(graph.merged) - 1
    is_whole = set(range(theory.letters)) <= set(graph.columns)
    letters = [[x] for x in graph.letters if graph.inverse.get(x, x) >= x]
    within = title_of(theory) if is_whole else _generated(theory, letters)
    left = defined - sum(map(bool, graph.merged))
    yield say(
        "Enumerating the cosets of {} in {} names {} of them, and the relations merge these to {}.",
        *(_generated(theory, graph.subgroup), within, defined, left),
    )


@_tells("coset_table")
def _table(outline: Outline, table: Any, of: int) -> Iterator[Block]:
    subgroup = _generated(table.graph.theory, table.graph.subgroup)
    yield say(
        "The table is complete and every relation holds in it, so {} has index {}.", subgroup, table.size
    )


@_tells("order_over_cyclic")
def _over_cyclic(outline: Outline, fact: Fact, of: int) -> Iterator[Block]:
    table = outline.results[of]
    generator = word_of(table.graph.theory, table.graph.subgroup[0])
    if not table.period:
        yield say(
            "Tracing the relations through it shows that {} has infinite order. So {}.",
            generator,
            _said(fact),
        )
        return
    size = row(integer(table.size), "x", integer(table.period), "=", size_of(fact.value))
    template = "Tracing the relations through it shows that {} has order {}. So the order of {} is {}."
    yield say(template, generator, table.period, title_of(table.graph.theory), size)


@_tells("chain_bound")
def _chain(outline: Outline, bound: Any, of: int, levels: list[int], spellings: Any) -> Iterator[Block]:
    graphs = (outline.results[number] for number in levels)
    indices = [integer(len(graph.orbit(_unmetered(), [[x] for x in graph.letters]))) for graph in graphs]
    size = row(joined("x", indices), "=", integer(bound.size)) if len(indices) > 1 else integer(bound.size)
    yield say(
        "Each of these subgroups lies in the group of the step before, so there are at most {} elements.",
        size,
    )


@_tells("maps_of_model")
def _vectors(outline: Outline, maps: Any, of: int, *_: Any) -> Iterator[Block]:
    orbit = len(maps.images[0]) if maps.images else 0
    yield say(
        "The matrices of {} permute {}.", name(outline.results[of].data["name"]), count(orbit, "vector")
    )


@_tells("order_between")
def _between(outline: Outline, fact: Fact, *arguments: Any) -> Iterator[Block]:
    levels = count(len(arguments[-1]), "stabiliser")
    yield say(
        "A chain of {} shows that these permutations make {} elements. So {}.",
        levels,
        fact.value,
        _said(fact),
    )


@_tells("homomorphism")
def _homomorphism(outline: Outline, fact: Fact, of: int, lemmas: Any) -> Iterator[Block]:
    mapping = outline.results[of]
    relations = count(len(mapping.source.relations), "relation")
    template = "The images of the {} of {} are derived in {}. So {}."
    yield say(template, relations, title_of(mapping.source), title_of(mapping.target), _said(fact))


@_tells("reidemeister_schreier")
def _schreier(
    outline: Outline, fact: Fact, of: int, table: Any, definitions: Any, lemmas: Any
) -> Iterator[Block]:
    mapping = outline.results[of]
    yield say(
        "A table with {} translates the words of {} back into {}. It undoes {} on each generator, and "
        "keeps each relation from each coset: that is {}, all derived. By the theorem of Reidemeister and "
        "Schreier, {}.",
        *(
            count(len(table), "coset"),
            title_of(mapping.target),
            title_of(mapping.source),
            name(mapping.data["name"]),
        ),
        *(count(len(lemmas), "equation"), _said(fact)),
    )


@_tells("peak_reduction")
def _peaks(outline: Outline, fact: Fact, of: int, sound: int, levels: Any) -> Iterator[Block]:
    syllables, trees = len(levels[-1]["syllables"]), sum(len(level["trees"]) for level in levels)
    yield say(
        "A word with the identity matrix carries a unit vector round a closed path. For any two of {} that "
        "meet where the vector's denominators are highest, one of {} on its residues gives an equal way "
        "round by lower vectors. So the path contracts, for one coordinate after another, and {}.",
        *(count(syllables, "syllable"), count(trees, "case distinction"), _said(fact)),
    )


@_tells("automatic_structure")
def _structure(outline: Outline, acceptor: Any, *arguments: Any) -> Iterator[Block]:
    *_, lemmas, multipliers, _ = arguments
    yield say(
        "An automaton with {} accepts some words. For each letter x, another with at most {} takes each "
        "accepted u to an accepted word that is no greater than u x, and equal to it by {}. Along a relator "
        "these lead from u only back to u. So the group acts on the accepted words, and they are the least "
        "words of its elements, one for each.",
        count(len(acceptor.rows), "state"),
        count(max((len(table) for table, _ in multipliers), default=1), "state"),
        count(len(lemmas), "derived equation"),
    )


@_tells("automatic")
def _series(outline: Outline, fact: Fact, *_: Any) -> Iterator[Block]:
    yield say("Counting the accepted words of each length gives the growth series.")


@_tells("logical_operators")
def _basis(outline: Outline, fact: Fact, *_: Any) -> Iterator[Block]:
    yield say(
        "These operators commute with the stabilizers, and with each other except within a pair. The code "
        "space has dimension {}, which leaves room for no more than the {}.",
        fact.value["dimension"],
        count(len(fact.value["pairs"]), "pair"),
    )


@_tells("distance_at_most")
def _light(outline: Outline, bound: Any, *_: Any) -> Iterator[Block]:
    yield say(
        "An operator of weight {} commutes with every stabilizer, and is no product of them.", bound.weight
    )


@_tells("distance_at_least")
def _no_lighter(outline: Outline, bound: Any, *arguments: Any) -> Iterator[Block]:
    yield say(
        "A lightest logical operator can be grown from one qudit, each time through a stabilizer that it "
        "violates. Trying every way, in {}, finds none of weight below {}.",
        *(count(arguments[-1], "step"), bound.weight),
    )


@_tells("distance", "distance_bound", "index", "convergent", "growth")
def _hence(outline: Outline, fact: Fact, *_: Any) -> Iterator[Block]:
    yield say("So {}.", _said(fact))
