"""The statements of the word kernel, in words. They also vet assumptions, which no rule need have read."""

from ..shapes import Json, counted, fields, integer, integers, quoted, sequence, truth
from .equations import Map, links
from .models import Model
from .orders import Order
from .theory import Theory
from .values import word_in_words


def size(value: Json) -> str:
    return "infinite" if value == "infinite" else str(integer(value, 1))


def equations(question: Json, value: Json) -> list[str]:
    query, presentation, chains = fields(question, "query", "presentation", "chains")
    theory = Theory(presentation)
    pairs = links(theory, chains)
    sign, chains = (" = ", chains) if query == "equal" else (" != ", pairs)
    parts = [sign.join(map(theory.spell, chain)) for chain in chains] or ["1 = 1"]
    if truth(value):
        text = ", and ".join(parts)
    else:
        text = (
            f"it is false that {parts[0]}"
            if len(parts) == 1
            else f"not all of these hold: {'; '.join(parts)}"
        )
    return [f"in {theory.name}, {text}", str(theory)]


# What each property says, if it is false and if it is true.
PROPERTIES = {
    "homomorphism": ("is not a homomorphism", "is a homomorphism"),
    "injective": (
        "is not injective (some unequal words have equal images)",
        "is injective (words with equal images are equal; this does not say that it keeps the relations)",
    ),
    "sound": ("is not sound (some relation fails)", "is sound (every relation holds)"),
    "faithful": (
        "is not faithful (some unequal words have equal matrices)",
        "is faithful (words with equal matrices are equal; this does not say that the relations hold)",
    ),
}


def property_of_map(question: Json, value: Json) -> list[str]:
    query, data = fields(question, "query", "map")
    title, source, target, images = fields(data, "name", "source", "target", "images")
    mapping = Map(title, Theory(source), Theory(target), images)
    source, target = mapping.source, mapping.target
    table = ", ".join(f"{source.spell([x])} to {target.spell(w)}" for x, w in enumerate(mapping.images))
    return [
        f"{mapping.name} {PROPERTIES[query][truth(value)]}",
        f"{mapping.name} from {source.name} to {target.name} sends {table}",
        str(source),
        str(target),
    ]


def model_in_words(data: Json) -> list[str]:
    theory = Theory(data["presentation"])
    model = Model(theory, {key: entry for key, entry in data.items() if key != "presentation"})
    matrices = zip(theory.shown, map(model.field.spell_matrix, model.generators), strict=True)
    return [*(f"{model.name}({generator}) is {matrix}" for generator, matrix in matrices), str(theory)]


def property_of_model(question: Json, value: Json) -> list[str]:
    query, data = fields(question, "query", "model")
    details, title = model_in_words(data), f"{quoted(data['name'])} of {quoted(data['presentation']['name'])}"
    return [f"the model {title} {PROPERTIES[query][truth(value)]}", *details]


def convergent(question: Json, value: Json) -> list[str]:
    theory = Theory(fields(question, "query", "presentation", "order")[1])
    rules, order, *listed = fields(value, "rules", "order", *(["system"] if "system" in value else []))
    system = f"a reduced convergent system of {counted(integer(rules, 0), 'rule')}"
    lines = [f"{theory.name} has {system}", f"in {Order(theory, order)}", str(theory)]
    for pairs in listed:
        sides = (map(theory.word, sequence(pair, 2)) for pair in sequence(pairs, rules))
        lines.append(
            "its rules are " + (", ".join(" -> ".join(map(theory.spell, s)) for s in sides) or "none")
        )
    return lines


def normal_form(question: Json, value: Json) -> list[str]:
    _, presentation, word, order = fields(question, "query", "presentation", "word", "order")
    theory = Theory(presentation)
    equation = f"in {theory.name}, {theory.spell(theory.word(word))} = {word_in_words(question, value)}"
    if order is None:
        return [equation, str(theory)]
    return [f"{equation}, its least word", f"in {Order(theory, order)}", str(theory)]


def growth(question: Json, value: Json) -> list[str]:
    _, presentation, length = fields(question, "query", "presentation", "length")
    theory = Theory(presentation)
    counts = integers(value, 0, length=integer(length, 0) + 1)
    letters = "the generators and their inverses" if theory.is_group else "the generators"
    return [
        f"{theory.name} has {counts} elements of lengths 0 to {length}",
        f"an element's length is that of its shortest word in {letters}",
        str(theory),
    ]


def subgroup_in_words(data: Json) -> list[str]:
    title, presentation, generators = fields(data, "name", "presentation", "generators")
    theory = Theory(presentation)
    words = ", ".join(theory.spell(theory.word(word)) for word in sequence(generators))
    kind = "subgroup" if theory.is_group else "submonoid"
    return [f"{quoted(title)} is the {kind} of {theory.name} generated by {{{words}}}", str(theory)]


def presentation_or_subgroup(question: Json) -> tuple[str, list[str]]:
    """The name and the description of what a query such as `order` asks about."""
    if "subgroup" in question:
        lines = subgroup_in_words(fields(question, "query", "subgroup")[1])
        return quoted(question["subgroup"]["name"]), lines
    theory = Theory(fields(question, "query", "presentation")[1])
    return theory.name, [str(theory)]


def order(question: Json, value: Json) -> list[str]:
    title, lines = presentation_or_subgroup(question)
    if (subgroup := question.get("subgroup")) and not subgroup["name"] and len(subgroup["generators"]) == 1:
        theory = Theory(subgroup["presentation"])
        word, counted = theory.spell(subgroup["generators"][0]), " (the number of its powers, 1 among them)"
        meaning = "" if theory.is_group else counted
        return [f"in {theory.name}, the order of {word}{meaning} is {size(value)}", str(theory)]
    return [f"the order of {title} is {size(value)}", *lines]
