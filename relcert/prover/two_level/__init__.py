"""U_n(Z[1/2, i]): normal words of matrices, and the word problem of its presentation."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from ..words.syntax import word_value
from . import syntax

_CLAIMS = f"{__name__}.claims"

DOMAIN = Domain(
    queries=(Query("synthesis", syntax.of_matrix, word_value),),
    tactics=(
        Tactic(
            "exact_synthesis",
            {"normal_form": lazy(_CLAIMS, "normal_form"), "synthesis": lazy(_CLAIMS, "synthesis")},
            lazy(_CLAIMS, "decide"),
            syntax.options,
            rank=14,
        ),
    ),
)
