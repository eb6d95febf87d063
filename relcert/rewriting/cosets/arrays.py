"""The arrays that an enumeration reads and fills."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.int32]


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

    @classmethod
    def empty(cls, width: int, invertible: bool) -> "Graph":
        def rows(*shape: int) -> Array:
            return np.zeros((64, *shape), np.int32)

        lists = 0 if invertible else width
        by_node = rows(width), rows(width), rows(), rows(), rows(), rows(lists), rows(lists)
        return cls(*by_node, rows(), rows(6), rows(2))


class Relations(NamedTuple):
    inverse: Array  # of each letter; empty if they have none
    letters: Array  # all the words; a relator is written twice over, so that its rotations are slices
    # Rows (start, length): the relators, or the two sides of each relation. The checks of Felsch's tree come
    # after them: rows (start, length) of rotations, or (relation, 0).
    spans: Array
    # Felsch's tree. A state stands for a path that ends in a fresh edge, and a child puts a letter before it.
    children: Array
    first_check: Array  # state s calls for spans[first_check[s] : first_check[s + 1]] at the path's start
    longest: int
    felsch: bool
    rarity: int  # beside Felsch's strategy, HLT defines one node in so many; none if it is 0
