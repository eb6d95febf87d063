"""Claims about words, and the engines that every presentation can use."""

from relcert.grammar.vocabulary import Query

from ..domain import Domain, Lazy, Tactic, limits
from . import syntax

topic = Lazy(__name__)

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
            {
                query: getattr(topic.completion, query)
                for query in ("convergent", "normal_form", "growth", "order")
            },
            topic.completion.decide,
            syntax.completion_options,
            rank=20,
        ),
        Tactic("finite_quotient", settles=topic.quotients.separate, read=limits("max_degree"), rank=25),
        Tactic("model", {"sound": topic.models.sound}, topic.models.separate, syntax.model_options, rank=10),
        Tactic("faithful_model", settles=topic.models.equate, rank=9),
        Tactic("search", settles=topic.search.connect, read=limits("max_words"), rank=30),
    ),
)
