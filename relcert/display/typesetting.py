"""Formulas as LaTeX, as MathML and as SymPy's expressions. All text from a user is escaped."""

import re
import unicodedata
from collections.abc import Callable
from html import escape
from typing import Any

from .formulas import AS_BASE, AS_FACTOR, Formula, call, grouped, name, power, signed_terms, times

# By sign: its LaTeX and its character, where either is another.
_SIGNS = {
    "!=": (r"\neq", "≠"),
    "->": (r"\to", "→"),
    "-": ("-", "−"),
    "x": (r"\times", "×"),
    "|": (r"\mid", "∣"),
    "~": (r"\approx", "≈"),
    "<": (r"\langle", "⟨"),
    ">": (r"\rangle", "⟩"),
    "{": (r"\{", "{"),
    "}": (r"\}", "}"),
    ",": (r",\allowbreak", ","),
}
_TEXT_SYMBOLS = {
    "\\": "backslash",
    "^": "asciicircum",
    "~": "asciitilde",
    "<": "less",
    ">": "greater",
    "|": "bar",
}
_GREEK_NAMES = dict(zip(["alpha", "beta", "gamma", "sigma", "tau", "psi", "omega"], "αβγστψω", strict=True))


def _symbol(text: str) -> tuple[str, str, str]:
    """The stem of a name, its subscript and its primes. Trailing digits and indices are the subscript."""
    stem, _, indices = text.replace("@", "d").removesuffix("]").partition("[")
    primes, stem = "'" * (len(stem) - len(stem.rstrip("'"))), stem.rstrip("'")
    base = stem.rstrip("0123456789")
    if not base.strip("_"):
        return text, "", ""
    if len(base) > 1 and base[-1] != "_" and base not in _GREEK_NAMES:  # SU24 is not the 24th SU
        base = stem
    subscript = ",".join(filter(None, [stem[len(base) :], indices]))
    base = base.rstrip("_") if subscript else base
    return _GREEK_NAMES.get(base, base), subscript, primes


def _spelled_out(formula: Formula) -> Formula:
    """The kinds that are typeset as others are."""
    match formula:
        case ("sum", _):
            return signed_terms(formula)
        case ("root", (turn,)) if turn.denominator == 4:
            return power(name("i"), turn.numerator)
        case ("root", (turn,)):
            return power(name(f"ζ{turn.denominator}"), turn.numerator)
        case ("cos" | "sin", (turn,)):
            return call(name(formula.kind), times(2 * turn, name("π")))
        case ("text", ("infinite",)):
            return name("∞")
    return formula


def _greek(character: str) -> str:
    """The LaTeX command for a Greek letter that has one, or nothing."""
    match = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, ""))
    letter = match.group(2).lower().replace("lamda", "lambda") if match else "omicron"
    if match and match.group(1) == "CAPITAL":
        return f"\\{letter.title()} " if character in "ΓΔΘΛΞΠΣΥΦΨΩ" else ""
    return "" if letter == "omicron" else f"\\{letter} "


def latex_text(text: str) -> str:
    def escaped(character: str) -> str:
        if character in _TEXT_SYMBOLS:
            return rf"\text{_TEXT_SYMBOLS[character]}{{}}"
        if character in "#$%&_{}":
            return "\\" + character
        if _greek(character):
            return f"${_greek(character)}$"
        return character if character.isascii() else f"[U+{ord(character):04X}]"

    return "".join(map(escaped, text))


def latex(formula: Formula) -> str:
    """It needs only amsmath."""
    match formula := _spelled_out(formula):
        case ("integer", (n,)):
            return str(n)
        case ("text", (content,)):
            return rf"\text{{{latex_text(content)}}}"
        case ("name", (content,)):
            base, subscript, primes = _symbol(content)
            if len(base) == 1 and (_greek(base) or base == "∞" or (base.isascii() and base.isalpha())):
                written = _greek(base) or base.replace("∞", r"\infty ")
            else:
                written = rf"\text{{{latex_text(base)}}}"
            below = subscript if re.fullmatch("[-0-9,]*", subscript) else rf"\text{{{latex_text(subscript)}}}"
            return (f"{{{written}{primes}}}" if primes else written) + (f"_{{{below}}}" if below else "")
        case ("sqrt", (inner,)):
            return rf"\sqrt{{{latex(inner)}}}"
        case ("minus", (inner,)):
            return f"-{latex(grouped(inner, 'sum', 'minus'))}"
        case ("quotient", (above, below)):
            return rf"\frac{{{latex(above)}}}{{{latex(below)}}}"
        case ("power", (base, exponent)):
            return f"{latex(grouped(base, *AS_BASE))}^{{{latex(exponent)}}}"
        case ("product", factors):
            gap = r"\,\allowbreak " if len(factors) > 12 else r"\,"
            return gap.join(latex(grouped(factor, *AS_FACTOR)) for factor in factors)
        case ("matrix", rows):
            body = r" \\ ".join("{}" + " & ".join(map(latex, entries)) for entries in rows)
            return rf"\left(\begin{{array}}{{*{{{len(rows[0]) if rows else 1}}}c}}{body}\end{{array}}\right)"
        case ("fence", (opening, inner, closing)):
            return f"{_SIGNS.get(opening, opening)[0]} {latex(inner)} {_SIGNS.get(closing, closing)[0]}"
    return " ".join(latex(p) if isinstance(p, Formula) else _SIGNS.get(p, p)[0] for p in formula.parts)


