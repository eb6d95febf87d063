"""Claims about words, and the engines that every presentation can use."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Tactic, lazy
from . import syntax

_MODELS = f"{__name__}.models"
_COMPLETION = f"{__name__}.completion"

DOMAIN = Domain(
    queries=(
        Query("sound", syntax.of_model, boolean=True),
        Query(
            "faithful",
            syntax.of_model,
            boolean=True,
            uses=("sound", "faithful", "injective", "order", "equal"),
            needs_lemmas=True,
        ),
        Query("homomorphism", syntax.of_map, boolean=True, timeout=300, uses=("equal", "sound", "faithful")),
        Query(
            "injective",
            syntax.of_map,
            boolean=True,
            timeout=900,
            uses=("equal", "sound", "injective", "order", "homomorphism"),
        ),
        Query("normal_form", syntax.of_word, syntax.word_value, uses=("equal", "faithful", "automatic")),
        Query(
            "convergent", syntax.of_ordered_presentation, syntax.count_value, field="rules", uses=("equal",)
        ),
        Query("growth", syntax.of_length, syntax.counts_value, uses=("equal", "automatic")),
        Query("order", syntax.of_order, syntax.size_value, uses=("equal", "automatic")),
    ),
    tactics=(
        Tactic(
            "knuth_bendix",
            {query: lazy(_COMPLETION, query) for query in ("convergent", "normal_form", "growth", "order")},
            lazy(_COMPLETION, "decide"),
            syntax.completion_options,
            rank=20,
        ),
        Tactic(
            "finite_quotient",
            settles=lazy(f"{__name__}.quotients", "separate"),
            read=syntax.quotient_options,
            rank=25,
        ),
        Tactic(
            "model",
            {"sound": lazy(_MODELS, "sound")},
            lazy(_MODELS, "separate"),
            syntax.model_options,
            rank=10,
        ),
        Tactic("faithful_model", settles=lazy(_MODELS, "equate"), rank=9),
        Tactic("search", settles=lazy(f"{__name__}.search", "connect"), read=syntax.search_options, rank=30),
    ),
)
