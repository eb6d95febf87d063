"""Replaying a coset enumeration."""

from collections import Counter

from ..proof import Proof
from ..shapes import Json, Rejected, integers, require, sequence
from ..words.theory import Equation, Theory, Word

Column = tuple[list[int], list[int]]  # by node: where a letter leads, and the exponent on that edge


class CosetGraph:
    """Each node n stands for a word r(n), and r(1) is empty. Node 0 is where missing edges lead.

    An edge from n to m by x says that r(n) x and r(m) lie in one coset of the subgroup. If the letters have
    inverses and the subgroup one generator w, its exponent e says more: r(n) x = w^e r(m).
    """

    def __init__(self, theory: Theory, letters: Word, nodes: int) -> None:
        self.theory = theory
        self.letters = letters
        self.subgroup: list[Word] = []
        self.inverse: dict[int, int] = {}  # of every letter, or of none
        self.columns: dict[int, Column] = {x: ([0] * (nodes + 1), [0] * (nodes + 1)) for x in letters}
        self.own_columns = list(self.columns.items())  # without the aliases
        self.merged, self.offset = [0] * (nodes + 1), [0] * (nodes + 1)  # r(n) = w^offset r(merged)

    @property
    def is_invertible(self) -> bool:
        return all(letter in self.inverse for letter in self.letters)

    def path(self, word: Json) -> list[Column]:
        require(self.columns.keys() >= set(integers(word)), "a word holds a letter that was not enumerated")
        return [self.columns[letter] for letter in word]

    def find(self, node: int, exponent: int) -> tuple[int, int]:
        """w^exponent r(node), in terms of a node that has not been merged into another."""
        merged, offset = self.merged, self.offset
        while parent := merged[node]:
            if merged[parent]:
                merged[node], offset[node] = merged[parent], offset[node] + offset[parent]
            node, exponent = merged[node], exponent + offset[node]
        return node, exponent

    def trace(self, node: int, path: list[Column]) -> tuple[int, int]:
        merged, exponent = self.merged, 0
        for targets, exponents in path:
            exponent += exponents[node]
            node = targets[node]
            if merged[node]:
                node, exponent = self.find(node, exponent)
        if not node:
            raise Rejected("a path breaks off")
        return node, exponent

    def join(self, proof: Proof, node: int, letter: int, target: int, exponent: int) -> None:
        """Adds a true edge. Two edges that leave one node by one letter have the same coset at their ends."""
        columns, merged = self.columns, self.merged
        if self.inverse and not (merged[node] or merged[target]) and exponent.bit_length() <= 64:
            (targets, exponents), (sources, opposites) = columns[letter], columns[self.inverse[letter]]
            if not (targets[node] or sources[target] or node == target):  # as most are, it is new both ways
                targets[node], exponents[node] = target, exponent
                sources[target], opposites[target] = node, -exponent
                return
        edges = [(node, letter, target, exponent)]
        if self.inverse:
            edges.append((target, self.inverse[letter], node, -exponent))
        while edges:
            node, letter, target, exponent = edges.pop()
            if merged[node] or merged[target]:
                node, offset = self.find(node, 0)
                target, exponent = self.find(target, exponent - offset)
            if exponent.bit_length() > 64:
                proof.limits.enforce("digits", exponent.bit_length() // 4)
                proof.store(exponent.bit_length() // 64)
            targets, exponents = columns[letter]
            if not targets[node]:
                targets[node], exponents[node] = target, exponent
                continue
            rival, other = targets[node], exponents[node]
            if merged[rival]:
                rival, other = self.find(rival, other)
            if rival != target:
                dead = max(rival, target)
                merged[dead] = min(rival, target)
                self.offset[dead] = other - exponent if dead == target else exponent - other
                edges += [(dead, x, to[dead], by[dead]) for x, (to, by) in self.own_columns if to[dead]]

    def tidy(self) -> None:
        """Makes the edges of the nodes that remain lead straight to such nodes."""
        merged = self.merged
        remaining = [node for node, parent in enumerate(merged) if not parent]
        for _, (targets, exponents) in self.own_columns:
            for node in [node for node in remaining if merged[targets[node]]]:
                targets[node], exponents[node] = self.find(targets[node], exponents[node])

    def orbit(self, proof: Proof, words: list[Word]) -> list[int]:
        """Where products of the words lead from node 1, once tidied. No edge on the way may be missing."""
        paths, frontier, seen = [self.path(word) for word in words], {1}, {1}
        while frontier:
            proof.spend(len(frontier) * (sum(map(len, words)) + len(words)))
            reached: set[int] = set()
            for path in paths:
                ends = list(frontier)
                for targets, _ in path:
                    ends = [targets[node] for node in ends]
                reached.update(ends)
            require(0 not in reached, "a path breaks off")
            frontier = reached - seen
            seen |= frontier
        return sorted(seen)


def read_letters(graph: CosetGraph, cancellations: Json, aliases: Json) -> None:
    """x y = 1 turns an edge by x into one back by y. After z = x, z may be written for x."""
    equation = graph.theory.equation
    for letter, number in zip(graph.letters, sequence(cancellations), strict=bool(cancellations)):
        left, right = equation(number)
        require(len(left) == 2 and left[0] == letter and not right, "expected a lemma x y = 1")
        graph.inverse[letter] = left[1]
    require(graph.columns.keys() >= set(graph.inverse.values()), "an inverse is not among the letters")
    for number in sequence(aliases):
        left, right = equation(number)
        require(len(left) == len(right) == 1, "an alias equates two letters")
        graph.columns.setdefault(left[0], graph.path(right)[0])
        if graph.inverse:
            graph.inverse.setdefault(left[0], graph.inverse[right[0]])


def coset_enumeration(
    proof: Proof,
    of: Json,
    letters: Json,
    cancellations: Json,
    aliases: Json,
    subgroup: Json,
    relations: Json,
    nodes: Json,
    moves: Json,
) -> CosetGraph:
    """A step names a new coset, or closes a relation's path at any coset or a generator's at the first."""
    theory, width = proof.item(of, Theory), len(integers(letters, 0))
    uses = Counter(integers(moves, 0, length=len(integers(nodes, 1))))
    count = 1 + sum(uses[move] for move in range(width))
    proof.store(2 * count * (width + 1))
    graph = CosetGraph(theory, letters, count)
    read_letters(graph, cancellations, aliases)
    graph.subgroup = sequence(subgroup)
    equations: list[Equation] = [(word, []) for word in subgroup]
    equations += map(theory.equation, sequence(relations))
    proof.store(sum(len(sequence(left)) + len(right) for left, right in equations))
    scans = [(graph.path(left)[:-1], left[-1:], graph.path(right)) for left, right in equations]
    proof.spend(
        sum(uses[move] * (len(left) + len(right)) for move, (left, _, right) in enumerate(scans, width))
    )
    newest, merged, trace, join = 1, graph.merged, graph.trace, graph.join
    for node, move in zip(nodes, moves, strict=True):
        if node > newest:
            raise Rejected("a step starts from a node that is not yet defined")
        if move < width:
            newest += 1
            join(proof, node, letters[move], newest, 0)
            continue
        if is_generator := move < width + len(subgroup):
            require(node == 1, "a generator of the subgroup fixes only the first coset")
        left, (last,), right = scans[move - width]
        start = graph.find(node, 0)[0] if merged[node] else node
        source, before = trace(start, left)
        target, after = trace(start, right) if right else (start, 0)
        join(proof, source, last, target, after - before + (is_generator and len(subgroup) == 1))
    graph.tidy()
    return graph


def equal_by_cosets(proof: Proof, of: Json, left: Json, right: Json) -> Equation:
    """A coset of the trivial subgroup is one element, so words whose paths meet are equal."""
    graph = over_trivial_subgroup(proof, of)
    require(meet(graph, left, right), "the paths do not meet")
    return graph.theory.establish(proof, graph.theory.extended_word(left), graph.theory.extended_word(right))


def over_trivial_subgroup(proof: Proof, of: Json) -> CosetGraph:
    graph = proof.item(of, CosetGraph)
    require(not graph.subgroup, "the enumeration is not over the trivial subgroup")
    return graph


def meet(graph: CosetGraph, left: Json, right: Json) -> bool:
    return graph.trace(1, graph.path(left))[0] == graph.trace(1, graph.path(right))[0]
