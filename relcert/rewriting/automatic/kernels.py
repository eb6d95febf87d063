# cython: boundscheck=False, wraparound=False, cdivision=True, initializedcheck=False, infer_types=True
# mypy: ignore-errors
"""The compiled loops on automata.

An automaton is four arrays. State s has the edges first[s] to first[s + 1], each with a label and a target,
and a mark, which is 0 unless the state is final. State 0 is the start.

Sets of states, and their rows, are told apart by fingerprints of 64 bits. A clash would only make a wrong
automaton, which the checker would refuse.
"""

from array import array
from typing import Any

import cython

Key = cython.typedef(cython.ulonglong)
MASK = cython.declare(cython.ulonglong, 2**64 - 1)
GOLDEN = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)


def zeros(size: int, code: str = "i") -> Any:
    return array(code, [0]) * size


@cython.cfunc
@cython.inline
@cython.exceptval(check=False)
def scrambled(key: Key) -> Key:
    key = ((key + 1) * GOLDEN) & MASK
    key = ((key ^ (key >> 29)) * GOLDEN) & MASK
    return key ^ (key >> 32)


@cython.final
@cython.cclass
class Stack:
    items: cython.int[::1]
    size: cython.int
    room: cython.int
    _array: Any

    def __init__(self) -> None:
        self.size, self.room = 0, 64
        self.items = self._array = zeros(self.room)

    @cython.cfunc
    @cython.inline
    def push(self, item: cython.int) -> cython.void:
        if self.size == self.room:
            self._double()
        self.items[self.size] = item
        self.size += 1

    @cython.cfunc
    def _double(self) -> cython.void:
        self.items = self._array = self._array * 2
        self.room *= 2

    def contents(self) -> Any:
        return self._array[: self.size]


@cython.final
@cython.cclass
class Numbering:
    """Numbers keys in order of first appearance."""

    keys: Key[::1]
    slots: cython.int[::1]  # a number plus 1, or 0
    size: cython.int
    room: cython.int

    def __init__(self) -> None:
        self.size, self.room = 0, 64
        self.keys, self.slots = zeros(self.room, "Q"), zeros(2 * self.room)

    @cython.cfunc
    def number(self, key: Key) -> cython.int:
        if self.size == self.room:
            self._enlarge()
        last: cython.int = 2 * self.room - 1
        slot: cython.int = scrambled(key) & last
        while self.slots[slot]:
            if self.keys[self.slots[slot] - 1] == key:
                return self.slots[slot] - 1
            slot = (slot + 1) & last
        self.keys[self.size] = key
        self.size += 1
        self.slots[slot] = self.size
        return self.size - 1

    @cython.cfunc
    def _enlarge(self) -> cython.void:
        old: Key[::1] = self.keys
        count: cython.int = self.size
        self.size, self.room = 0, 4 * self.room
        self.keys, self.slots = zeros(self.room, "Q"), zeros(2 * self.room)
        for k in range(count):
            self.number(old[k])


@cython.final
@cython.cclass
class Table:
    """An automaton being read."""

    first: cython.int[::1]
    labels: cython.int[::1]
    targets: cython.int[::1]
    marks: cython.int[::1]
    states: cython.int

    def __init__(self, automaton: Any) -> None:
        self.first, self.labels, self.targets, self.marks = automaton
        self.states = len(self.marks)

    def by_first_letter(self, width: cython.int) -> Any:
        """Entry s * width + a is where the edges of s with first letter a begin. Labels must be sorted."""
        result = zeros(self.states * width + 1)
        begins: cython.int[::1] = result
        for state in range(self.states):
            edge: cython.int = self.first[state]
            for letter in range(width):
                while edge < self.first[state + 1] and self.labels[edge] < (letter + 1) * width:
                    edge += 1
                begins[state * width + letter + 1] = edge
        return result


