"""The inner loops of Todd-Coxeter enumeration. They share one file because numba's cache goes by the file.

Nodes are numbered from 1, which is the subgroup's coset; 0 stands for no node. Every edge and every merge is
a *fact* in the log, cited by its offset, and negated when it is walked backwards. A fact lists those that it
follows from. With inverse letters these form a walk from its source to its target.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relcert.compiling import borrowing_kernel, inner_kernel

Array = NDArray[np.int32]


# The fields of a fact, which its walk follows. A merge has no letter.
CAUSE, SOURCE, LETTER, TARGET, LENGTH, WALK = range(6)
NO_LETTER = -1
# A cause from 0 up is a relation: the place of the last letter of its rotation, or without inverses its side.
DEFINED, FOLDED, GENERATOR = -1, -2, -3  # the subgroup's generator i is GENERATOR - i

# The counters.
NODES, LIVE, LOGGED, WORK = range(4)  # the next node, those not merged, the log's length, the look-ups made
HEAD, TAIL, DEPTH, DYING = range(4, 8)  # of `pending` and `fresh`; a merged node that edges still lead to
ROW, SWEPT, RELATION = range(8, 11)  # the first row that may lack an edge; HLT's next row and relation
FILLED, AHEAD, CROWDED = range(11, 14)  # nodes defined by HLT; the lookahead's row, and when the next is due
PAUSED, CLOSED, FULL, NEEDS_ROOM = range(4)


class Graph(NamedTuple):
    table: Array  # by node and letter; between merges it holds live nodes only
    reason: Array  # the fact behind each entry
    birth: Array  # the fact that defined each node
    parent: Array  # the node that a dead one was merged into
    death: Array  # the fact of that merge
    first_source: Array  # without inverses: linked lists of the nodes that a letter sends to each node
    next_source: Array
    log: Array
    pending: Array  # a queue of merges: two nodes, and up to four facts that lead from one to the other
    fresh: Array  # a stack of edges that Felsch's strategy has yet to scan through: a node and a state
    counters: NDArray[np.int64]


class Relations(NamedTuple):
    inverse: Array  # of each letter; empty if they have none
    letters: Array  # all the words; a relator is written twice over, so that its rotations are slices
    sides: Array  # rows (start, length): the relators, or the two sides of each relation
    # Felsch's tree. A state stands for a path that ends in a fresh edge, and a child puts a letter before it.
    children: Array
    first_check: Array  # state s calls for checks[first_check[s] : first_check[s + 1]] at the path's start
    checks: Array  # rows (start, length) of rotations, or (relation, 0)
    longest: int
    felsch: bool
    rarity: int  # beside Felsch's strategy, HLT defines one node in so many; none if it is 0


@inner_kernel
def has_room(graph: Graph, relations: Relations) -> bool:
    """Whether any one scan or merge fits."""
    counters, margin = graph.counters, 2 * (relations.longest + graph.table.shape[1]) + 2
    return bool(
        counters[NODES] + margin < len(graph.table)
        and counters[LOGGED] + 8 * margin + 2 * counters[NODES] < len(graph.log)
        and counters[TAIL] + margin < len(graph.pending)
        and counters[DEPTH] + margin < len(graph.fresh)
    )


@inner_kernel
def open_fact(graph: Graph, cause: int, source: int, letter: int, target: int) -> int:
    log, fact = graph.log, int(graph.counters[LOGGED])
    log[fact + CAUSE], log[fact + SOURCE], log[fact + LETTER] = cause, source, letter
    log[fact + TARGET], log[fact + LENGTH] = target, 0
    graph.counters[LOGGED] += WALK
    return fact


@inner_kernel
def cite(graph: Graph, fact: int, earlier: int) -> None:
    """Extends the walk of the newest fact, unless `earlier` is 0."""
    if earlier:
        graph.log[graph.counters[LOGGED]] = earlier
        graph.counters[LOGGED] += 1
        graph.log[fact + LENGTH] += 1


@inner_kernel
def cite_path(graph: Graph, fact: int, node: int, letters: Array, start: int, end: int) -> None:
    for place in range(start, end):
        cite(graph, fact, graph.reason[node, letters[place]])
        node = graph.table[node, letters[place]]


@inner_kernel
def push(graph: Graph, node: int, state: int) -> None:
    depth = graph.counters[DEPTH]
    graph.fresh[depth, 0], graph.fresh[depth, 1] = node, state
    graph.counters[DEPTH] += 1


@inner_kernel
def set_edge(graph: Graph, relations: Relations, node: int, letter: int, target: int, fact: int) -> None:
    graph.table[node, letter], graph.reason[node, letter] = target, fact
    if len(relations.inverse):
        back = relations.inverse[letter]
        graph.table[target, back], graph.reason[target, back] = node, -fact
    else:
        graph.next_source[node, letter] = graph.first_source[target, letter]
        graph.first_source[target, letter] = node
    if relations.felsch and relations.children[0, letter]:
        push(graph, node, relations.children[0, letter])


@inner_kernel
def define(graph: Graph, relations: Relations, node: int, letter: int) -> int:
    new = int(graph.counters[NODES])
    graph.counters[NODES] += 1
    graph.counters[LIVE] += 1
    graph.counters[WORK] += 8
    graph.birth[new] = open_fact(graph, DEFINED, node, letter, new)
    set_edge(graph, relations, node, letter, new, graph.birth[new])
    return new


@inner_kernel
def follow(
    graph: Graph, relations: Relations, node: int, letters: Array, start: int, end: int, fill: bool
) -> int:
    """The end of a path; 0 if it breaks off and is not to be filled."""
    for place in range(start, end):
        target = graph.table[node, letters[place]]
        if not target and not fill:
            return 0
        node = target if target else define(graph, relations, node, letters[place])
    return node


@inner_kernel
def enqueue(graph: Graph, node: int, other: int, first: int, second: int, third: int, fourth: int) -> None:
    if node != other:
        pending, tail = graph.pending, graph.counters[TAIL]
        pending[tail, 0], pending[tail, 1], pending[tail, 2] = node, other, first
        pending[tail, 3], pending[tail, 4], pending[tail, 5] = second, third, fourth
        graph.counters[TAIL] += 1


@borrowing_kernel
def path_end(table: Array, word: Array, node: int) -> int:
    for letter in word:
        node = table[node, letter]
    return node


@borrowing_kernel
def lay_path(graph: Graph, relations: Relations, word: Array, cause: int) -> None:
    """Defines the word's path from node 1, and closes it if the cause is a generator of the subgroup."""
    end = follow(graph, relations, 1, word, 0, len(word), True)
    if cause <= GENERATOR:
        loop = open_fact(graph, cause, 1, NO_LETTER, 1)
        fact = open_fact(graph, FOLDED, 1, NO_LETTER, end)
        cite(graph, fact, -loop)
        cite_path(graph, fact, 1, word, 0, len(word))
        enqueue(graph, 1, end, fact, 0, 0, 0)


