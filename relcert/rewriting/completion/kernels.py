"""The compiled loops of completion. They share one file because numba's cache tracks files one by one."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relcert.compiling import borrowing_kernel, inner_kernel

Ints = NDArray[np.int32]

# Columns of `equations`. Row 0 is unused, so that 0 can mean none and a negative row a reversed equation.
LEFT, LEFT_SIZE, RIGHT, RIGHT_SIZE = 0, 1, 2, 3  # stretches of `letters`
FIRST_STEP, STEP_COUNT, FLIPPED = 4, 5, 6  # the derivation in `steps`, from right to left if FLIPPED
ACTIVE, NODE = 7, 8  # whether it is a rule now, and its left side in the automaton
BORN = 9  # the row at which its left side became a rule
DONE_BORN, DONE_LENGTH = 10, 11  # overlaps up to DONE_LENGTH with rules born before DONE_BORN are resolved
EQUATION_COLUMNS = 12

# Columns of `nodes`: the trie of left sides.
DEPTH, LETTER, CHILD, SIBLING, FALLBACK, RULE = 0, 1, 2, 3, 4, 5
NEWEST, SHORTEST, LONGEST = 6, 7, 8  # among the left sides at or below the node
NODE_COLUMNS = 9

# Entries of `counts`.
EQUATIONS, LETTERS, STEPS, RECENT_NODES, RECENT_RULES, INDEXED, WORK, FULL, RECURSIVE = range(9)
COUNTS = 9

EVERY_LENGTH = 2**30


class Tables(NamedTuple):
    counts: NDArray[np.int64]
    equations: Ints
    letters: Ints
    steps: Ints  # rows of (position, signed equation)
    nodes: Ints
    following: Ints  # the automaton: [node, letter] -> node
    match: Ints  # by node, the rule whose left side has just been read
    recent: Ints  # a trie of the reversed left sides added since the automaton was built; -rule at a leaf
    rank: Ints
    weight: NDArray[np.int64]
    scratch: Ints  # rows for the two words in hand, and the stacks below


FIRST_WORD, SECOND_WORD, UNREAD, STATES, TAIL, OPEN_NODES, OPEN_STATES = range(7)
SCRATCH_ROWS = 7


@inner_kernel
def copy(source: Ints, start: int, size: int, target: Ints, offset: int) -> int:
    for k in range(size):
        target[offset + k] = source[start + k]
    return offset + size


@inner_kernel
def log_step(t: Tables, position: int, equation: int) -> None:
    if t.counts[STEPS] == len(t.steps):
        t.counts[FULL] = 1
        return
    t.steps[t.counts[STEPS], 0] = position
    t.steps[t.counts[STEPS], 1] = equation
    t.counts[STEPS] += 1


@borrowing_kernel
def reduce(t: Tables, word: Ints, size: int) -> int:
    """Rewrites the word in place until no rule applies, logging the steps. Returns its new size."""
    unread, states, recent, equations = t.scratch[UNREAD], t.scratch[STATES], t.recent, t.equations
    for k in range(size):
        unread[k] = word[size - 1 - k]
    length, work, any_recent = 0, size, t.counts[RECENT_RULES] > 0
    states[0] = 0
    while size:
        size -= 1
        word[length] = unread[size]
        state = t.following[states[length], word[length]]
        length += 1
        states[length] = state
        rule = t.match[state]
        if rule == 0 and any_recent:
            node, back = recent[0, word[length - 1]], length - 1
            while node > 0 and back > 0:
                back -= 1
                node = recent[node, word[back]]
            work += length - back
            rule = max(-node, 0)
        if rule:
            length -= equations[rule, LEFT_SIZE]
            log_step(t, length, rule)
            right, count = equations[rule, RIGHT], equations[rule, RIGHT_SIZE]
            if t.counts[FULL] or length + size + count >= len(word):
                t.counts[FULL] = 1
                return 0
            for k in range(count):
                unread[size + k] = t.letters[right + count - 1 - k]
            size += count
            work += count + 2
    t.counts[WORK] += work
    return length


@inner_kernel
def compare(t: Tables, u: Ints, i: int, v: Ints, j: int) -> int:
    """Positive if u[:i] is the greater word, negative if v[:j] is, and 0 if they are the same."""
    difference = 0
    if t.counts[RECURSIVE]:
        while i and j:
            a, b = t.rank[u[i - 1]], t.rank[v[j - 1]]
            if a != b:
                difference = b - a
            i, j = i - (a <= b), j - (b <= a)
        return i - j if i != j else difference
    for k in range(i):
        difference += t.weight[u[k]]
    for k in range(j):
        difference -= t.weight[v[k]]
    if difference or i != j:
        return difference if difference else i - j
    for k in range(i):
        if u[k] != v[k]:
            return int(t.rank[u[k]] - t.rank[v[k]])
    return 0


@borrowing_kernel
def store(t: Tables, left: Ints, left_size: int, right: Ints, right_size: int, first_step: int) -> int:
    """Adds an equation whose derivation is the log from `first_step` on. Returns its row, or 0."""
    row, start = int(t.counts[EQUATIONS]), t.counts[LETTERS]
    if t.counts[FULL] or row == len(t.equations) or start + left_size + right_size > len(t.letters):
        t.counts[FULL] = 1
        return 0
    middle = copy(left, 0, left_size, t.letters, start)
    t.counts[LETTERS] = copy(right, 0, right_size, t.letters, middle)
    t.counts[EQUATIONS] += 1
    entry = t.equations[row]
    entry[LEFT], entry[LEFT_SIZE], entry[RIGHT], entry[RIGHT_SIZE] = start, left_size, middle, right_size
    entry[FIRST_STEP], entry[STEP_COUNT], entry[BORN] = first_step, t.counts[STEPS] - first_step, row
    return row


@inner_kernel
def activate(t: Tables, rule: int) -> None:
    """Makes a rule of an equation with an irreducible left side."""
    left, size = t.equations[rule, LEFT], t.equations[rule, LEFT_SIZE]
    if t.counts[RECENT_NODES] + size > len(t.recent):
        t.counts[FULL] = 1
        return
    node = 0
    for k in range(size - 1, 0, -1):
        letter = t.letters[left + k]
        if t.recent[node, letter] == 0:
            t.recent[node, letter] = t.counts[RECENT_NODES]
            t.counts[RECENT_NODES] += 1
        node = t.recent[node, letter]
    t.recent[node, t.letters[left]] = -rule  # a longer rule below is cut off, but this one covers it
    t.equations[rule, ACTIVE] = 1
    t.counts[RECENT_RULES] += 1


@inner_kernel
def resolve(t: Tables, first_size: int, second_size: int, undo: int, position: int, rule: int) -> None:
    """Reduces the two words in hand, and makes a rule of them if they differ.

    The first word becomes the second by undoing the equation `undo` at its start, if that is not 0, and then
    applying `rule` at `position`.
    """
    first, second, start = t.scratch[FIRST_WORD], t.scratch[SECOND_WORD], t.counts[STEPS]
    first_size = reduce(t, first, first_size)
    turn = t.counts[STEPS]
    if undo:
        log_step(t, 0, -undo)
    log_step(t, position, rule)
    second_size = reduce(t, second, second_size)
    order = compare(t, first, first_size, second, second_size)
    if order == 0:
        t.counts[STEPS] = start
        return
    for k in range((turn - start + 1) // 2):  # the first word's reduction is to be read backwards
        early, late = t.steps[start + k], t.steps[turn - 1 - k]
        early[0], early[1], late[0], late[1] = late[0], -late[1], early[0], -early[1]
    if order < 0:
        first, first_size, second, second_size = second, second_size, first, first_size
    row = store(t, first, first_size, second, second_size, start)
    if row:
        t.equations[row, FLIPPED] = order < 0
        activate(t, row)


@borrowing_kernel
def absorb(t: Tables, rows: Ints) -> None:
    """Turns equations that are not rules into rules, unless the rules already join them."""
    for row in rows:
        entry = t.equations[row]
        first_size = copy(t.letters, entry[LEFT], entry[LEFT_SIZE], t.scratch[FIRST_WORD], 0)
        second_size = copy(t.letters, entry[RIGHT], entry[RIGHT_SIZE], t.scratch[SECOND_WORD], 0)
        resolve(t, first_size, second_size, 0, 0, row)


@inner_kernel
def build_trie(t: Tables, rules: Ints) -> int:
    nodes, count = t.nodes, 1
    nodes[0], t.following[0] = 0, 0
    for rule in rules:  # shortest first
        left, size, node = t.equations[rule, LEFT], t.equations[rule, LEFT_SIZE], 0
        if count + size > len(nodes):
            t.counts[FULL] = 1
            break
        for k in range(size):
            letter = t.letters[left + k]
            if t.following[node, letter] == 0:
                nodes[count], t.following[count] = 0, 0
                nodes[count, DEPTH], nodes[count, LETTER], nodes[count, SHORTEST] = k + 1, letter, size
                nodes[count, SIBLING], nodes[node, CHILD] = nodes[node, CHILD], count
                t.following[node, letter] = count
                count += 1
            node = t.following[node, letter]
            nodes[node, LONGEST] = size
            nodes[node, NEWEST] = max(nodes[node, NEWEST], t.equations[rule, BORN])
        nodes[node, RULE], t.equations[rule, NODE] = rule, node
    t.counts[WORK] += count * (8 + t.following.shape[1] // 2)
    return count


@borrowing_kernel
def build_automaton(t: Tables, rules: Ints, queue: Ints) -> None:
    """Indexes the rules after Aho and Corasick, and retires each whose left side holds another's."""
    nodes, following = t.nodes, t.following
    count = build_trie(t, rules)
    queue[0], t.match[0], queued = 0, 0, 1
    for visited in range(count):
        node = queue[visited]
        fallback = nodes[node, FALLBACK]
        child = nodes[node, CHILD]
        while child:
            suffix = following[fallback, nodes[child, LETTER]] if node else 0
            # Below a match, `match` only marks the node as reducible: reading never gets there.
            earlier = t.match[node] if t.match[node] else t.match[suffix]
            nodes[child, FALLBACK], t.match[child] = suffix, earlier if earlier else nodes[child, RULE]
            if earlier:
                t.equations[nodes[child, RULE], ACTIVE] = 0
            queue[queued] = child
            queued += 1
            child = nodes[child, SIBLING]
        for letter in range(following.shape[1]):
            if following[node, letter] == 0:
                following[node, letter] = following[fallback, letter]