@cython.cclass
class Construction:
    """An automaton being written breadth first. A state has its mark once found, and its edges later."""

    first: Stack
    labels: Stack
    targets: Stack
    marks: Stack
    numbering: Numbering

    def __init__(self) -> None:
        self.first, self.labels, self.targets, self.marks = Stack(), Stack(), Stack(), Stack()
        self.numbering = Numbering()
        self.first.push(0)

    @cython.cfunc
    def expand(self, state: cython.int) -> cython.int:
        """Writes the state's edges, and returns the work that it took."""
        raise NotImplementedError

    def advance(self, allowed: cython.long) -> tuple[int, int, bool]:
        """The work done, the states found so far, and whether the automaton is finished."""
        work: cython.long = 0
        while self.first.size <= self.marks.size and work < allowed:
            work += self.expand(self.first.size - 1)
            self.first.push(self.labels.size)
        return work, self.marks.size, self.first.size > self.marks.size

    def arrays(self) -> list[Any]:
        return [stack.contents() for stack in (self.first, self.labels, self.targets, self.marks)]


@cython.final
@cython.cclass
class Product(Construction):
    """It reads (a, c) where the left automaton reads some (a, b) and the right one (b, c). Marks multiply."""

    left: Table
    right: Table
    begins: cython.int[::1]
    width: cython.int
    pairs: Stack

    def __init__(self, left: Any, right: Any, width: int) -> None:
        Construction.__init__(self)
        self.left, self.right, self.width, self.pairs = Table(left), Table(right), width, Stack()
        self.begins = self.right.by_first_letter(width)
        self.state_of(0, 0)

    @cython.cfunc
    def state_of(self, p: cython.int, q: cython.int) -> cython.int:
        key: Key = p
        state: cython.int = self.numbering.number(key << 32 | q)
        if state == self.marks.size:
            self.marks.push(self.left.marks[p] * self.right.marks[q])
            self.pairs.push(p)
            self.pairs.push(q)
        return state

    @cython.cfunc
    def expand(self, state: cython.int) -> cython.int:
        p, q = self.pairs.items[2 * state], self.pairs.items[2 * state + 1]
        before: cython.int = self.labels.size
        for edge in range(self.left.first[p], self.left.first[p + 1]):
            middle: cython.int = self.left.labels[edge] % self.width
            shift: cython.int = self.left.labels[edge] - middle - middle * self.width
            for other in range(
                self.begins[q * self.width + middle], self.begins[q * self.width + middle + 1]
            ):
                self.labels.push(self.right.labels[other] + shift)
                self.targets.push(self.state_of(self.left.targets[edge], self.right.targets[other]))
        return 4 + self.left.first[p + 1] - self.left.first[p] + 8 * (self.labels.size - before)


