# cython: boundscheck=False, wraparound=False, initializedcheck=False, cdivision=True, infer_types=True
# mypy: ignore-errors
"""The loops of the low-index search."""

from array import array

import cython

Index = cython.typedef(cython.Py_ssize_t)
Ints = cython.typedef(cython.int[::1])

UNSET = cython.declare(Index, -1)


@cython.final
@cython.cclass
class Backtrack:
    """Entry p * width + x of the table is the point p x.

    Relation r has the sides letters[bounds[2r] : bounds[2r + 1]] and the next such stretch.
    """

    table: Ints
    degree: Index
    width: Index
    letters: Ints
    bounds: Ints
    is_group: cython.bint
    filled: Ints  # the entries, in the order set
    filled_count: Index
    # For each open decision: the entry, the target tried, the points in use, and `filled_count` before it.
    entry: Ints
    target: Ints
    points: Ints
    mark: Ints
    depth = cython.declare(Index, visibility="readonly")  # of the last decision; -1 when all is tried
    work = cython.declare(cython.longlong, visibility="public")
    reached: Index  # by the last trace

    def __init__(self, table, degree: Index, letters, bounds, is_group: bool) -> None:
        self.table, self.degree, self.width = table, degree, len(table) // degree
        self.letters, self.bounds, self.is_group = letters, bounds, is_group
        zeros = array("i", [0]) * len(table)
        self.filled, self.entry, self.target = zeros[:], zeros[:], zeros[:]
        self.points, self.mark = zeros[:], zeros[:]
        self.target[0], self.points[0] = -1, 1
        self.filled_count = self.depth = self.work = self.reached = 0

    def find_table(self, most_work: cython.longlong) -> bool:
        """Goes on to the next full table. False if the work is spent first, or there is none."""
        found: cython.bint = False
        with cython.nogil:
            while self.depth >= 0 and self.work <= most_work and not found:
                found = self.try_next_target()
        return found

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def try_next_target(self) -> cython.bint:
        depth: Index = self.depth
        point, letter = self.entry[depth] // self.width, self.entry[depth] % self.width
        self.work += 10
        self.undo(self.mark[depth])
        self.target[depth] += 1
        target = self.target[depth]
        if target > min(self.points[depth], self.degree - 1):
            self.depth -= 1
            return False
        if self.is_group and self.table[target * self.width + (letter ^ 1)] != UNSET:
            return False
        points: Index = max(self.points[depth], target + 1)
        self.fill(point, letter, target)
        if not self.deduce(points):
            return False
        entry: Index = self.entry[depth]
        while entry < points * self.width and self.table[entry] != UNSET:
            entry += 1
        if entry < points * self.width:
            self.depth = depth = depth + 1
            self.entry[depth], self.target[depth] = entry, -1
            self.points[depth], self.mark[depth] = points, self.filled_count
        return entry == self.degree * self.width

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def fill(self, point: Index, letter: Index, target: Index) -> cython.void:
        self.table[point * self.width + letter] = target
        self.filled[self.filled_count] = point * self.width + letter
        self.filled_count += 1
        if self.is_group:
            self.table[target * self.width + (letter ^ 1)] = point

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def undo(self, mark: Index) -> cython.void:
        while self.filled_count > mark:
            self.filled_count -= 1
            entry = self.filled[self.filled_count]
            if self.is_group:
                self.table[self.table[entry] * self.width + ((entry % self.width) ^ 1)] = UNSET
            self.table[entry] = UNSET

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def trace(self, point: Index, start: Index, end: Index) -> Index:
        """Follows letters[start:end] while the table allows. Returns the number of letters left."""
        place: Index = start
        while place < end and self.table[point * self.width + self.letters[place]] != UNSET:
            point = self.table[point * self.width + self.letters[place]]
            place += 1
        self.work += place - start
        self.reached = point
        return end - place

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def scan(self, point: Index, relation: Index) -> cython.bint:
        """Fills the entry that the relation forces at this point, if any. False if it cannot hold there."""
        start, middle = self.bounds[2 * relation], self.bounds[2 * relation + 1]
        end = self.bounds[2 * relation + 2]
        first_left = self.trace(point, start, middle)
        first = self.reached
        if self.is_group:  # the sides are a relator and its inverse, followed until they meet
            if first_left == 0:
                return first == point
            gap = self.trace(point, middle, middle + first_left)
            if gap == 1:
                self.fill(first, self.letters[middle - first_left], self.reached)
            return gap > 0
        second_left = self.trace(point, middle, end)
        if first_left == 1 and second_left == 0:
            self.fill(first, self.letters[middle - 1], self.reached)
        elif first_left == 0 and second_left == 1:
            self.fill(self.reached, self.letters[end - 1], first)
        return first_left + second_left > 0 or first == self.reached

    @cython.cfunc
    @cython.nogil
    @cython.exceptval(check=False)
    def deduce(self, points: Index) -> cython.bint:
        before: Index = -1
        while before != self.filled_count:
            before = self.filled_count
            for relation in range(len(self.bounds) // 2):
                self.work += 2 * points
                for point in range(points):
                    if not self.scan(point, relation):
                        return False
        return True


def first_difference(table: cython.int[:, ::1], letters: Ints, bounds: Ints):
    """The first of some packed pairs of words that act differently, and a point that shows it; or -1, -1."""
    for pair in range(len(bounds) // 2):
        for point in range(len(table)):
            first: Index = point
            second: Index = point
            for place in range(bounds[2 * pair], bounds[2 * pair + 1]):
                first = table[first, letters[place]]
            for place in range(bounds[2 * pair + 1], bounds[2 * pair + 2]):
                second = table[second, letters[place]]
            if first != second:
                return pair, point
    return -1, -1