@inner_kernel
def close_cycle(
    graph: Graph,
    relations: Relations,
    node: int,
    start: int,
    end: int,
    i: int,
    j: int,
    ahead: int,
    behind: int,
) -> None:
    """Letters start..i lead from `node` to `ahead`, and j..end from `behind` to `node`; j - i is 0 or 1."""
    letters = relations.letters
    back = relations.inverse[letters[i]] if j > i else NO_LETTER
    fact = open_fact(graph, j - 1 if j > start else end - 1, behind, back, ahead)
    cite_path(graph, fact, behind, letters, j, end)
    cite_path(graph, fact, node, letters, start, i)
    if j > i:
        set_edge(graph, relations, behind, back, ahead, fact)
    else:
        enqueue(graph, behind, ahead, fact, 0, 0, 0)


@inner_kernel
def scan_relators(
    graph: Graph, relations: Relations, node: int, relators: Array, first: int, last: int, fill: bool
) -> int:
    """Traces relators from both ends, stopping early after a merge or for room. Returns the next one due."""
    table, letters, inverse, counters = graph.table, relations.letters, relations.inverse, graph.counters
    for number in range(first, last):
        start = relators[number, 0]
        end = start + relators[number, 1]
        i, j, ahead, behind = start, end, node, node
        while True:
            while i < j and table[ahead, letters[i]]:
                ahead, i = table[ahead, letters[i]], i + 1
            while i < j and table[behind, inverse[letters[j - 1]]]:
                behind, j = table[behind, inverse[letters[j - 1]]], j - 1
            if j - i < 2 or not fill:
                break
            define(graph, relations, ahead, letters[i])
        counters[WORK] += 2 + (end - start) - (j - i)
        if j - i == 1 or (j == i and ahead != behind):
            close_cycle(graph, relations, node, start, end, i, j, ahead, behind)
            if counters[TAIL] or not has_room(graph, relations):
                return number + 1
    return last


