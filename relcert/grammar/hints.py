"""Hints for a name that is not known. The nearest name is often wrong: `B` is no slip for `b`."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import cache
from pathlib import Path

from relcert.algebra.presentations import Presentation
from relcert.errors import InputError

from .diagnostics import did_you_mean, listing

LIBRARY = Path(__file__).parent.parent / "library"

# What other systems call things.
_ELSEWHERE = {
    **dict.fromkeys(("i", "I"), "the imaginary unit is zeta(4)"),
    "E": "GAP's E(n) is written zeta(n)",
    **dict.fromkeys(("exp", "pi", "cos", "sin"), "numbers are exact: exp(2 pi i / n) is written zeta(n)"),
    **dict.fromkeys(("infinity", "Infinity", "inf", "oo"), "did you mean `infinite`?"),
    **dict.fromkeys(("ER", "Sqrt"), "did you mean `sqrt`?"),
    "IdentityMat": "did you mean `identity`?",
    "KroneckerProduct": "did you mean `kron`?",
}
QUERIES_ELSEWHERE = {
    **dict.fromkeys(("Size", "size", "cardinality", "Cardinality"), "order"),
    **dict.fromkeys(("AbelianInvariants", "abelianization", "abelianisation"), "abelian_invariants"),
    "IndexInWholeGroup": "index",
}


def declared_in(text: str) -> set[str]:
    """The names that the text declares outside its blocks, at a glance."""
    code = re.sub(r"#.*", "", text)
    while (flatter := re.sub(r"\{[^{}]*\}", "", code)) != code:
        code = flatter
    return set(re.findall(r"(?m)(?:^|;) *(?!use\b|prove\b|compute\b|assume\b)[a-z_]+ +([^\W\d]\w*'*)", code))


@cache
def _libraries() -> dict[str, set[str]]:
    return {path.stem: declared_in(path.read_text("utf-8")) for path in sorted(LIBRARY.glob("*.rel"))}


def undeclared_hint(name: str, known: Collection[str]) -> str:
    if name in _ELSEWHERE:
        return _ELSEWHERE[name]
    if uses := [f'`use "{library}"`' for library, names in _libraries().items() if name in names]:
        return f"it comes with {' or '.join(uses)}"
    if len(pieces := _split(name, known)) > 1 and all(len(piece) == 1 for piece in pieces):
        return f"did you mean `{' '.join(pieces)}`? Factors are separated by spaces"
    return did_you_mean(name, known)


def generator_hint(name: str, presentation: Presentation) -> str:
    known = [*presentation.generators, *presentation.abbreviations]
    every = f"its generators are {listing(presentation.generators)}" if known else "it has no generators"
    inverted = {spelling: word for word in known for spelling in _inverse_spellings(word)}
    inverted = {spelling: word for spelling, word in inverted.items() if spelling not in known}
    pieces = _split(name, [*known, *inverted])
    if not inverted.keys().isdisjoint(pieces):
        meant = " ".join(f"{inverted[piece]}^-1" if piece in inverted else piece for piece in pieces)
        if presentation.is_group:
            return (
                f"if it stands for {'an inverse' if len(pieces) == 1 else 'a word'}, write `{meant}`; {every}"
            )
        return f"{every}, and a monoid has no inverses"
    if pieces:
        return f"did you mean `{' '.join(pieces)}`? Letters are separated by spaces"
    if name in ("e", "id", "Id", "I", "IdWord", "one"):
        return f"the empty word is written 1; {every}"
    # A generator with another index is another element, not a likely spelling of this one.
    near = did_you_mean(name, [word for word in known if "[" not in name or not word.startswith(name[0])])
    return f"{near} ({every})" if near else every


def _inverse_spellings(generator: str) -> list[str]:
    """Capitals, as in kbmag, ACE and SnapPy; a prime; a suffix."""
    capital = [generator[0].upper() + generator[1:]] if generator[0].islower() else []
    return [*capital, f"{generator}'", f"{generator}inv", f"{generator}_inv"]


def _split(name: str, known: Collection[str]) -> list[str]:
    """The name as a run of known ones, or nothing."""
    pieces: list[str] = []
    while name:
        piece = max((candidate for candidate in known if name.startswith(candidate)), key=len, default="")
        if not piece:
            return []
        pieces.append(piece)
        name = name[len(piece) :]
    return pieces


def with_comment_hint(error: InputError) -> InputError:
    """`// like this` is a division, so what follows fails in any of several ways."""
    span = error.span
    if span is None:
        return error
    start = span.start - span.column + 1
    line = replace(span, start=start, end=span.end + 2)
    reached = line.text[line.start : line.end].partition("\n")[0]
    is_wording = re.search("unexpected|too soon|not declared|is not a (word|generator)", error.message)
    if is_wording and re.search(r"//|/\*|^ *(%|--)", reached):
        return InputError(error.message, span, "a comment starts with `#`; `//` divides integers")
    return error
