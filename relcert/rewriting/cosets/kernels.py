# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True, infer_types=True
# mypy: ignore-errors
"""The inner loops of Todd-Coxeter enumeration. `facts` describes the log that they write."""

import cython

from . import facts

Index = cython.typedef(cython.Py_ssize_t)
Ints = cython.typedef(cython.int[::1])
Rows = cython.typedef(cython.int[:, ::1])

CAUSE = cython.declare(Index, facts.CAUSE)
SOURCE = cython.declare(Index, facts.SOURCE)
LETTER = cython.declare(Index, facts.LETTER)
TARGET = cython.declare(Index, facts.TARGET)
LENGTH = cython.declare(Index, facts.LENGTH)
WALK = cython.declare(Index, facts.WALK)
NO_LETTER = cython.declare(Index, facts.NO_LETTER)
DEFINED = cython.declare(Index, facts.DEFINED)
FOLDED = cython.declare(Index, facts.FOLDED)
GENERATOR = cython.declare(Index, facts.GENERATOR)

PAUSED, CLOSED, FULL, NEEDS_ROOM = range(4)
_PAUSED = cython.declare(Index, PAUSED)
_CLOSED = cython.declare(Index, CLOSED)
_FULL = cython.declare(Index, FULL)
_NEEDS_ROOM = cython.declare(Index, NEEDS_ROOM)


