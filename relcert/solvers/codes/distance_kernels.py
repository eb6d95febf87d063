# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True, infer_types=True
# mypy: ignore-errors
"""The enumeration of light operators that commute with the stabilizers, step for step as the checker's."""

import cython

Int = cython.typedef(cython.int)
Ints = cython.typedef(cython.int[::1])

PAUSED, EXHAUSTED, FOUND = 0, 1, 2  # without the interpreter's lock, the numbers themselves are returned


@cython.final
@cython.cclass
class Growth:
    """One share of the search, which can be resumed. A factor is an operator on one qudit.

    Factor f violates checks[k] by amounts[k], for k from starts[f] to starts[f + 1]. The factors that meet
    check c are listed in `choices` from choice_starts[c] on. Later lists hold the first factors.
    """

    starts: Ints
    checks: Ints
    amounts: Ints
    choice_starts: Ints
    choices: Ints
    qudit_of: Ints
    actions: cython.int[:, ::1]  # of each factor on each logical operator
    syndrome: Ints
    violated: Ints  # the checks that are, 16 to a word
    banned_at: Ints  # by factor: the depth at which it was tried, plus 1
    taken: Ints  # by qudit
    path: Ints  # by depth: the factor chosen
    lists: Ints  # by depth: the list that it is from
    cursors: Ints  # by depth: the next place in that list
    modulus: Int
    reach: Int
    most: Int
    share: Int
    shares: Int
    split_depth: Int
    ticket: Int
    count: Int  # of violated checks
    depth = cython.declare(Int, visibility="readonly")
    steps = cython.declare(cython.longlong, visibility="readonly")

    def __init__(self, tables, scratch, modulus: int, reach: int, most: int, split) -> None:
        (
            self.starts,
            self.checks,
            self.amounts,
            self.choice_starts,
            self.choices,
            self.qudit_of,
            self.actions,
        ) = tables
        self.syndrome, self.violated, self.banned_at, self.taken, self.path, self.lists, self.cursors = (
            scratch
        )
        self.modulus, self.reach, self.most = modulus, reach, most
        self.share, self.shares, self.split_depth = split
        self.ticket = self.count = self.steps = 0
        self._enter(0, len(self.syndrome))

    def run(self, steps: cython.longlong) -> int:
        """After FOUND, the operator is the product of path[:depth + 1]."""
        state: Int
        with cython.nogil:
            state = self._run(self.steps + steps)
        return int(state)

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _run(self, pause: cython.longlong) -> Int:
        factor: Int
        count: Int
        while self.steps < pause:
            depth: Int = self.depth
            if self.cursors[depth] == self.choice_starts[self.lists[depth] + 1]:
                if not self._leave():
                    return 1
                continue
            factor = self.choices[self.cursors[depth]]
            self.cursors[depth] += 1
            if self.banned_at[factor] or self.taken[self.qudit_of[factor]]:
                continue
            self.banned_at[factor] = depth + 1
            self.path[depth] = factor
            count = self._count_with(factor)
            if count == 0:
                if self._is_logical():
                    return 2
            elif count <= (self.most - depth - 1) * self.reach and self._is_mine(depth + 1):
                self._apply(factor, 1)
                self._enter(depth + 1, self._last_violated())
        return 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _enter(self, depth: Int, choices: Int) -> cython.void:
        self.depth = depth
        self.lists[depth] = choices
        self.cursors[depth] = self.choice_starts[choices]
        self.steps += depth >= self.split_depth or self.share == 0

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _leave(self) -> cython.bint:
        """Backs out of a spent list, or goes on to the next first qudit. False if there is none."""
        place: Int
        spent: Int = self.lists[self.depth]
        if self.depth == 0:
            if spent + 2 == self.choice_starts.shape[0]:
                return False
            for place in range(
                self.choices[self.choice_starts[spent]], self.choices[self.choice_starts[spent + 1]]
            ):
                self.banned_at[place] = 1
            self._enter(0, spent + 1)
            return True
        for place in range(self.choice_starts[spent], self.choice_starts[spent + 1]):
            if self.banned_at[self.choices[place]] == self.depth + 1:
                self.banned_at[self.choices[place]] = 0
        self.depth -= 1
        self._apply(self.path[self.depth], -1)
        return True

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _is_mine(self, depth: Int) -> cython.bint:
        """The branches at one depth are dealt out in turn."""
        if depth != self.split_depth:
            return True
        self.ticket = self.ticket + 1 if self.ticket + 1 < self.shares else 0
        return self.ticket == self.share

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _count_with(self, factor: Int) -> Int:
        place: Int
        count: Int = self.count
        for place in range(self.starts[factor], self.starts[factor + 1]):
            entry: Int = self.syndrome[self.checks[place]]
            count += entry == 0
            count -= entry + self.amounts[place] == self.modulus
        return count

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _apply(self, factor: Int, sign: Int) -> cython.void:
        place: Int
        self.taken[self.qudit_of[factor]] += sign
        for place in range(self.starts[factor], self.starts[factor + 1]):
            check: Int = self.checks[place]
            old: Int = self.syndrome[check]
            new: Int = old + (self.amounts[place] if sign > 0 else self.modulus - self.amounts[place])
            new = new - self.modulus if new >= self.modulus else new
            self.syndrome[check] = new
            change: Int = 1 if old == 0 else -1 if new == 0 else 0
            self.count += change
            self.violated[check >> 4] += change * (1 << (check & 15))

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _last_violated(self) -> Int:
        word: Int = self.violated.shape[0] - 1
        while self.violated[word] == 0:
            word -= 1
        bit: Int = 0
        half: Int = 8
        while half:
            bit += half if self.violated[word] >> (bit + half) else 0
            half >>= 1
        return 16 * word + bit

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def _is_logical(self) -> cython.bint:
        logical: Int
        depth: Int
        for logical in range(self.actions.shape[1]):
            total: cython.longlong = 0
            for depth in range(self.depth + 1):
                total += self.actions[self.path[depth], logical]
            if total % self.modulus:
                return True
        return False
