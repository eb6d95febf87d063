"""A presented group seen through its finite subgroups. Setting that up is slow, so claims share it."""

from collections.abc import Sequence
from copy import copy
from functools import cache
from typing import Any

from relcert.algebra.finite_groups.matrix_groups import MatrixGroup
from relcert.algebra.presentations import Subgroup
from relcert.certificates.records import Lemma
from relcert.errors import Undecided

from .base import Base
from .corners.gluing import Star, glue, is_trivial, polygons
from .corners.rules import Corners
from .paths import Paths
from .saturation import Saturation
from .towers import Tower, Towers

LEVEL_COSETS = 20_000
MOST_LETTERS = 1_000_000  # defined by past claims, before the normal forms that those left are thrown away


class _Checkpoint:
    """What some objects hold in their attributes, and in the dictionaries among those."""

    def __init__(self, *owners: Any) -> None:
        tables = [part for owner in owners for part in (owner, *owner.values()) if isinstance(part, dict)]
        self._saved = [(table, copy(table)) for table in tables]

    def restore(self) -> None:
        for table, saved in self._saved:
            table.clear()
            table.update(saved)


class Amalgam:
    """No certificate may depend on earlier claims, so all that a claim adds is undone before the next."""

    def __init__(self, saturation: Saturation) -> None:
        self.saturation, self.gates, self.theory = saturation, saturation.gates, saturation.gates.theory
        self._start = _Checkpoint(self.theory.definitions, vars(self.gates.inverses))
        self._members = cache(self._find_members)
        self._claim: object = None
        self._forget()

    def _forget(self) -> None:
        self.towers, self._letters = Towers(self.saturation.relators), 0
        self._remembered: dict[tuple[Tower, ...], tuple[Corners, _Checkpoint]] = {}
        self._in_use: dict[tuple[Tower, ...], Corners] = {}  # by this claim

    def serve(self, claim: object) -> None:
        """Call it before each use, with something that stands for the claim."""
        if claim is not self._claim:
            self._claim, self._in_use = claim, {}
            self._letters += len(self.theory.definitions)
            self._start.restore()
            if self._letters > MOST_LETTERS:
                self._forget()

    def _find_members(self, subgroup: Subgroup) -> tuple[int, int]:
        """The mask of the usable gates that the model puts in the subgroup, and its order there."""
        gates = self.gates
        group = MatrixGroup.of(
            gates.residues, [gates.residues.evaluate(word) for word in subgroup.generators]
        )
        if group is None:
            reason = "is infinite in the model, or moves the unit vectors to too many others"
            raise Undecided(f"{subgroup.name} {reason}")
        usable = gates.within(self.saturation.relators.usable)
        return gates.mask(x for x in usable if group.element(gates.matrices[x]) is not None), group.order

    def tower(self, subgroup: Subgroup, shared: int | None = None) -> Tower:
        """One that solves its word problem. With `shared`, the last level is over those gates."""
        mask, order = self._members(subgroup)
        tower = self.towers.exact(mask if shared is None else mask & shared, LEVEL_COSETS)
        if tower and shared is not None:
            tower = self.towers.extended_once(tower, mask, LEVEL_COSETS)
        if tower is None or not self.towers.is_exact(tower) or (shared is None and tower.order != order):
            reason = f"the relations that were derived do not solve the word problem of {subgroup.name}"
            raise Undecided(reason, (*self.saturation.open_relations(mask),))
        return tower

    def glued(self, subgroups: Sequence[Subgroup], lemmas: Sequence[Lemma] = ()) -> Corners:
        """The largest subgroup is the base. The others give edges, unless their gates have paths already."""
        gates, (largest, *others) = self.gates, sorted(subgroups, key=lambda each: -self._members(each)[1])
        towers = [self.tower(largest)]
        reached = towers[0].mask
        for subgroup in others:
            if self._members(subgroup)[0] & ~self.saturation.relators.closure(reached):
                towers.append(self.tower(subgroup, towers[0].mask))
                reached |= towers[-1].mask
        corners = self._corners(tuple(towers))
        relators = polygons(corners.paths, (gates.inverses.relator(gates.folded(lemma)) for lemma in lemmas))
        if not all(is_trivial(corners, relator) for relator in relators):
            corners = self._glue(towers, relators)
        for letter in range(self.theory.presentation.letter_count):
            if letter not in corners.paths:
                names = ", ".join(subgroup.name for subgroup in subgroups)
                reason = f"{gates.spell((letter,))} was not shown to be a product of elements of {names}"
                raise Undecided(reason, (*self.saturation.open_relations(),))
        return corners

    def _corners(self, towers: tuple[Tower, ...]) -> Corners:
        if not self._in_use:  # so the claim has defined no letter yet
            if towers not in self._remembered:
                self._start.restore()
                corners = self._glue(towers, ())
                owners = [self.gates.inverses, *corners.owners()]
                self._remembered[towers] = corners, _Checkpoint(self.theory.definitions, *map(vars, owners))
            self._in_use[towers], checkpoint = self._remembered[towers]
            checkpoint.restore()
        elif towers not in self._in_use:
            self._in_use[towers] = self._glue(towers, ())
        return self._in_use[towers]

    def _glue(self, towers: Sequence[Tower], relators: Sequence[Lemma]) -> Corners:
        gates, solved = self.gates, self.towers.solved
        letters = gates.within(towers[0].mask)
        group = MatrixGroup.of(gates.residues, [gates.matrices[letter] for letter in letters])
        if group is None:
            raise Undecided("the largest finite subgroup moves the unit vectors to too many others")
        paths = Paths(Base(solved(towers[0]), gates.inverses, group, letters))
        stars = [Star(paths, gates, solved(tower), tower.level.cosets) for tower in towers[1:] if tower.level]
        return glue(paths, stars, self.saturation.relators, relators)
