"""Counting the paths from state 0 in a graph. Every state can be reached."""

from collections import Counter
from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

Graph = Sequence[Sequence[int]]  # by state, the ends of its edges


def count_paths(graph: Graph) -> int | str:
    try:
        order = list(TopologicalSorter(dict(enumerate(graph))).static_order())
    except CycleError:
        return "infinite"
    continuations: dict[int, int] = {}
    for state in order:
        continuations[state] = 1 + sum(continuations[following] for following in graph[state])
    return continuations[0]


def counts_by_length(graph: Graph, longest: int) -> list[int]:
    layer, counts = Counter([0]), [1]
    for _ in range(longest):
        previous, layer = layer, Counter()
        for state, count in previous.items():
            for following in graph[state]:
                layer[following] += count
        counts.append(layer.total())
    return counts