@cython.final
@cython.cclass
class Subsets(Construction):
    """The deterministic automaton whose labels are the source's, divided by `divisor` and below `count`.

    The greatest label leads to the state `end` alone, and no edge leads to a set that holds `fatal`.
    """

    source: Table
    divisor: cython.int
    end: cython.int
    fatal: cython.int
    members: Stack  # of all the sets, one after another
    bounds: Stack
    latest: cython.int[::1]  # by label: its last entry in `reached`, or 0
    reached: Stack  # entries of a target, and the label's previous entry
    stamps: cython.int[::1]  # by the source's state: the last set tried that held it
    stamp: cython.int

    def __init__(self, source: Any, divisor: int, count: int, end: int, fatal: int) -> None:
        Construction.__init__(self)
        self.source, self.divisor, self.end, self.fatal = Table(source), divisor, end, fatal
        self.members, self.bounds, self.reached = Stack(), Stack(), Stack()
        self.latest, self.stamps, self.stamp = zeros(count), zeros(self.source.states), 0
        self.bounds.push(0)
        self.members.push(0)
        self.state_of(scrambled(0), self.source.marks[0])

    @cython.cfunc
    def state_of(self, key: Key, mark: cython.int) -> cython.int:
        """The number of the set that has just been pushed on `members`."""
        state: cython.int = self.numbering.number(key)
        if state == self.marks.size:
            self.marks.push(mark)
            self.bounds.push(self.members.size)
        self.members.size = self.bounds.items[self.marks.size]
        return state

    @cython.cfunc
    def expand(self, state: cython.int) -> cython.int:
        source, reached = self.source, self.reached
        last: cython.int = len(self.latest) - 1
        reached.size = 1
        for place in range(self.bounds.items[state], self.bounds.items[state + 1]):
            member: cython.int = self.members.items[place]
            for edge in range(source.first[member], source.first[member + 1]):
                label: cython.int = source.labels[edge] // self.divisor
                reached.push(self.end if label == last else source.targets[edge])
                reached.push(self.latest[label])
                self.latest[label] = reached.size - 2
        for label in range(last + 1):
            if self.latest[label]:
                self.gather(label)
        return 8 + last // 4 + 2 * reached.size

    @cython.cfunc
    def gather(self, label: cython.int) -> cython.void:
        entry: cython.int = self.latest[label]
        key: Key = 0
        mark: cython.int = 0
        self.latest[label] = 0
        self.stamp += 1
        while entry:
            target: cython.int = self.reached.items[entry]
            entry = self.reached.items[entry + 1]
            if target == self.fatal:
                self.members.size = self.bounds.items[self.marks.size]
                return
            if self.stamps[target] != self.stamp:
                self.stamps[target] = self.stamp
                self.members.push(target)
                key = (key + scrambled(target)) & MASK
                mark |= self.source.marks[target]
        self.labels.push(label)
        self.targets.push(self.state_of(key, mark))


@cython.final
@cython.cclass
class Quotient(Construction):
    """One state for each class that can be reached. Class -1 is left out."""

    source: Table
    classes: cython.int[::1]
    numbers: cython.int[::1]  # by class: its state plus 1, or 0
    chosen: Stack  # by state: one of the source's in its class

    def __init__(self, source: Any, classes: Any) -> None:
        Construction.__init__(self)
        self.source, self.classes = Table(source), classes
        self.numbers, self.chosen = zeros(len(classes)), Stack()
        self.state_of(0)

    @cython.cfunc
    def state_of(self, member: cython.int) -> cython.int:
        kind: cython.int = max(self.classes[member], 0)
        if not self.numbers[kind]:
            self.chosen.push(member)
            self.marks.push(self.source.marks[member])
            self.numbers[kind] = self.marks.size
        return self.numbers[kind] - 1

    @cython.cfunc
    def expand(self, state: cython.int) -> cython.int:
        source, member = self.source, self.chosen.items[state]
        for edge in range(source.first[member], source.first[member + 1]):
            if self.classes[source.targets[edge]] >= 0:
                self.labels.push(source.labels[edge])
                self.targets.push(self.state_of(source.targets[edge]))
        return 2 + 2 * (source.first[member + 1] - source.first[member])


def useful_states(automaton: Any, mark: cython.int) -> Any:
    """By state: itself, if it leads to a state with this mark, or to any final one if that is 0; else -1."""
    table: Table = Table(automaton)
    latest: cython.int[::1] = zeros(table.states)  # by state: the last edge into it, plus 1
    previous: cython.int[::1] = zeros(2 * len(table.labels))  # by edge: the one before it, and its source
    result, waiting = array("i", [-1]) * table.states, Stack()
    classes: cython.int[::1] = result
    for state in range(table.states):
        for edge in range(table.first[state], table.first[state + 1]):
            previous[2 * edge], previous[2 * edge + 1] = latest[table.targets[edge]], state
            latest[table.targets[edge]] = edge + 1
        if table.marks[state] and mark in (0, table.marks[state]):
            classes[state] = state
            waiting.push(state)
    while waiting.size:
        waiting.size -= 1
        entry: cython.int = latest[waiting.items[waiting.size]]
        while entry:
            source: cython.int = previous[2 * entry - 1]
            entry = previous[2 * entry - 2]
            if classes[source] < 0:
                classes[source] = source
                waiting.push(source)
    return result