@borrowing_kernel
def reduce_right_sides(t: Tables, rules: Ints) -> None:
    """Replaces each rule whose right side is reducible, in `rules` too."""
    word = t.scratch[FIRST_WORD]
    for k in range(len(rules)):
        old, start = t.equations[rules[k]], t.counts[STEPS]
        log_step(t, 0, rules[k])
        size = reduce(t, word, copy(t.letters, old[RIGHT], old[RIGHT_SIZE], word, 0))
        if t.counts[STEPS] <= start + 1:
            t.counts[STEPS] = start
            continue
        row = store(t, t.letters[old[LEFT] :], old[LEFT_SIZE], word, size, start)
        if row:
            copy(old, ACTIVE, EQUATION_COLUMNS - ACTIVE, t.equations[row], ACTIVE)
            old[ACTIVE] = 0
            rules[k] = t.match[old[NODE]] = t.nodes[old[NODE], RULE] = row


@inner_kernel
def resolve_overlap(t: Tables, rule: int, other: int, tail_size: int) -> None:
    """The left side of `other` ends the word made of the left side of `rule` and the tail."""
    entry, other_entry = t.equations[rule], t.equations[other]
    first, second = t.scratch[FIRST_WORD], t.scratch[SECOND_WORD]
    position = entry[LEFT_SIZE] + tail_size - other_entry[LEFT_SIZE]
    if max(entry[RIGHT_SIZE] + tail_size, position + other_entry[RIGHT_SIZE]) >= len(first):
        t.counts[FULL] = 1
        return
    first_size = copy(t.letters, entry[RIGHT], entry[RIGHT_SIZE], first, 0)
    first_size = copy(t.scratch[TAIL], 0, tail_size, first, first_size)
    copy(t.letters, entry[LEFT], position, second, 0)
    second_size = copy(t.letters, other_entry[RIGHT], other_entry[RIGHT_SIZE], second, position)
    resolve(t, first_size, second_size, rule, position, other)


