"""Claims about finite subgroups whose relations must be derived in the whole group."""

from collections.abc import Sequence

from relcert.algebra.finite_groups.factorisations import Factor, factorise, is_factorisation, words_of
from relcert.algebra.finite_groups.matrix_groups import MAX_VECTORS
from relcert.algebra.finite_groups.residues import Residues
from relcert.algebra.finite_groups.short_words import ShortWords
from relcert.algebra.models import Model
from relcert.algebra.presentations import Map, Presentation, Subgroup, Word
from relcert.budget import Search
from relcert.certificates.records import Lemma, Record
from relcert.errors import Undecided
from relcert.rewriting.amalgams.amalgam import Amalgam
from relcert.rewriting.amalgams.colimits import Colimit
from relcert.rewriting.amalgams.corners.system import CornerSystem
from relcert.rewriting.cosets.folding import expanded
from relcert.rewriting.derivations import chained
from relcert.rewriting.goals import Pair

from ..cosets.images import LowerBound
from ..job import Answer, Job, equal_form
from ..portfolio import map_record, settle
from .models import candidate_models, sound_models
from .rewriters import corner_system, on_theory, require_finite, require_infinite_amalgam, saturated


def _residues(job: Job, presentation: Presentation, model: Model | None, *finite: Subgroup) -> Residues:
    """The lower bound on an order needs a model of the presentation itself."""
    own = [] if model else job.models_of(presentation)
    _, residues = next(sound_models(own or candidate_models(job, presentation, model)))
    require_finite(residues, finite)
    return residues


class _Subgroups:
    def __init__(self, job: Job, amalgam: Amalgam, finite: Sequence[Subgroup]) -> None:
        self.job, self.inner = job, on_theory(job, amalgam.theory)
        self.amalgam, self.gates, self.finite = amalgam, amalgam.gates, finite
        self._system: CornerSystem | None = None

    def derive(self, left: Word, right: Word) -> Search[Lemma]:
        self._system = self._system or corner_system(self.job, self.amalgam, self.finite)
        if lemma := (yield from self._system.equate(left, right)):
            return lemma
        shown = " = ".join(self.gates.spell(self.gates.fold(word).right) for word in (left, right))
        raise Undecided(f"{shown} was not derived", (*self.amalgam.saturation.open_relations(),))

    def order(self, subgroup: Subgroup) -> Search[Answer]:
        for known in self.job.known:
            claim = known.claim
            if (claim.query, claim.subject, claim.assumed) == ("order", {"subgroup": subgroup}, False):
                return Answer(known.value, known.fact)
        upper, lower = yield from self.bounds(subgroup, subgroup.generators)
        return lower.meeting(upper, subgroup)

    def bounds(self, subgroup: Subgroup, words: Sequence[Word]) -> Search[tuple[Record, LowerBound]]:
        """That the words generate no more than the tower allows, and as many permutations of vectors."""
        gates, tower = self.gates, self.amalgam.tower(subgroup)
        letters = gates.with_inverses(gates.within(tower.mask))
        short = ShortWords(gates.residues, [((letter,), gates.matrices[letter]) for letter in letters])
        spellings = [gates.fold(word) for word in words]  # each word = a word in the subgroup's gates
        for number, folded in enumerate(spellings):
            if gates.mask(folded.right) & ~tower.mask:
                if (within := short.search(gates.matrix(folded.right))) is None:
                    raise Undecided(f"{gates.spell(folded.right)} is no short product within {subgroup.name}")
                meaning = expanded(gates.theory, within)
                lemma = yield from self.derive(folded.left, meaning.right)
                spellings[number] = chained(lemma, meaning.reversed)
        lower = LowerBound(self.inner, gates.theory.presentation, words)
        yield from lower.try_models(MAX_VECTORS, tower.order)
        if lower.order != tower.order:
            raise Undecided(f"the subgroup has from {lower.order:,} to {tower.order:,} elements")
        levels = [enumeration.record() for enumeration in tower.enumerations]
        return Record("chain_bound", gates.theory, levels, spellings), lower