def refine(automaton: Any, classes: cython.int[::1]) -> int:
    """One round of Moore's algorithm: splits the classes by where their edges lead. Returns their number."""
    table: Table = Table(automaton)
    numbering: Numbering = Numbering()
    refined: cython.int[::1] = zeros(table.states)
    for state in range(table.states):
        key: Key = classes[state]
        for edge in range(table.first[state], table.first[state + 1]):
            label: Key = table.labels[edge]
            key = scrambled(key) ^ (label << 32 | classes[table.targets[edge]])
        refined[state] = numbering.number(key)
    classes[:] = refined
    return numbering.size


@cython.final
@cython.cclass
class Reducer:
    """Reads a word until the acceptor rejects it, and then searches backwards for a smaller equal suffix.

    `backwards` is the comparing automaton with its edges reversed. The search runs from `goal` to state 0.
    """

    acceptor: cython.int[::1]  # by state * width + letter: the next state, or -1
    backwards: Table
    begins: cython.int[::1]
    width: cython.int
    goal: cython.int
    trail: (
        Stack  # entries of a state, the second letter of the edge that leaves it, and the entry it leads to
    )
    stamps: cython.longlong[::1]
    stamp: cython.longlong

    def __init__(self, acceptor: Any, backwards: Any, width: int, goal: int) -> None:
        self.acceptor, self.backwards, self.width, self.goal = acceptor, Table(backwards), width, goal
        self.begins, self.trail = self.backwards.by_first_letter(width), Stack()
        self.stamps, self.stamp = zeros(self.backwards.states, "q"), 0

    def reduce(self, word: Any, log: Any) -> Any:
        """The accepted word. If `log` is a list, it gets each replacement as (position, old, new)."""
        read, states, unread = Stack(), Stack(), Stack()
        for item in reversed(word):
            unread.push(item)
        states.push(0)
        while unread.size:
            unread.size -= 1
            letter: cython.int = unread.items[unread.size]
            read.push(letter)
            states.push(self.acceptor[states.items[states.size - 1] * self.width + letter])
            if states.items[read.size] >= 0:
                continue
            start: cython.int = self.search(read)
            before: cython.int = unread.size
            self.spell(unread)
            if log is not None:
                old = tuple([read.items[k] for k in range(start, read.size)])
                new = tuple([unread.items[k] for k in range(unread.size - 1, before - 1, -1)])
                log.append((start, old, new))
            read.size, states.size = start, start + 1
        return tuple(read.contents())

    @cython.cfunc
    def search(self, read: Stack) -> cython.int:
        """Where the shortest reducible suffix starts. The trail then ends with its first letter."""
        trail, edges = self.trail, self.backwards
        trail.items[0], trail.size = self.goal, 3
        low: cython.int = 0
        for position in range(read.size - 1, -1, -1):
            high: cython.int = trail.size
            self.stamp += 1
            for entry in range(low, high, 3):
                place: cython.int = trail.items[entry] * self.width + read.items[position]
                for edge in range(self.begins[place], self.begins[place + 1]):
                    if self.stamps[edges.targets[edge]] != self.stamp:
                        self.stamps[edges.targets[edge]] = self.stamp
                        trail.push(edges.targets[edge])
                        trail.push(edges.labels[edge] % self.width)
                        trail.push(entry)
                        if edges.targets[edge] == 0:
                            return position
            low = high
        raise ValueError("the acceptor rejects a word that the differences do not reduce")

    @cython.cfunc
    def spell(self, unread: Stack) -> cython.void:
        """Pushes the smaller word that the trail gives, last letter first."""
        entry: cython.int = self.trail.size - 3
        low: cython.int = unread.size
        while entry:
            if self.trail.items[entry + 1] != self.width - 1:
                unread.push(self.trail.items[entry + 1])
            entry = self.trail.items[entry + 2]
        for k in range((unread.size - low) // 2):
            high: cython.int = unread.size - 1 - k
            unread.items[low + k], unread.items[high] = unread.items[high], unread.items[low + k]
