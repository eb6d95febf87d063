"""Hints for error messages."""

from collections.abc import Iterable
from difflib import get_close_matches

LISTED = 12


def listing(names: Iterable[str]) -> str:
    every = list(names)
    return ", ".join(every[:LISTED]) + (", ..." if len(every) > LISTED else "")


def did_you_mean(name: str, candidates: Iterable[str]) -> str:
    """A suggestion, or nothing if no candidate is near."""
    by_folded = {candidate.casefold(): candidate for candidate in candidates if candidate != name}
    near = get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.6)
    return f"did you mean `{by_folded[near[0]]}`?" if near else ""


def choices(name: str, candidates: Iterable[str], lead: str) -> str:
    """A suggestion if there is one, or else `lead` and all the candidates."""
    every = list(candidates)
    return did_you_mean(name, every) or (f"{lead} {listing(every)}" if every else "")
