# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True, infer_types=True
# mypy: ignore-errors
"""The loops of completion, and the tables that they fill. The tables start small and grow on demand."""

import mmap
from array import array

import cython

Index = cython.typedef(cython.Py_ssize_t)
Ints = cython.typedef(cython.int[::1])
Rows = cython.typedef(cython.int[:, ::1])

EVERY_LENGTH = 2**30
UNBOUNDED = cython.declare(Index, EVERY_LENGTH)
FEWEST_RECENT = cython.declare(Index, 40)  # new rules that justify rebuilding the automaton
STEPS_PER_LETTER = cython.declare(Index, 200)  # of the bound: a longer reduction is given up

# Columns of `equations`. Row 0 is unused, so that 0 can mean none and a negative row a reversed equation.
LEFT = cython.declare(Index, 0)  # where the left side starts in `letters`; the right side follows it
LEFT_SIZE = cython.declare(Index, 1)
RIGHT_SIZE = cython.declare(Index, 2)
FIRST_STEP = cython.declare(Index, 3)  # the derivation is a stretch of `steps`
STEP_COUNT = cython.declare(Index, 4)
ACTIVE = cython.declare(Index, 5)  # whether it is a rule now
NODE = cython.declare(Index, 6)  # its left side in the automaton
BORN = cython.declare(Index, 7)  # the row at which its left side became a rule
DONE_BORN = cython.declare(Index, 8)  # its overlaps with rules born before this row are resolved,
DONE_LENGTH = cython.declare(Index, 9)  # up to this length,
INCOMPLETE = cython.declare(Index, 10)  # except, if this is set, for some that passed the bound
OVERLAPPED = cython.declare(Index, 11)  # the length of those overlaps in all
EQUATION_COLUMNS = cython.declare(Index, 12)

# Columns of `nodes`, the trie of left sides. The last three speak of the left sides at or below the node.
DEPTH = cython.declare(Index, 0)
LETTER = cython.declare(Index, 1)
CHILD = cython.declare(Index, 2)
SIBLING = cython.declare(Index, 3)
FALLBACK = cython.declare(Index, 4)
RULE = cython.declare(Index, 5)
NEWEST = cython.declare(Index, 6)
SHORTEST = cython.declare(Index, 7)
LONGEST = cython.declare(Index, 8)
NODE_COLUMNS = cython.declare(Index, 9)


def zeros(*shape: int) -> memoryview:
    """The system gives a page of these integers memory only when it is first written."""
    size = 4 * shape[0] * (shape[1] if len(shape) > 1 else 1)
    try:
        return memoryview(mmap.mmap(-1, size, access=mmap.ACCESS_COPY)).cast("i", shape)
    except OSError:
        raise MemoryError from None