@inner_kernel
def scan_relation(graph: Graph, relations: Relations, node: int, number: int, fill: bool) -> None:
    """Traces both sides of a relation forwards. The left one is not empty."""
    table, letters, sides = graph.table, relations.letters, relations.sides
    left, right = sides[2 * number, 0], sides[2 * number + 1, 0]
    left_last, right_last = left + sides[2 * number, 1] - 1, right + sides[2 * number + 1, 1] - 1
    graph.counters[WORK] += 6 + left_last - left + right_last - right
    before_left = follow(graph, relations, node, letters, left, left_last, fill)
    before_right = follow(graph, relations, node, letters, right, right_last, fill) if before_left else 0
    if not before_right:
        return
    left_end = table[before_left, letters[left_last]]
    right_end = table[before_right, letters[right_last]] if right_last >= right else node
    if fill and not left_end and not right_end:
        right_end = define(graph, relations, before_right, letters[right_last])
        left_end = table[before_left, letters[left_last]]
    if left_end == right_end:
        return
    fact = open_fact(graph, 2 * number + (right_end == 0), node, NO_LETTER, node)
    cite_path(graph, fact, node, letters, left, left_last + 1)
    cite_path(graph, fact, node, letters, right, right_last + 1)
    if not left_end:
        set_edge(graph, relations, before_left, letters[left_last], right_end, fact)
    elif not right_end:
        set_edge(graph, relations, before_right, letters[right_last], left_end, fact)
    else:
        enqueue(graph, left_end, right_end, fact, 0, 0, 0)


