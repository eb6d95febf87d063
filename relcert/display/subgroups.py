"""A subgroup's presentation as `.rel` text."""

from relcert.algebra.presentations import Json, Presentation


def spelt(presentation: Presentation, word: list[int]) -> str:
    """A power of a longer word is written as one."""
    size = len(word)
    root = next((p for p in range(1, size) if size % p == 0 and word[p:] == word[:-p]), size)
    if root in (1, size):
        return presentation.spell(word)
    return f"({presentation.spell(word[:root])})^{size // root}"


def presentation_value(question: Json, value: Json) -> Json:
    data = question["subgroup"]["presentation"]
    whole = Presentation(data["name"], data["kind"], tuple(data["generators"]))
    part = Presentation(question["subgroup"]["name"], data["kind"], tuple(value["generators"]))
    return {
        "generators": value["generators"],
        "relations": [[spelt(part, left), spelt(part, right)] for left, right in value["relations"]],
        "words": {
            name: spelt(whole, word) for name, word in zip(part.generators, value["words"], strict=True)
        },
    }


VALUES = {"presentation": presentation_value}