@cython.final
@cython.cclass
class Tables:
    """Equations, the steps that derive them, and an index of those that are rules."""

    rank: Ints
    weight: cython.longlong[::1]
    recursive: cython.bint
    shortlex: cython.bint
    # By letter x: its inverse y, or -1; and the rows of the given equations x y = 1 and y x = 1.
    inverse: Ints
    cancel_after: Ints
    cancel_before: Ints

    equations: Rows
    equation_count: Index
    letters: Ints
    letter_count: Index
    steps: Rows  # (position, signed equation)
    step_count: Index

    rules: Ints  # first those in the automaton, shortest first, and then the recent ones
    rule_count = cython.declare(Index, visibility="readonly")
    indexed_count = cython.declare(Index, visibility="readonly")
    indexed_before: Index  # the first equation that is newer than the automaton
    nodes: Rows
    following: Rows  # the automaton: [node, letter] -> node
    match: Ints  # by node, the rule whose left side has just been read
    recent: Rows  # a trie of the reversed left sides of the recent rules; -rule at a leaf
    recent_nodes: Index
    waiting: Ints  # equations that still have to be made rules, or joined
    waiting_count: Index
    queue: Ints

    words: Ints  # the two words in hand, end to end
    states: Ints  # of the automaton, before each of their letters
    unread: Ints  # a stack: what remains of the word being reduced
    unread_count: Index
    left: Index  # the sides of the rule being made, as stretches of `words`
    left_size: Index
    right: Index
    right_size: Index

    # The pass under way: its longest overlap, the rule in hand, that rule's suffix, and the walk below it.
    longest: Index
    taken: Index
    suffix: Index
    walk: Rows  # by level: the next node to visit, the automaton's state, the letter
    level: Index
    skipped: cython.bint

    bound = cython.declare(Index, visibility="public")  # on the sides of a new rule
    most_bound = cython.declare(Index, visibility="public")
    retried_at: Index  # the number of equations when those beyond the bound were last tried again
    convergent_up_to = cython.declare(Index, visibility="readonly")
    stalled = cython.declare(cython.bint, visibility="readonly")  # only a higher bound could help
    work = cython.declare(cython.longlong, visibility="readonly")
    spare_bytes: cython.longlong
    full = cython.declare(cython.bint, visibility="readonly")  # the tables are then of no further use
    refused = cython.declare(cython.bint, visibility="readonly")  # it was the system that had no memory

    def __init__(self, rank, weight, recursive: bool, most_bytes: int) -> None:
        self.rank, self.weight, self.recursive, self.spare_bytes = rank, weight, recursive, most_bytes
        self.equations, self.letters, self.steps = zeros(64, EQUATION_COLUMNS), zeros(1024), zeros(512, 2)
        self.rules, self.waiting, self.queue, self.walk = zeros(64), zeros(64), zeros(64), zeros(64, 3)
        self.nodes, self.following, self.match = zeros(64, NODE_COLUMNS), zeros(64, len(rank)), zeros(64)
        self.words, self.states, self.unread = zeros(1024), zeros(1024), zeros(1024)
        self.recent = zeros(64, len(rank))
        self.shortlex = not recursive and not any(weight)
        self.inverse = array("i", [-1]) * len(rank)
        self.cancel_after, self.cancel_before = zeros(len(rank)), zeros(len(rank))
        self.equation_count = self.recent_nodes = 1
        self.letter_count = self.step_count = self.rule_count = self.indexed_count = self.indexed_before = 0
        self.waiting_count = self.unread_count = self.taken = self.suffix = self.level = self.work = 0
        self.retried_at = self.convergent_up_to = 0
        self.longest, self.bound, self.most_bound = 4, UNBOUNDED, UNBOUNDED
        self.skipped = self.stalled = self.full = self.refused = False

    # What Python calls.

    def add(self, left, right) -> int:
        """Takes an equation as given. Returns its row."""
        self.push_word(right)
        self.push_word(left)
        row: Index = 0
        if self.has_word_room(self.unread_count):
            for k in range(self.unread_count):
                self.words[k] = self.unread[self.unread_count - 1 - k]
            row = self.store(0, len(left), len(left), len(right), self.step_count)
        self.unread_count = 0
        rules: Index = self.rule_count
        if row:
            self.absorb(row, UNBOUNDED)
        if self.rule_count > rules:
            self.convergent_up_to, self.stalled = 0, False
        return row

    def set_inverse(self, letter: Index, inverse: Index, after: Index, before: Index) -> None:
        self.inverse[letter], self.cancel_after[letter], self.cancel_before[letter] = inverse, after, before

    def advance(self, length: Index, most_rules: Index, work: cython.longlong) -> None:
        """Works towards joining every overlap of at most this length. Other threads run meanwhile."""
        until: cython.longlong = self.work + work
        with cython.nogil:
            while self.convergent_up_to < length and self.work <= until and self.indexed_count <= most_rules:
                if self.full or self.stalled:
                    break
                pass_is_over: cython.bint = self.taken == self.indexed_count
                most_recent: Index = 0 if pass_is_over else max(FEWEST_RECENT, self.indexed_count // 4)
                if self.rule_count - self.indexed_count > most_recent:
                    self.tidy()
                elif pass_is_over:
                    self.begin_pass(length)
                else:
                    self.resolve_overlaps(until)

    def reduction(self, word, with_steps: bool):
        """The reduced word, and the steps to it."""
        start: Index = self.step_count
        self.push_word(word)
        size: Index = self.reduce(0, UNBOUNDED)
        count: Index = self.step_count - start
        self.step_count = start
        return tuple([self.words[k] for k in range(size)]), self.logged(start, count if with_steps else 0)

    def sides(self, row: Index):
        start: Index = self.equations[row, LEFT]
        middle: Index = start + self.equations[row, LEFT_SIZE]
        end: Index = middle + self.equations[row, RIGHT_SIZE]
        left = [self.letters[k] for k in range(start, middle)]
        right = [self.letters[k] for k in range(middle, end)]
        return tuple(left), tuple(right)

    def derivation(self, row: Index):
        return self.logged(self.equations[row, FIRST_STEP], self.equations[row, STEP_COUNT])

    def overlapped(self) -> int:
        return sum([self.equations[self.rules[k], OVERLAPPED] for k in range(self.rule_count)])

    def rule_rows(self) -> list:
        return [self.rules[k] for k in range(self.rule_count)]

    @cython.cfunc
    def logged(self, start: Index, count: Index):
        return [(self.steps[k, 0], self.steps[k, 1]) for k in range(start, start + count)]

    @cython.cfunc
    def push_word(self, word):
        if self.has_word_room(self.unread_count + len(word)):
            for letter in reversed(word):
                self.unread[self.unread_count] = letter
                self.unread_count += 1

    # Room. Each of these grows some tables if it must, and is false if it may not.

    @cython.cfunc
    def grown(self, table, rows: Index):
        old = memoryview(table)
        if rows <= len(old) or self.full:
            return table
        row_bytes: Index = old.nbytes // len(old)
        wanted: Index = rows + rows // 2 + min(rows, 20_000)
        wanted = min(wanted, len(old) + self.spare_bytes // row_bytes, 2**31 - 1)
        try:
            new = zeros(wanted, *old.shape[1:]) if wanted >= rows else None
        except MemoryError:
            new, self.refused = None, True
        if new is None:
            self.full = True
            return table
        new.cast("B")[: old.nbytes] = old.cast("B")
        self.spare_bytes -= new.nbytes - old.nbytes
        return new

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def has_word_room(self, size: Index) -> cython.bint:
        if size >= len(self.states):
            with cython.gil:
                self.words, self.unread = self.grown(self.words, size + 1), self.grown(self.unread, size + 1)
                self.states = self.grown(self.states, size + 1)
        return not self.full

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def has_equation_room(self, size: Index) -> cython.bint:
        """For one more equation of this many letters, and for making it a rule."""
        rows: Index = self.equation_count + 1
        if rows > len(self.equations) or self.letter_count + size > len(self.letters):
            with cython.gil:
                self.equations = self.grown(self.equations, rows)
                self.letters = self.grown(self.letters, self.letter_count + size)
        if self.rule_count == len(self.rules) or self.recent_nodes + size > len(self.recent):
            with cython.gil:
                self.rules = self.grown(self.rules, self.rule_count + 1)
                self.recent = self.grown(self.recent, self.recent_nodes + size)
        return not self.full

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def has_node_room(self, count: Index) -> cython.bint:
        if count > min(len(self.nodes), len(self.following), len(self.match), len(self.queue)):
            with cython.gil:
                self.nodes, self.following = self.grown(self.nodes, count), self.grown(self.following, count)
                self.match, self.queue = self.grown(self.match, count), self.grown(self.queue, count)
        return not self.full

    # Reducing words.

    @cython.cfunc
    @cython.inline
    @cython.nogil
    @cython.exceptval(check=False)
    def log_step(self, position: Index, equation: Index) -> cython.void:
        if self.step_count == len(self.steps):
            with cython.gil:
                self.steps = self.grown(self.steps, self.step_count + 1)
        if not self.full:
            self.steps[self.step_count, 0], self.steps[self.step_count, 1] = position, equation
            self.step_count += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def push(self, start: Index, size: Index) -> cython.void:
        """Puts a stretch of `letters` before the unread ones."""
        if self.has_word_room(self.unread_count + size):
            for k in range(size):
                self.unread[self.unread_count + k] = self.letters[start + size - 1 - k]
            self.unread_count += size

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def push_right(self, row: Index) -> cython.void:
        self.push(self.equations[row, LEFT] + self.equations[row, LEFT_SIZE], self.equations[row, RIGHT_SIZE])

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def reduce(self, start: Index, most_steps: Index) -> Index:
        """Rewrites the unread word into `words` from `start` on, logging the steps.

        Returns its size, or -1 if that takes too many steps or too much room.
        """
        end: Index = start
        unread: Index = self.unread_count
        work: Index = unread
        any_recent: cython.bint = self.rule_count > self.indexed_count
        self.unread_count = 0
        if not self.has_word_room(start + unread):
            return -1
        state: Index = 0
        self.states[start] = 0
        while unread:
            unread -= 1
            letter: Index = self.unread[unread]
            state = self.following[state, letter]
            self.words[end] = letter
            end += 1
            self.states[end] = state
            rule: Index = self.match[state]
            if rule == 0 and any_recent:
                node: Index = self.recent[0, letter]
                back: Index = end - 1
                while node > 0 and back > start:
                    back -= 1
                    node = self.recent[node, self.words[back]]
                work += end - back
                rule = max(-node, 0)
            if rule:
                end -= self.equations[rule, LEFT_SIZE]
                state = self.states[end]
                self.log_step(end - start, rule)
                count: Index = self.equations[rule, RIGHT_SIZE]
                last: Index = self.equations[rule, LEFT] + self.equations[rule, LEFT_SIZE] + count - 1
                work, most_steps = work + count + 4, most_steps - 1
                if most_steps < 0 or not self.has_word_room(end + unread + count):
                    self.work += work
                    return -1
                for k in range(count):
                    self.unread[unread + k] = self.letters[last - k]
                unread += count
        self.work += work
        return end - start

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def compare(self, first: Index, second: Index) -> cython.longlong:
        """Of the words in hand, by their sizes: positive if the first is greater, negative if it is less."""
        difference: cython.longlong = 0
        if self.recursive:
            i: Index = first
            j: Index = second
            while i and j:
                a, b = self.rank[self.words[i - 1]], self.rank[self.words[first + j - 1]]
                if a != b:
                    difference = b - a
                i, j = i - (a <= b), j - (b <= a)
            return i - j if i != j else difference
        for k in range(first):
            difference += self.weight[self.words[k]]
        for k in range(first, first + second):
            difference -= self.weight[self.words[k]]
        if difference or first != second:
            return difference if difference else first - second
        for k in range(first):
            if self.words[k] != self.words[first + k]:
                return self.rank[self.words[k]] - self.rank[self.words[first + k]]
        return 0

    # Making rules.

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def store(self, left: Index, left_size: Index, right: Index, right_size: Index, start: Index) -> Index:
        """Adds an equation between stretches of `words`, which the log derives from `start` on."""
        if not self.has_equation_room(left_size + right_size):
            return 0
        row, first = self.equation_count, self.letter_count
        for k in range(left_size):
            self.letters[first + k] = self.words[left + k]
        for k in range(right_size):
            self.letters[first + left_size + k] = self.words[right + k]
        self.equations[row, LEFT], self.equations[row, BORN] = first, row
        self.equations[row, LEFT_SIZE], self.equations[row, RIGHT_SIZE] = left_size, right_size
        self.equations[row, FIRST_STEP], self.equations[row, STEP_COUNT] = start, self.step_count - start
        self.equation_count, self.letter_count = row + 1, first + left_size + right_size
        return row

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def activate(self, rule: Index) -> cython.void:
        """Makes a rule of the equation just stored, whose left side is irreducible."""
        left: Index = self.equations[rule, LEFT]
        node: Index = 0
        for k in range(self.equations[rule, LEFT_SIZE] - 1, 0, -1):
            letter = self.letters[left + k]
            if self.recent[node, letter] == 0:
                self.recent[node, letter] = self.recent_nodes
                self.recent_nodes += 1
            node = self.recent[node, letter]
        self.recent[node, self.letters[left]] = -rule  # a longer rule below is cut off, but this covers it
        self.equations[rule, ACTIVE], self.rules[self.rule_count] = 1, rule
        self.rule_count += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def turn_round(self, start: Index, end: Index) -> cython.void:
        """Replaces some logged steps by those that undo them."""
        for k in range((end - start + 1) // 2):
            early, late = start + k, end - 1 - k
            position, equation = self.steps[early, 0], self.steps[early, 1]
            self.steps[early, 0], self.steps[early, 1] = self.steps[late, 0], -self.steps[late, 1]
            self.steps[late, 0], self.steps[late, 1] = position, -equation

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def patience(self, bound: Index) -> Index:
        return min(bound, UNBOUNDED // STEPS_PER_LETTER) * STEPS_PER_LETTER

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def resolve(self, first: Index, start: Index, turn: Index, bound: Index) -> cython.bint:
        """Reduces the unread word, and makes a rule of it and the first word in hand if they differ.

        From `start` to `turn` the log reduces the first word; the rest leads from where that began to the
        unread word. False if the rule would pass the bound.
        """
        second: Index = self.reduce(max(first, 0), self.patience(bound) if first >= 0 else 0)
        failed: cython.bint = first < 0 or second < 0
        order: cython.longlong = 0 if failed else self.compare(first, second)
        if order == 0:
            self.step_count = start
            return not failed
        self.turn_round(start, turn)
        if order < 0:
            self.turn_round(start, self.step_count)
        self.left, self.left_size = 0 if order > 0 else first, first if order > 0 else second
        self.right, self.right_size = first if order > 0 else 0, second if order > 0 else first
        while self.shorten(start):
            pass
        if max(self.left_size, self.right_size) > bound:
            self.step_count = start
            return False
        row = self.store(self.left, self.left_size, self.right, self.right_size, start)
        if row:
            self.activate(row)
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def shorten(self, start: Index) -> cython.bint:
        """Cancels what the sides of the rule being made begin or end with; in shortlex, also evens them out.

        Overlaps with x x^-1 would do the same, but only after many needless ones. False if nothing changes.
        """
        u, v, u_size, v_size = self.left, self.right, self.left_size, self.right_size
        before: Index = 0  # letters cancelled at the start,
        after: Index = 0  # those at the end,
        moved: Index = 0  # and those that change sides
        while before < min(u_size, v_size) and self.cancels(u + before, v + before):
            before += 1
        while before + after < min(u_size, v_size) and self.cancels(
            u + u_size - 1 - after, v + v_size - 1 - after
        ):
            after += 1
        size: Index = u_size - before - after
        excess: Index = u_size - v_size
        if self.shortlex and v_size > before + after:
            excess += self.rank[self.words[u + before]] > self.rank[self.words[v + before]]
        while (
            self.shortlex and excess - 2 * moved > 2 and self.inverse[self.words[u + before + size - 1]] >= 0
        ):
            size, moved = size - 1, moved + 1
        if before + after + moved == 0 or not self.has_word_room(u_size + v_size):
            return False
        self.log_insertions(start, before, size)
        for k in range(before):
            self.log_step(before - 1 - k, self.cancel_before[self.words[u + k]])
        for k in range(v_size - 1, v_size - 1 - after, -1):
            self.log_step(k - before, self.cancel_after[self.words[v + k]])
        for k in range(moved):
            self.unread[k] = self.inverse[self.words[u + before + size + k]]
        self.unread_count = moved + v_size - before - after
        for k in range(moved, self.unread_count):
            self.unread[k] = self.words[v + v_size - after - 1 - (k - moved)]
        for k in range(size):
            self.words[k] = self.words[u + before + k]
        self.left, self.left_size, self.right = 0, size, size
        self.right_size = max(self.reduce(size, UNBOUNDED), 0)
        return not self.full

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def cancels(self, place: Index, other: Index) -> cython.bint:
        return self.words[place] == self.words[other] and self.inverse[self.words[place]] >= 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def log_insertions(self, start: Index, before: Index, size: Index) -> cython.void:
        """From `start` the log rewrites the left side p m s. Makes it begin at m, via p^-1 p m s s^-1."""
        end, count = self.step_count, self.left_size - size
        for _ in range(count):
            self.log_step(0, 0)
        if self.full:
            return
        for k in range(end - 1, start - 1, -1):
            self.steps[k + count, 0], self.steps[k + count, 1] = self.steps[k, 0] + before, self.steps[k, 1]
        for k in range(before):
            self.steps[start + k, 0] = k
            self.steps[start + k, 1] = -self.cancel_before[self.words[self.left + before - 1 - k]]
        for k in range(before, count):
            self.steps[start + k, 0] = before + size + k
            self.steps[start + k, 1] = -self.cancel_after[self.words[self.left + size + k]]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def absorb(self, row: Index, bound: Index) -> cython.bint:
        """Makes a rule of an equation, unless the rules already join it. False if it passes the bound."""
        start: Index = self.step_count
        self.push(self.equations[row, LEFT], self.equations[row, LEFT_SIZE])
        first: Index = self.reduce(0, self.patience(bound))
        turn: Index = self.step_count
        self.log_step(0, row)
        self.push_right(row)
        return self.resolve(first, start, turn, bound)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def absorb_waiting(self, start: Index) -> cython.void:
        kept: Index = start
        for k in range(start, self.waiting_count):
            if not self.absorb(self.waiting[k], self.bound):
                self.waiting[kept] = self.waiting[k]
                kept += 1
        self.waiting_count = kept

    # Indexing the rules.

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def sort_rules(self) -> cython.void:
        """By the size of the left side, counting. It borrows two tables that are about to be filled anew."""
        longest: Index = 0
        for k in range(self.rule_count):
            longest = max(longest, self.equations[self.rules[k], LEFT_SIZE])
        if longest + 2 > len(self.walk) or self.waiting_count + self.rule_count > len(self.waiting):
            with cython.gil:
                self.walk = self.grown(self.walk, longest + 2)
                self.waiting = self.grown(self.waiting, self.waiting_count + self.rule_count)
        if not self.has_node_room(max(longest + 2, self.rule_count)):
            return
        for size in range(longest + 2):
            self.match[size] = 0
        for k in range(self.rule_count):
            self.queue[k] = self.rules[k]
            self.match[self.equations[self.rules[k], LEFT_SIZE] + 1] += 1
        for size in range(longest):
            self.match[size + 1] += self.match[size]
        for k in range(self.rule_count):
            size = self.equations[self.queue[k], LEFT_SIZE]
            self.rules[self.match[size]] = self.queue[k]
            self.match[size] += 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def clear_node(self, node: Index) -> cython.void:
        for column in range(NODE_COLUMNS):
            self.nodes[node, column] = 0
        for letter in range(self.following.shape[1]):
            self.following[node, letter] = 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def build_trie(self) -> Index:
        count: Index = 1
        self.clear_node(0)
        for number in range(self.rule_count):
            rule = self.rules[number]
            left, size = self.equations[rule, LEFT], self.equations[rule, LEFT_SIZE]
            if not self.has_node_room(count + size):
                return 0
            node: Index = 0
            for k in range(size):
                letter = self.letters[left + k]
                if self.following[node, letter] == 0:
                    self.clear_node(count)
                    self.nodes[count, DEPTH], self.nodes[count, LETTER] = k + 1, letter
                    self.nodes[count, SHORTEST], self.nodes[count, SIBLING] = size, self.nodes[node, CHILD]
                    self.nodes[node, CHILD] = self.following[node, letter] = count
                    count += 1
                node = self.following[node, letter]
                self.nodes[node, LONGEST] = size
                self.nodes[node, NEWEST] = max(self.nodes[node, NEWEST], self.equations[rule, BORN])
            self.nodes[node, RULE], self.equations[rule, NODE] = rule, node
            self.work += size
        self.work += count * (8 + self.following.shape[1] // 2)
        return count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def build_automaton(self) -> cython.void:
        """Indexes the rules after Aho and Corasick, and retires each whose left side holds another's."""
        count: Index = self.build_trie()
        queued: Index = 1
        self.queue[0] = self.match[0] = 0
        for visited in range(count):
            node = self.queue[visited]
            fallback = self.nodes[node, FALLBACK]
            child: Index = self.nodes[node, CHILD]
            while child:
                suffix: Index = self.following[fallback, self.nodes[child, LETTER]] if node else 0
                # Below a match, `match` only marks the node as reducible: reading never gets there.
                earlier = self.match[node] if self.match[node] else self.match[suffix]
                self.nodes[child, FALLBACK] = suffix
                self.match[child] = earlier if earlier else self.nodes[child, RULE]
                if earlier:
                    self.equations[self.nodes[child, RULE], ACTIVE] = 0
                self.queue[queued] = child
                queued += 1
                child = self.nodes[child, SIBLING]
            for letter in range(self.following.shape[1]):
                if self.following[node, letter] == 0:
                    self.following[node, letter] = self.following[fallback, letter]

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def reduce_right_side(self, number: Index) -> cython.void:
        old, start = self.rules[number], self.step_count
        left_size: Index = self.equations[old, LEFT_SIZE]
        self.log_step(0, old)
        self.push_right(old)
        size: Index = self.reduce(left_size, UNBOUNDED)
        if size < 0 or self.step_count <= start + 1:
            self.step_count = start
            return
        for k in range(left_size):
            self.words[k] = self.letters[self.equations[old, LEFT] + k]
        row = self.store(0, left_size, left_size, size, start)
        if row:
            for column in range(ACTIVE, EQUATION_COLUMNS):
                self.equations[row, column] = self.equations[old, column]
            node = self.equations[old, NODE]
            self.rules[number] = self.match[node] = self.nodes[node, RULE] = row

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def tidy(self) -> cython.void:
        """Indexes all the rules afresh, and reduces them by each other."""
        for node in range(self.recent_nodes):
            for letter in range(self.recent.shape[1]):
                self.recent[node, letter] = 0
        self.recent_nodes, self.indexed_before, self.taken, self.suffix = 1, self.equation_count, 0, 0
        self.work += 1_000
        self.sort_rules()
        self.build_automaton()
        if self.full:
            return
        kept: Index = 0
        retired: Index = self.waiting_count
        for k in range(self.rule_count):
            if self.equations[self.rules[k], ACTIVE]:
                self.rules[kept] = self.rules[k]
                kept += 1
            else:
                self.waiting[self.waiting_count] = self.rules[k]
                self.waiting_count += 1
        self.rule_count = self.indexed_count = kept
        for k in range(kept):
            self.reduce_right_side(k)
        self.absorb_waiting(retired)

    # Overlaps.

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def resolve_overlap(self, rule: Index, other: Index, tail_size: Index) -> cython.void:
        """The left side of `other` ends the word made of the left side of `rule` and the walk's letters."""
        start: Index = self.step_count
        position: Index = self.equations[rule, LEFT_SIZE] + tail_size - self.equations[other, LEFT_SIZE]
        overlapped: Index = self.equations[other, LEFT_SIZE] + position + self.equations[rule, OVERLAPPED]
        self.equations[rule, OVERLAPPED] = min(overlapped, UNBOUNDED)
        if not self.has_word_room(tail_size):
            return
        for k in range(tail_size):
            self.unread[k] = self.walk[tail_size - 1 - k, 2]
        self.unread_count = tail_size
        self.push_right(rule)
        first: Index = self.reduce(0, self.patience(self.bound))
        turn: Index = self.step_count
        self.log_step(0, -rule)
        self.log_step(position, other)
        self.push_right(other)
        self.push(self.equations[rule, LEFT], position)
        if not self.resolve(first, start, turn, self.bound):
            self.equations[rule, INCOMPLETE] = 1

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def walk_below_suffix(self, rule: Index, until: cython.longlong) -> cython.void:
        """Resolves the new overlaps that share `suffix` of the rule's left side, while the work lasts.

        An overlap with a third left side inside it follows from shorter ones, so the walk down the trie runs
        the automaton beside it, and turns back at a match.
        """
        overhang: Index = self.equations[rule, LEFT_SIZE] - self.nodes[self.suffix, DEPTH]
        done_born, done_length = self.equations[rule, DONE_BORN], self.equations[rule, DONE_LENGTH]
        level: Index = self.level
        while level >= 0 and self.work <= until and not self.full:
            node = self.walk[level, 0]
            if node == 0:
                level -= 1
                continue
            self.walk[level, 0] = self.nodes[node, SIBLING]
            self.work += 3
            if self.nodes[node, NEWEST] < done_born and overhang + self.nodes[node, LONGEST] <= done_length:
                continue
            if overhang + self.nodes[node, SHORTEST] > self.longest:
                self.skipped = True
                continue
            self.walk[level, 2] = self.nodes[node, LETTER]
            state = self.following[self.walk[level, 1], self.nodes[node, LETTER]]
            if self.match[state] == 0:
                level += 1
                self.walk[level, 0], self.walk[level, 1] = self.nodes[node, CHILD], state
            elif self.match[state] == self.nodes[node, RULE]:
                self.resolve_overlap(rule, self.nodes[node, RULE], level + 1)
        self.level = level

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def resolve_overlaps(self, until: cython.longlong) -> cython.void:
        """Goes on with the rule in hand, from one suffix of its left side to the next."""
        rule = self.rules[self.taken]
        self.work += 2
        if self.suffix == 0:
            is_current: cython.bint = self.equations[rule, DONE_BORN] == self.indexed_before
            if is_current and self.equations[rule, DONE_LENGTH] >= self.longest:
                self.taken += 1
                return
            self.suffix, self.level, self.skipped = self.equations[rule, NODE], -1, False
        while self.work <= until and not self.full:
            if self.level < 0:
                self.suffix = self.nodes[self.suffix, FALLBACK]
                if self.suffix == 0:
                    self.equations[rule, DONE_BORN] = self.indexed_before
                    self.equations[rule, DONE_LENGTH] = self.longest if self.skipped else UNBOUNDED
                    self.taken += 1
                    return
                self.level, self.walk[0, 0] = 0, self.nodes[self.suffix, CHILD]
                self.walk[0, 1] = self.nodes[self.equations[rule, NODE], FALLBACK]
            self.walk_below_suffix(rule, until)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def begin_pass(self, length: Index) -> cython.void:
        """Notes how far the last pass got. The next takes longer overlaps, or those that passed the bound."""
        resolved: Index = UNBOUNDED
        incomplete: cython.bint = self.waiting_count > 0
        for k in range(self.rule_count):
            resolved = min(resolved, self.equations[self.rules[k], DONE_LENGTH])
            incomplete = incomplete or self.equations[self.rules[k], INCOMPLETE] != 0
        self.convergent_up_to = 0 if incomplete else resolved
        self.longest = max(self.longest, min(self.longest + 1 + self.longest // 8, length))
        self.taken = 0
        self.work += 200 + 5 * self.rule_count
        if incomplete and resolved >= length:
            self.retry()

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def retry(self) -> cython.void:
        """What passed the bound may be shorter by the present rules. If it was not, the bound must rise."""
        if self.retried_at == self.equation_count:
            self.stalled = self.bound >= self.most_bound
            self.bound = min(self.bound + 1 + self.bound // 4, self.most_bound)
        self.retried_at = self.equation_count
        for k in range(self.rule_count):
            rule = self.rules[k]
            if self.equations[rule, INCOMPLETE]:
                self.equations[rule, INCOMPLETE] = 0
                self.equations[rule, DONE_BORN] = self.equations[rule, DONE_LENGTH] = 0
        self.absorb_waiting(0)
