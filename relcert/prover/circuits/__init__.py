"""The equivalence of quantum circuits."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy

TIMEOUT = 600.0


def _tactic(name: str, function: str, rank: int | None = None) -> Tactic:
    return Tactic(name, {"equivalent": lazy(__name__, f"claims.{function}")}, rank=rank)


DOMAIN = Domain(
    queries=(
        Query(
            "equivalent",
            lazy(__name__, "syntax.of_files"),
            field="equivalent",
            boolean=True,
            timeout=TIMEOUT,
        ),
    ),
    tactics=(
        _tactic("circuits", "compare", rank=10),
        _tactic("circuit_matrices", "by_matrices"),
        _tactic("circuit_rotations", "by_rotations"),
    ),
)