@inner_kernel
def scan_row(graph: Graph, relations: Relations, node: int, first: int, fill: bool) -> int:
    """Scans the relations from `first` on at a node. Returns the next one due, or 0 after the last."""
    count = len(relations.sides)
    if len(relations.inverse):
        due = scan_relators(graph, relations, node, relations.sides, first, count, fill)
        return due if due < count else 0
    for number in range(first, count // 2):
        scan_relation(graph, relations, node, number, fill)
        if graph.counters[TAIL] or not has_room(graph, relations):
            return (number + 1) % (count // 2)
    return 0


@inner_kernel
def scan_fresh(graph: Graph, relations: Relations) -> bool:
    """Scans what passes through the newest fresh edge. False if the stack is too small for that."""
    counters = graph.counters
    counters[DEPTH] -= 1
    node, state = graph.fresh[counters[DEPTH], 0], graph.fresh[counters[DEPTH], 1]
    if graph.parent[node]:
        return True
    first, last = relations.first_check[state], relations.first_check[state + 1]
    if len(relations.inverse):
        if scan_relators(graph, relations, node, relations.checks, first, last, False) < last:
            push(graph, node, state)
        return True
    for number in range(first, last):
        scan_relation(graph, relations, node, relations.checks[number, 0], False)
        if not has_room(graph, relations):
            push(graph, node, state)
            return True
    depth = counters[DEPTH]
    for letter in range(graph.table.shape[1]):
        source = graph.first_source[node, letter] if relations.children[state, letter] else 0
        while source:
            if counters[DEPTH] == len(graph.fresh):
                counters[DEPTH] = depth
                push(graph, node, state)
                return False
            push(graph, source, relations.children[state, letter])
            source = graph.next_source[source, letter]
            counters[WORK] += 4
    return True


@inner_kernel
def merge_next(graph: Graph, relations: Relations) -> None:
    """Merges the first pending pair. Only now is the reason logged: most pairs are merged already."""
    counters, parent, pending, head = graph.counters, graph.parent, graph.pending, graph.counters[HEAD]
    node, other, hops = pending[head, 0], pending[head, 1], 0
    counters[HEAD] += 1
    if counters[HEAD] == counters[TAIL]:
        counters[HEAD] = counters[TAIL] = 0
    while parent[node]:
        node, hops = parent[node], hops + 1
    while parent[other]:
        other = parent[other]
    counters[WORK] += 4
    if node == other:
        return
    fact = open_fact(graph, FOLDED, node, NO_LETTER, other)
    graph.log[fact + LENGTH] = hops
    counters[LOGGED] += hops
    step = pending[head, 0]
    for hop in range(hops):
        graph.log[fact + WALK + hops - 1 - hop], step = -graph.death[step], parent[step]
    for column in range(2, 6):
        cite(graph, fact, pending[head, column])
    step = pending[head, 1]
    while parent[step]:
        cite(graph, fact, graph.death[step])
        step = parent[step]
    dead = max(node, other)
    parent[dead], graph.death[dead] = min(node, other), fact if dead == node else -fact
    counters[LIVE] -= 1
    move_edges_out(graph, relations, dead)
    counters[DYING] = 0 if len(relations.inverse) else dead


@inner_kernel
def move_edges_out(graph: Graph, relations: Relations, dead: int) -> None:
    table, reason, kept, merged = graph.table, graph.reason, graph.parent[dead], graph.death[dead]
    for letter in range(table.shape[1]):
        target, edge = table[dead, letter], reason[dead, letter]
        if not target:
            continue
        graph.counters[WORK] += 8
        back = relations.inverse[letter] if len(relations.inverse) else NO_LETTER
        if back != NO_LETTER:
            table[target, back] = 0
        end, arrival = (kept, merged) if target == dead else (target, 0)
        if table[kept, letter]:
            enqueue(graph, target, table[kept, letter], -edge, merged, reason[kept, letter], 0)
        elif back != NO_LETTER and table[end, back]:
            enqueue(graph, kept, table[end, back], -merged, edge, arrival, reason[end, back])
        else:
            fact = open_fact(graph, FOLDED, kept, letter, end)
            cite(graph, fact, -merged)
            cite(graph, fact, edge)
            cite(graph, fact, arrival)
            set_edge(graph, relations, kept, letter, end, fact)


@inner_kernel
def move_edge_in(graph: Graph, relations: Relations) -> None:
    """Without inverses: redirects one of the edges that lead to the node just merged."""
    dead = graph.counters[DYING]
    for letter in range(graph.table.shape[1]):
        source = graph.first_source[dead, letter]
        if source:
            graph.first_source[dead, letter] = graph.next_source[source, letter]
            if not graph.parent[source]:
                fact = open_fact(graph, FOLDED, source, letter, graph.parent[dead])
                cite(graph, fact, graph.reason[source, letter])
                cite(graph, fact, graph.death[dead])
                set_edge(graph, relations, source, letter, graph.parent[dead], fact)
            return
    graph.counters[DYING] = 0


@inner_kernel
def extend(graph: Graph, relations: Relations) -> None:
    """Closes the relations of HLT's next row, if it has a turn, or defines the first missing edge."""
    counters, node, swept = graph.counters, graph.counters[ROW], graph.counters[SWEPT]
    if relations.felsch:
        sweeps = swept < counters[NODES] and 0 < relations.rarity * counters[FILLED] < counters[NODES]
    else:
        sweeps = swept == node
    if sweeps:
        counters[FILLED] -= counters[NODES]
        due = 0 if graph.parent[swept] else scan_row(graph, relations, swept, counters[RELATION], True)
        counters[FILLED] += counters[NODES]
        counters[SWEPT], counters[RELATION] = swept + (due == 0), due
        return
    for letter in range(0 if graph.parent[node] else graph.table.shape[1]):
        if not graph.table[node, letter]:
            define(graph, relations, node, letter)
            return
    counters[ROW] += 1


@inner_kernel
def look_ahead(graph: Graph, relations: Relations) -> None:
    """One step of HLT's pass over the unfinished rows, which defines nothing."""
    counters, node = graph.counters, graph.counters[AHEAD]
    if node == counters[NODES]:
        counters[AHEAD] = 0
        counters[CROWDED] = max(counters[CROWDED], 2 * counters[LIVE])
    elif graph.parent[node] or not scan_row(graph, relations, node, 0, False):
        counters[AHEAD] += 1


@borrowing_kernel
def advance(graph: Graph, relations: Relations, most_live: int, most_work: int) -> int:
    """Enumerates until the work is spent. Unless it returns NEEDS_ROOM, no merge is under way."""
    counters = graph.counters
    while has_room(graph, relations):
        if counters[DYING]:
            move_edge_in(graph, relations)
        elif counters[TAIL]:
            merge_next(graph, relations)
        elif counters[WORK] >= most_work:
            return PAUSED
        elif counters[DEPTH]:
            if not scan_fresh(graph, relations):
                break
        elif counters[AHEAD]:
            look_ahead(graph, relations)
            if not counters[AHEAD] and counters[LIVE] > most_live - most_live // 16:
                return FULL
        elif not relations.felsch and counters[LIVE] > min(counters[CROWDED], most_live):
            counters[AHEAD] = counters[ROW]
        elif counters[LIVE] > most_live:
            return FULL
        elif counters[ROW] == counters[NODES]:
            return CLOSED
        else:
            extend(graph, relations)
    return NEEDS_ROOM


@borrowing_kernel
def mark_needed(graph: Graph, roots: Array, marked: NDArray[np.bool_], found: Array) -> int:
    """Lists in `found` the roots and all that they follow from, and returns their number."""
    log, count, done = graph.log, 0, 0
    marked[0] = True
    for root in roots:
        if not marked[abs(root)]:
            marked[abs(root)], found[count], count = True, abs(root), count + 1
    while done < count:
        fact, done = found[done], done + 1
        for place in range(-1, log[fact + LENGTH]):
            earlier = abs(log[fact + WALK + place]) if place >= 0 else graph.birth[log[fact + SOURCE]]
            if not marked[earlier]:
                marked[earlier], found[count], count = True, earlier, count + 1
    return count


@borrowing_kernel
def list_orbit(table: Array, letters: Array, bounds: Array, origin: Array, found: Array) -> tuple[int, bool]:
    """Lists where products of some words lead. Returns the count, and whether no path broke off."""
    found[0], origin[1, 0], count, done, complete = 1, 1, 1, 0, True
    while done < count:
        for word in range(len(bounds) - 1):
            end = found[done]
            for place in range(bounds[word], bounds[word + 1]):
                end = table[end, letters[place]]
            complete = complete and end != 0
            if end and not origin[end, 0]:
                origin[end, 0], origin[end, 1] = found[done], word
                found[count], count = end, count + 1
        done += 1
    return count, complete
