"""A presented group seen through its finite subgroups: the way in to this package."""

from collections.abc import Sequence

from relcert.algebra.presentations import Subgroup
from relcert.budget import Search
from relcert.certificates.records import Lemma
from relcert.errors import Undecided

from ..syllables.finite_groups import FiniteGroup, vector_orbit
from .corners import Corners
from .frames import Frames
from .gluing import Star, glue
from .saturation import Saturation
from .subgroups import SolvedSubgroup
from .towers import Towers

LEVEL_COSETS = 20_000
SHOWN_RELATIONS = 10


class Amalgam:
    def __init__(self, saturation: Saturation) -> None:
        self.saturation = saturation
        self.gates, self.theory, self.towers = (
            saturation.gates,
            saturation.gates.theory,
            Towers(saturation.relators),
        )

    def members(self, subgroup: Subgroup) -> tuple[int, int]:
        """The mask of the usable gates that the model puts in the subgroup, and its order there."""
        gates = self.gates
        vectors = vector_orbit(
            gates.residues, [gates.residues.evaluate(word) for word in subgroup.generators]
        )
        if vectors is None:
            raise Undecided(
                f"{subgroup.name} is infinite in the model, or moves the unit vectors to too many others"
            )
        group = FiniteGroup(vectors)
        usable = gates.within(self.saturation.relators.usable)
        return gates.mask(
            x for x in usable if group.element(gates.matrices[x]) is not None
        ), group.chain.order

    def solved(self, subgroup: Subgroup) -> SolvedSubgroup:
        mask, order = self.members(subgroup)
        tower = self.towers.exact(mask, LEVEL_COSETS)
        if tower is None or tower.order != order:
            raise self.unsolved(subgroup, mask)
        return SolvedSubgroup(self.gates, tower)

    def unsolved(self, subgroup: Subgroup, mask: int) -> Undecided:
        reason = f"the relations that were derived do not solve the word problem of {subgroup.name}"
        return Undecided(reason, self.open_relations(mask))

    def open_relations(self, preferred: int = 0) -> tuple[str, ...]:
        """The simplest relations that hold in the model and were not derived, as `.rel` text."""
        gates = self.gates
        unproved = sorted(self.saturation.open, key=lambda conjecture: bool(conjecture.mask & ~preferred))
        lines = []
        for conjecture in unproved[:SHOWN_RELATIONS]:
            half = (len(conjecture.word) + 1) // 2
            left, right = conjecture.word[:half], gates.inverses.word(conjecture.word[half:])
            lines.append(f"relation {gates.spell(left)} = {gates.spell(right)}")
        more = [f"and {len(unproved) - len(lines)} more"] if len(unproved) > len(lines) else []
        name = self.theory.presentation.name
        return (
            (f"open obligations, true in the model but not derived in {name}:", *lines, *more)
            if lines
            else ()
        )

    def glued(self, subgroups: Sequence[Subgroup], lemmas: Sequence[Lemma] = ()) -> Search[Corners]:
        """The largest subgroup is the base. The others give edges, unless their gates have paths already."""
        gates = self.gates
        sized = sorted(
            ((self.members(subgroup), subgroup) for subgroup in subgroups), key=lambda entry: -entry[0][1]
        )
        frames = Frames(self.solved(sized[0][1]))
        base, stars = frames.base.tower.mask, []
        reached = base
        for (mask, _), subgroup in sized[1:]:
            if mask & ~self.saturation.relators.closure(reached):
                shared = self.towers.exact(mask & base, LEVEL_COSETS)
                tower = shared and self.towers.extended(shared, mask, LEVEL_COSETS)
                if tower is None or tower.level is None or not self.towers.is_exact(tower):
                    raise self.unsolved(subgroup, mask)
                stars.append(Star(frames, SolvedSubgroup(gates, tower), tower.level.cosets))
                reached |= mask
        relators = [gates.relator(gates.folded(lemma)) for lemma in lemmas]
        corners = yield from glue(frames, stars, self.saturation.relators, relators)
        for letter in range(self.theory.presentation.letter_count):
            if letter not in frames:
                names = ", ".join(subgroup.name for subgroup in subgroups)
                reason = f"{gates.spell((letter,))} was not shown to be a product of elements of {names}"
                raise Undecided(reason, self.open_relations())
        return corners