def order(
    job: Job, tactic: str, asked: bool, model: Model | None = None, finite: Sequence[Subgroup] = ()
) -> Search[Answer | None]:
    if (subgroup := job.subject.get("subgroup")) is None:
        return None
    residues = _residues(job, subgroup.presentation, model, subgroup, *finite)
    if not asked:
        require_infinite_amalgam(job, residues)
    return (yield from _Subgroups(job, (yield from saturated(job, residues)), finite).order(subgroup))


def factorisation(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    subgroup, factors = job.subject["subgroup"], job.subject["factors"]
    residues = _residues(job, subgroup.presentation, model, subgroup, *finite)
    subgroups = _Subgroups(job, (yield from saturated(job, residues)), finite)
    words = [*subgroup.generators, *(word for factor in factors for word in words_of(factor))]
    upper, lower = yield from subgroups.bounds(subgroup, words)
    named = [(factor.name if isinstance(factor, Subgroup) else None, words_of(factor)) for factor in factors]
    record = Record("factorisation", subgroup.naming, named, upper, lower.maps)
    note = f"{subgroup.name} has order {lower.order}"
    return Answer(is_factorisation(residues, factors, lower.order), record, (note,))


def factors(job: Job, factors: Sequence[Factor]) -> Search[Answer]:
    """The word as a product with one element from each factor."""
    presentation, word = job.subject["presentation"], job.subject["word"]
    residues = _residues(job, presentation, None, *(each for each in factors if isinstance(each, Subgroup)))
    parts = factorise(residues, factors, residues.evaluate(word))
    if parts is None:
        raise Undecided("in the model, the word is no product of one element from each factor")
    form = tuple(letter for part in parts for letter in part)
    goals = job.goals(presentation, [(word, form)])
    yield from settle(job, goals)
    if (word, form) not in goals.equal:
        raise Undecided("the word differs from the product that has its matrix")
    note = f"the factors: {' | '.join(map(presentation.spell, parts))}"
    return equal_form(goals.equal[word, form], note)


def amalgam(job: Job, model: Model | None = None, finite: Sequence[Subgroup] = ()) -> Search[Answer]:
    whole, parts = job.subject["presentation"], job.subject["subgroups"]
    residues = _residues(job, whole, model, *parts, *finite)
    colimit = Colimit(residues, parts)
    subgroups = _Subgroups(job, (yield from saturated(job, residues)), finite or parts)
    onto, back, orders, proofs = colimit.onto, colimit.back, [], {}
    for part in parts:
        orders.append((yield from subgroups.order(part)))
    for pair in (*onto.relation_images, *_round_trips(back, onto)):
        proofs[pair] = yield from subgroups.derive(*pair)
    glued = subgroups.inner.theory(colimit.presentation)
    maps = [map_record(subgroups.inner, mapping) for mapping in (onto, back)]
    facts = [
        Record("homomorphism", maps[0], [proofs[pair] for pair in onto.relation_images]),
        Record("homomorphism", maps[1], [colimit.lemma(glued, *pair) for pair in back.relation_images]),
    ]
    trips = [
        [colimit.lemma(glued, *pair) for pair in _round_trips(onto, back)],
        [proofs[pair] for pair in _round_trips(back, onto)],
    ]
    named = [part.naming for part in parts]
    sizes = ", ".join(f"{part.name} has order {size.value}" for part, size in zip(parts, orders, strict=True))
    note = f"glued, they have {len(onto.images)} generators and {len(glued.presentation.relations)} relations"
    record = Record("amalgam", *maps, named, [size.conclusion for size in orders], facts, trips)
    return Answer(True, record, (sizes, note))


def _round_trips(there: Map, again: Map) -> list[Pair]:
    """Without those that return the very letter."""
    words: list[Word] = [again.apply(image) for image in there.images]
    return [(word, (letter,)) for letter, word in enumerate(words) if word != (letter,)]