@inner_kernel
def resolve_overlaps_at(t: Tables, rule: int, suffix: int, longest: int) -> bool:
    """Resolves the new overlaps that share this suffix of the rule's left side. True if one was too long.

    An overlap with a third left side inside it follows from shorter ones, so the walk down the trie runs the
    automaton beside it, and turns back at a match.
    """
    nodes, entry, shared = t.nodes, t.equations[rule], t.nodes[suffix, DEPTH]
    open_nodes, open_states, tail = t.scratch[OPEN_NODES], t.scratch[OPEN_STATES], t.scratch[TAIL]
    overhang, skipped, level = entry[LEFT_SIZE] - shared, False, 0
    open_nodes[0], open_states[0] = nodes[suffix, CHILD], nodes[entry[NODE], FALLBACK]
    while level >= 0:
        node = open_nodes[level]
        if node == 0:
            level -= 1
            continue
        open_nodes[level] = nodes[node, SIBLING]
        t.counts[WORK] += 3
        if nodes[node, NEWEST] < entry[DONE_BORN] and overhang + nodes[node, LONGEST] <= entry[DONE_LENGTH]:
            continue
        if overhang + nodes[node, SHORTEST] > longest:
            skipped = True
            continue
        tail[level] = nodes[node, LETTER]
        state = t.following[open_states[level], tail[level]]
        if t.match[state] == 0:
            level += 1
            open_nodes[level], open_states[level] = nodes[node, CHILD], state
        elif t.match[state] == nodes[node, RULE]:
            resolve_overlap(t, rule, nodes[node, RULE], level + 1)
    return skipped


@borrowing_kernel
def resolve_overlaps(t: Tables, rules: Ints, longest: int, most_recent: int, most_work: int) -> int:
    """Takes the rules in turn, until there are too many new ones or the work is spent. Returns how many."""
    for taken in range(len(rules)):
        if t.counts[RECENT_RULES] > most_recent or t.counts[WORK] > most_work or t.counts[FULL]:
            return taken
        entry = t.equations[rules[taken]]
        if entry[DONE_BORN] == t.counts[INDEXED] and entry[DONE_LENGTH] >= longest:
            continue
        skipped, suffix = False, t.nodes[entry[NODE], FALLBACK]
        while suffix:
            skipped |= resolve_overlaps_at(t, rules[taken], suffix, longest)
            suffix = t.nodes[suffix, FALLBACK]
        entry[DONE_BORN], entry[DONE_LENGTH] = t.counts[INDEXED], longest if skipped else EVERY_LENGTH
    return len(rules)
