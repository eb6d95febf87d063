"""The equivalence of quantum circuits."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic

topic = Lazy(__name__)

TIMEOUT = 600.0


DOMAIN = Domain(
    queries=(Query("equivalent", topic.syntax.of_files, field="equivalent", boolean=True, timeout=TIMEOUT),),
    tactics=(
        Tactic("circuits", {"equivalent": topic.claims.compare}, rank=10),
        Tactic("circuit_matrices", {"equivalent": topic.claims.by_matrices}),
        Tactic("circuit_rotations", {"equivalent": topic.claims.by_rotations}),
    ),
)
