"""Counting the paths from state 0 in a graph, which maps each state to the ends of its edges."""

from collections import Counter
from collections.abc import Mapping

from ..proof import Proof

Graph = Mapping[int, list[int]]


def paths_by_length(proof: Proof, graph: Graph, length: int) -> list[int]:
    paths_to, counts = {0: 1}, [1]
    for _ in range(length):
        size = 1 + counts[-1].bit_length() // 256
        proof.store(4 * size)
        proof.spend(sum(len(graph[state]) for state in paths_to) * size + 100)
        longer: dict[int, int] = {}
        for state, count in paths_to.items():
            for following in graph[state]:
                longer[following] = longer.get(following, 0) + count
        paths_to = longer
        counts.append(sum(longer.values()))
    return counts


def count_paths(graph: Graph) -> int | str:
    """Every state must be reachable, so that a cycle gives infinitely many."""
    entering = Counter(following for ends in graph.values() for following in ends)
    paths = Counter({0: 1})
    finished = [0] if entering[0] == 0 else []
    for state in finished:
        for following in graph[state]:
            paths[following] += paths[state]
            entering[following] -= 1
            if entering[following] == 0:
                finished.append(following)
    return paths.total() if len(finished) == len(graph) else "infinite"
