"""Showing what was not derived, as relations that can be pasted into the presentation."""

from collections.abc import Callable, Mapping

from relcert.algebra.presentations import Word

from .goals import Pair

SHOWN_RELATIONS = 10


def relation_lines(heading: str, comments: Mapping[Pair, str], spell: Callable[[Word], str]) -> list[str]:
    """The first few of the equations, each with its comment if that is not empty."""
    lines = [
        f"relation {spell(left)} = {spell(right)}{f'  # {comment}' if comment else ''}"
        for (left, right), comment in list(comments.items())[:SHOWN_RELATIONS]
    ]
    more = [f"and {len(comments) - len(lines)} more"] if len(comments) > len(lines) else []
    return [f"{heading}:", *lines, *more] if lines else []