def mathml(formula: Formula) -> str:
    """Browsers break no formula, so a long row or word is several, between which a line may end."""
    return "<wbr>".join(f"<math>{piece}</math>" for piece in _pieces(formula))


def _sign(sign: str, attributes: str = "") -> str:
    return f"<mo{attributes}>{escape(_SIGNS.get(sign, (sign, sign))[1])}</mo>"


_THIN = '<mspace width="0.17em"></mspace>'


def _pieces(formula: Formula) -> list[str]:
    match formula := _spelled_out(formula):
        case ("product", factors):
            return [_element(grouped(factor, *AS_FACTOR)) + _THIN for factor in factors[:-1]] + [
                _element(grouped(factors[-1], *AS_FACTOR))
            ]
        case ("fence", (opening, inner, closing)):
            pieces = _pieces(inner) or [""]
            pieces[0] = _sign(opening, ' stretchy="false"') + pieces[0]
            pieces[-1] += _sign(closing, ' stretchy="false"')
            return pieces
        case ("row", parts):
            pieces = []
            for part in parts:
                if isinstance(part, Formula):
                    pieces += _pieces(part)
                else:
                    pieces[-1:] = ["".join(pieces[-1:]) + _sign(part, ' form="infix"')]
            return pieces
    return [_element(formula)]


def _element(formula: Formula) -> str:
    match formula := _spelled_out(formula):
        case ("integer", (n,)):
            return f"<mn>{n}</mn>"
        case ("text", (content,)):
            return f"<mtext>{escape(content)}</mtext>"
        case ("name", (content,)):
            base, subscript, primes = _symbol(content)
            base, subscript = escape(base), escape(subscript)
            marks = "′" * len(primes)
            stem = f"<mrow><mi>{base}</mi><mtext>{marks}</mtext></mrow>" if marks else f"<mi>{base}</mi>"
            return f"<msub>{stem}<mn>{subscript}</mn></msub>" if subscript else stem
        case ("sqrt", (inner,)):
            return f"<msqrt>{_element(inner)}</msqrt>"
        case ("minus", (inner,)):
            return f"<mrow>{_sign('-')}{_element(grouped(inner, 'sum', 'minus'))}</mrow>"
        case ("quotient", (above, below)):
            return f"<mfrac>{_element(above)}{_element(below)}</mfrac>"
        case ("power", (base, exponent)):
            return f"<msup>{_element(grouped(base, *AS_BASE))}{_element(exponent)}</msup>"
        case ("matrix", rows):
            cells = ("".join(f"<mtd>{_element(entry)}</mtd>" for entry in entries) for entries in rows)
            return f'<mtable class="matrix">{"".join(f"<mtr>{line}</mtr>" for line in cells)}</mtable>'
    return f"<mrow>{''.join(_pieces(formula))}</mrow>"


def symbolic(data: Any) -> Any:
    """The same lists and dictionaries, with SymPy's objects for formulas and integers."""
    import sympy

    if not isinstance(data, Formula):
        if isinstance(data, dict):
            return {key: symbolic(entry) for key, entry in data.items()}
        if isinstance(data, list | tuple):
            return list(map(symbolic, data))
        return sympy.Integer(data) if type(data) is int else data
    if data.kind in ("root", "cos", "sin"):
        angle = 2 * sympy.pi * symbolic(times(data.parts[0]))
        return sympy.exp(sympy.I * angle) if data.kind == "root" else getattr(sympy, data.kind)(angle)
    builders: dict[str, Callable[..., Any]] = {
        "integer": sympy.Integer,
        "name": sympy.Symbol,
        "text": lambda content: sympy.oo if content == "infinite" else content,
        "sqrt": sympy.sqrt,
        "minus": lambda x: -x,
        "quotient": lambda x, y: x / y,
        "power": sympy.Pow,
        "sum": sympy.Add,
        "product": sympy.Mul,
        "matrix": lambda *rows: sympy.Matrix(rows),
    }
    return builders[data.kind](*symbolic(data.parts))