@cython.final
@cython.cclass
class Enumerator:
    """It works in the arrays of a `Graph`, by those of `Relations`. Both say what their arrays hold."""

    table: Rows
    reason: Rows
    birth: Ints
    parent: Ints
    death: Ints
    first_source: Rows
    next_source: Rows
    log: Ints
    pending: Rows
    fresh: Rows

    inverse: Ints
    letters: Ints
    spans: Rows
    children: Rows
    first_check: Ints
    longest: Index
    invertible: cython.bint
    felsch: cython.bint
    rarity: Index

    nodes = cython.declare(Index, visibility="readonly")  # the next one
    live = cython.declare(Index, visibility="readonly")  # the nodes that have not been merged
    logged = cython.declare(Index, visibility="readonly")
    work = cython.declare(cython.longlong, visibility="readonly")  # look-ups made
    head = cython.declare(Index, visibility="public")  # of `pending`
    tail = cython.declare(Index, visibility="public")
    depth = cython.declare(Index, visibility="readonly")  # of `fresh`
    dying: Index  # a merged node that edges still lead to
    row: Index  # the first that may lack an edge
    swept: Index  # HLT's next row,
    relation: Index  # its next relation,
    filled: Index  # and the nodes that it has defined
    lookahead: Index  # its row, or 0
    crowded: Index  # the next lookahead is due at this many live nodes

    def __init__(self, graph, relations, first_lookahead: Index, felsch_head_start: Index) -> None:
        self.attach(graph)
        self.inverse, self.letters, self.spans, self.children, self.first_check = relations[:5]
        self.longest, self.felsch, self.rarity = relations[5:]
        self.invertible = len(self.inverse) > 0
        self.nodes, self.crowded, self.filled = 2, first_lookahead, felsch_head_start
        self.live = self.logged = self.row = self.swept = 1
        self.work = self.head = self.tail = self.depth = self.dying = self.relation = self.lookahead = 0

    def attach(self, graph) -> None:
        """Must be called whenever an array has been resized."""
        self.table, self.reason, self.birth, self.parent, self.death = graph[:5]
        self.first_source, self.next_source, self.log, self.pending, self.fresh = graph[5:]

    def lay_path(self, start: Index, end: Index, cause: Index) -> None:
        """Defines the path of some letters from node 1. It closes if they are a generator of the subgroup."""
        last = self.follow(1, start, end, True)
        if cause <= GENERATOR:
            loop = self.open_fact(cause, 1, NO_LETTER, 1)
            fact = self.open_fact(FOLDED, 1, NO_LETTER, last)
            self.cite(fact, -loop)
            self.cite_path(fact, 1, start, end)
            self.enqueue(1, last, fact, 0, 0, 0)

    def advance(self, most_live: Index, most_work: cython.longlong) -> int:
        """Enumerates until the work is spent. Unless it returns NEEDS_ROOM, no merge is under way."""
        with cython.nogil:
            outcome = self.run(most_live, most_work)
        return outcome

    def is_stack_short(self) -> bool:
        """After NEEDS_ROOM: whether it was for the many edges that one step of Felsch's strategy stacks."""
        return self.has_room()

    def path_end(self, word: Ints, node: Index) -> int:
        for place in range(len(word)):
            node = self.table[node, word[place]]
        return node

    def mark_needed(self, roots: Ints, marked: cython.uchar[::1]) -> None:
        """Marks the roots and all the facts that they follow from. A fact cites only earlier ones."""
        for place in range(len(roots)):
            marked[abs(roots[place])] = 1
        for fact in range(self.logged - 1, 0, -1):
            if marked[fact]:
                marked[self.birth[self.log[fact + SOURCE]]] = 1
                for place in range(fact + WALK, fact + WALK + self.log[fact + LENGTH]):
                    marked[abs(self.log[place])] = 1
        marked[0] = 0

    def list_orbit(self, letters: Ints, bounds: Ints, origin: Rows, found: Ints):
        """Lists where products of some words lead. Returns the count, and whether no path broke off."""
        count: Index = 1
        done: Index = 0
        complete: cython.bint = True
        found[0] = origin[1, 0] = 1
        while done < count:
            for word in range(len(bounds) - 1):
                end: Index = found[done]
                for place in range(bounds[word], bounds[word + 1]):
                    end = self.table[end, letters[place]]
                complete = complete and end != 0
                if end and not origin[end, 0]:
                    origin[end, 0], origin[end, 1] = found[done], word
                    found[count], count = end, count + 1
            done += 1
        return count, complete

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def has_room(self) -> cython.bint:
        """Whether any one scan or merge fits."""
        margin = 2 * (self.longest + self.table.shape[1]) + 2
        return (
            self.nodes + margin < len(self.table)
            and self.logged + 8 * margin + 2 * self.nodes < len(self.log)
            and self.tail + margin < len(self.pending)
            and self.depth + margin < len(self.fresh)
        )

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def open_fact(self, cause: Index, source: Index, letter: Index, target: Index) -> Index:
        fact = self.logged
        self.log[fact + CAUSE], self.log[fact + SOURCE], self.log[fact + LETTER] = cause, source, letter
        self.log[fact + TARGET], self.log[fact + LENGTH] = target, 0
        self.logged += WALK
        return fact

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cite(self, fact: Index, earlier: Index) -> cython.void:
        """Extends the walk of the newest fact, unless `earlier` is 0."""
        if earlier:
            self.log[self.logged] = earlier
            self.logged += 1
            self.log[fact + LENGTH] += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cite_path(self, fact: Index, node: Index, start: Index, end: Index) -> cython.void:
        for place in range(start, end):
            self.cite(fact, self.reason[node, self.letters[place]])
            node = self.table[node, self.letters[place]]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def push(self, node: Index, state: Index) -> cython.void:
        depth = self.depth
        self.fresh[depth, 0], self.fresh[depth, 1] = node, state
        self.depth += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def set_edge(self, node: Index, letter: Index, target: Index, fact: Index) -> cython.void:
        self.table[node, letter], self.reason[node, letter] = target, fact
        if self.invertible:
            back = self.inverse[letter]
            self.table[target, back], self.reason[target, back] = node, -fact
        else:
            self.next_source[node, letter] = self.first_source[target, letter]
            self.first_source[target, letter] = node
        if self.felsch and self.children[0, letter]:
            self.push(node, self.children[0, letter])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def define(self, node: Index, letter: Index) -> Index:
        new = self.nodes
        self.nodes += 1
        self.live += 1
        self.work += 8
        self.birth[new] = self.open_fact(DEFINED, node, letter, new)
        self.set_edge(node, letter, new, self.birth[new])
        return new

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def follow(self, node: Index, start: Index, end: Index, fill: cython.bint) -> Index:
        """The end of a path; 0 if it breaks off and is not to be filled."""
        for place in range(start, end):
            target = self.table[node, self.letters[place]]
            if not target and not fill:
                return 0
            node = target if target else self.define(node, self.letters[place])
        return node

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def enqueue(
        self, node: Index, other: Index, first: Index, second: Index, third: Index, fourth: Index
    ) -> cython.void:
        if node != other:
            tail = self.tail
            self.pending[tail, 0], self.pending[tail, 1], self.pending[tail, 2] = node, other, first
            self.pending[tail, 3], self.pending[tail, 4], self.pending[tail, 5] = second, third, fourth
            self.tail += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def close_cycle(
        self, node: Index, start: Index, end: Index, i: Index, j: Index, ahead: Index, behind: Index
    ) -> cython.void:
        """Letters start..i lead from `node` to `ahead`, and j..end from `behind` back; j - i is 0 or 1."""
        back = self.inverse[self.letters[i]] if j > i else NO_LETTER
        fact = self.open_fact(j - 1 if j > start else end - 1, behind, back, ahead)
        self.cite_path(fact, behind, j, end)
        self.cite_path(fact, node, start, i)
        if j > i:
            self.set_edge(behind, back, ahead, fact)
        else:
            self.enqueue(behind, ahead, fact, 0, 0, 0)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def scan_relators(self, node: Index, first: Index, last: Index, fill: cython.bint) -> Index:
        """Traces relators from both ends, but stops after a merge or for room. Returns the next one due."""
        for number in range(first, last):
            start = self.spans[number, 0]
            end = start + self.spans[number, 1]
            i: Index = start
            j: Index = end
            ahead: Index = node
            behind: Index = node
            while True:
                while i < j and self.table[ahead, self.letters[i]]:
                    ahead, i = self.table[ahead, self.letters[i]], i + 1
                while i < j and self.table[behind, self.inverse[self.letters[j - 1]]]:
                    behind, j = self.table[behind, self.inverse[self.letters[j - 1]]], j - 1
                if j - i < 2 or not fill:
                    break
                self.define(ahead, self.letters[i])
            self.work += 2 + (end - start) - (j - i)
            if j - i == 1 or (j == i and ahead != behind):
                self.close_cycle(node, start, end, i, j, ahead, behind)
                if self.tail or not self.has_room():
                    return number + 1
        return last

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def is_closed(self, node: Index, number: Index) -> cython.bint:
        """Most relations are. No branch here waits for the table, so the look-ups of several overlap."""
        start, middle = self.spans[2 * number, 0], self.spans[2 * number + 1, 0]
        end = middle + self.spans[2 * number + 1, 1]
        left: Index = node
        right: Index = node
        for place in range(start, middle):
            left = self.table[left, self.letters[place]]
        for place in range(middle, end):
            right = self.table[right, self.letters[place]]
        self.work += 2 + end - start
        return left == right and left != 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def scan_relation(self, node: Index, number: Index, fill: cython.bint) -> cython.void:
        """Traces both sides of a relation forwards. The left one is not empty."""
        left, right = self.spans[2 * number, 0], self.spans[2 * number + 1, 0]
        left_last, right_last = (
            left + self.spans[2 * number, 1] - 1,
            right + self.spans[2 * number + 1, 1] - 1,
        )
        self.work += 6 + left_last - left + right_last - right
        before_left = self.follow(node, left, left_last, fill)
        before_right = self.follow(node, right, right_last, fill) if before_left else 0
        if not before_right:
            return
        left_end = self.table[before_left, self.letters[left_last]]
        right_end = self.table[before_right, self.letters[right_last]] if right_last >= right else node
        if fill and not left_end and not right_end:
            right_end = self.define(before_right, self.letters[right_last])
            left_end = self.table[before_left, self.letters[left_last]]
        if left_end == right_end:
            return
        fact = self.open_fact(2 * number + (right_end == 0), node, NO_LETTER, node)
        self.cite_path(fact, node, left, left_last + 1)
        self.cite_path(fact, node, right, right_last + 1)
        if not left_end:
            self.set_edge(before_left, self.letters[left_last], right_end, fact)
        elif not right_end:
            self.set_edge(before_right, self.letters[right_last], left_end, fact)
        else:
            self.enqueue(left_end, right_end, fact, 0, 0, 0)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def scan_row(self, node: Index, first: Index, fill: cython.bint) -> Index:
        """Scans the relations from `first` on at a node. Returns the next one due, or 0 after the last."""
        count = self.first_check[0]
        if self.invertible:
            due = self.scan_relators(node, first, count, fill)
            return due if due < count else 0
        for number in range(first, count // 2):
            if self.is_closed(node, number):
                continue
            self.scan_relation(node, number, fill)
            if self.tail or not self.has_room():
                return (number + 1) % (count // 2)
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def scan_fresh(self) -> cython.bint:
        """Scans what passes through the newest fresh edge. False if the stack is too small for that."""
        self.depth -= 1
        node, state = self.fresh[self.depth, 0], self.fresh[self.depth, 1]
        if self.parent[node]:
            return True
        first, last = self.first_check[state], self.first_check[state + 1]
        if self.invertible:
            if self.scan_relators(node, first, last, False) < last:
                self.push(node, state)
            return True
        for number in range(first, last):
            if self.is_closed(node, self.spans[number, 0]):
                continue
            self.scan_relation(node, self.spans[number, 0], False)
            if not self.has_room():
                self.push(node, state)
                return True
        depth = self.depth
        for letter in range(self.table.shape[1]):
            source: Index = self.first_source[node, letter] if self.children[state, letter] else 0
            while source:
                if self.depth == len(self.fresh):
                    self.depth = depth
                    self.push(node, state)
                    return False
                self.push(source, self.children[state, letter])
                source = self.next_source[source, letter]
                self.work += 4
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def merge_next(self) -> cython.void:
        """Merges the first pending pair. Only now is the reason logged: most pairs are merged already."""
        head = self.head
        node: Index = self.pending[head, 0]
        other: Index = self.pending[head, 1]
        hops: Index = 0
        self.head += 1
        if self.head == self.tail:
            self.head = self.tail = 0
        while self.parent[node]:
            node, hops = self.parent[node], hops + 1
        while self.parent[other]:
            other = self.parent[other]
        self.work += 4
        if node == other:
            return
        fact = self.open_fact(FOLDED, node, NO_LETTER, other)
        self.log[fact + LENGTH] = hops
        self.logged += hops
        step: Index = self.pending[head, 0]
        for hop in range(hops):
            self.log[fact + WALK + hops - 1 - hop], step = -self.death[step], self.parent[step]
        for column in range(2, 6):
            self.cite(fact, self.pending[head, column])
        step = self.pending[head, 1]
        while self.parent[step]:
            self.cite(fact, self.death[step])
            step = self.parent[step]
        dead = max(node, other)
        self.parent[dead], self.death[dead] = min(node, other), fact if dead == node else -fact
        self.live -= 1
        self.move_edges_out(dead)
        self.dying = 0 if self.invertible else dead

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move_edges_out(self, dead: Index) -> cython.void:
        kept, merged = self.parent[dead], self.death[dead]
        for letter in range(self.table.shape[1]):
            target, edge = self.table[dead, letter], self.reason[dead, letter]
            if not target:
                continue
            self.work += 8
            back = self.inverse[letter] if self.invertible else NO_LETTER
            if back != NO_LETTER:
                self.table[target, back] = 0
            end, arrival = kept if target == dead else target, merged if target == dead else 0
            if self.table[kept, letter]:
                self.enqueue(target, self.table[kept, letter], -edge, merged, self.reason[kept, letter], 0)
            elif back != NO_LETTER and self.table[end, back]:
                self.enqueue(kept, self.table[end, back], -merged, edge, arrival, self.reason[end, back])
            else:
                fact = self.open_fact(FOLDED, kept, letter, end)
                self.cite(fact, -merged)
                self.cite(fact, edge)
                self.cite(fact, arrival)
                self.set_edge(kept, letter, end, fact)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def move_edge_in(self) -> cython.void:
        """Without inverses: redirects one of the edges that lead to the node just merged."""
        dead = self.dying
        for letter in range(self.table.shape[1]):
            source = self.first_source[dead, letter]
            if source:
                self.first_source[dead, letter] = self.next_source[source, letter]
                if not self.parent[source]:
                    fact = self.open_fact(FOLDED, source, letter, self.parent[dead])
                    self.cite(fact, self.reason[source, letter])
                    self.cite(fact, self.death[dead])
                    self.set_edge(source, letter, self.parent[dead], fact)
                return
        self.dying = 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def extend(self) -> cython.void:
        """Closes the relations of HLT's next row, if it has a turn, or defines the first missing edge."""
        node, swept = self.row, self.swept
        sweeps: cython.bint
        if self.felsch:
            sweeps = swept < self.nodes and 0 < self.rarity * self.filled < self.nodes
        else:
            sweeps = swept == node
        if sweeps:
            self.filled -= self.nodes
            due = 0 if self.parent[swept] else self.scan_row(swept, self.relation, True)
            self.filled += self.nodes
            self.swept, self.relation = swept + (due == 0), due
            return
        for letter in range(0 if self.parent[node] else self.table.shape[1]):
            if not self.table[node, letter]:
                self.define(node, letter)
                return
        self.row += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def look_ahead(self) -> cython.void:
        """One step of HLT's pass over the unfinished rows, which defines nothing."""
        node = self.lookahead
        if node == self.nodes:
            self.lookahead = 0
            self.crowded = max(self.crowded, 2 * self.live)
        elif self.parent[node] or not self.scan_row(node, 0, False):
            self.lookahead += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def run(self, most_live: Index, most_work: cython.longlong) -> Index:
        while self.has_room():
            if self.dying:
                self.move_edge_in()
            elif self.tail:
                self.merge_next()
            elif self.work >= most_work:
                return _PAUSED
            elif self.depth:
                if not self.scan_fresh():
                    break
            elif self.lookahead:
                self.look_ahead()
                if not self.lookahead and self.live > most_live - most_live // 16:
                    return _FULL
            elif not self.felsch and self.live > min(self.crowded, most_live):
                self.lookahead = self.row
            elif self.live > most_live:
                return _FULL
            elif self.row == self.nodes:
                return _CLOSED
            else:
                self.extend()
        return _NEEDS_ROOM


@cython.cdivision(False)
def sum_exponents(log: Ints, needed: Ints, modulus: cython.longlong, exponent: Ints) -> bool:
    """By fact, how often its walk goes round the subgroup's one generator. False if that does not fit."""
    for number in range(len(needed)):
        fact: Index = needed[number]
        total: cython.longlong = 1 if log[fact + CAUSE] == GENERATOR else 0
        for place in range(fact + WALK, fact + WALK + log[fact + LENGTH]):
            total += exponent[log[place]] if log[place] > 0 else -exponent[-log[place]]
        total = total % modulus if modulus else total
        if not -(2**31) < total < 2**31:
            return False
        exponent[fact] = total
    return True
