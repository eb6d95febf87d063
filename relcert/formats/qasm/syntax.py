"""The statements of OpenQASM 2, and those of OpenQASM 3 that a unitary circuit needs.

They are parsed one at a time, from any offset, so that the reader can skip a statement that it has met
before.
"""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from relcert.errors import InputError, Span

Item = TypeVar("Item")

_TOKEN = re.compile(
    r"""(?:\s+|//[^\n]*|/\*.*?\*/)*
    (?: (?P<name>[^\W\d]\w*) | (?P<number>(?:[0-9][0-9_]*\.?[0-9_]*|\.[0-9][0-9_]*)(?:[eE][-+]?[0-9]+)?)
      | (?P<physical>\$[0-9]{1,9}) | (?P<string>"[^"\n\0]*"|'[^'\n\0]*')
      | (?P<end>\Z) | (?P<mark>->|\*\*|\+\+|/\*|.) )""",
    re.VERBOSE | re.DOTALL,
)
_GATES_ALONE = "only gates, and measurements after them, can be compared"
_REFUSED = {"reset": "a reset has no unitary matrix", "if": "a classical condition has no unitary matrix"}
_REFUSED_IN_3 = {
    **_REFUSED,
    **dict.fromkeys(
        ("while", "switch", "break", "continue", "end"), "classical control has no unitary matrix"
    ),
    **dict.fromkeys(("cal", "defcal", "defcalgrammar"), "pulses are not read"),
    **{
        word: f"`{word}` is not read"
        for word in ("def", "extern", "array", "output", "pragma", "bool", "complex")
    },
}
_NUMBER_TYPES = ("int", "uint", "float", "angle")
_MODIFIERS = ("ctrl", "negctrl", "inv", "pow")


class Expression(NamedTuple):
    """`kind` is "number", "name", "call", or "operator" with one or two operands."""

    kind: str
    text: str
    operands: "tuple[Expression, ...]" = ()


class Selection(NamedTuple):
    """A single index, a set of them, or a range: its start, step and end, any of which may be absent."""

    kind: str
    entries: tuple[Expression | None, ...]


class Operand(NamedTuple):
    name: str
    selection: Selection | None = None


class Statement(NamedTuple):
    """`kind` is its keyword in version 2 if it has one, "call" for a gate, and "const" for a number."""

    kind: str
    span: Span
    name: str = ""  # that it declares or calls; or the file, or the version
    arguments: tuple[Expression, ...] = ()
    operands: tuple[Operand, ...] = ()
    modifiers: tuple[tuple[str, Expression | None], ...] = ()  # for a declaration, its type and size
    body: "tuple[Statement, ...]" = ()

    def error(self, message: str, hint: str = "") -> InputError:
        return InputError(message, self.span, hint)


class Parser:
    def __init__(self, text: str, file: str, version: int) -> None:
        self.source, self.file, self.version = text, file, version
        self.kind = self.token = ""
        self.start = self.end = self.consumed = 0  # of the present token, and the end of the one before
        self.statement_start = 0

    def seek(self, offset: int) -> None:
        self.end = offset
        self.advance()

    def advance(self) -> str:
        token, self.consumed = self.token, self.end
        match = _TOKEN.match(self.source, self.end)
        assert match is not None and match.lastgroup is not None  # some alternative always matches
        self.kind = match.lastgroup
        self.token, (self.start, self.end) = match[self.kind], match.span(self.kind)
        if self.token == "/*":
            raise InputError("this comment is never closed", self.span(self.start))
        return token

    def span(self, start: int) -> Span:
        return Span(self.file, self.source, start, max(start, self.end))

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            return InputError(
                "this statement does not end", self.span(self.statement_start), f"expected {wanted}"
            )
        on_new_line = "\n" in self.source[self.consumed : self.start] and self.consumed > self.statement_start
        hint = "is a `;` missing?" if on_new_line else f"expected {wanted}, not `{self.token[:40]}`"
        place = self.span(self.consumed if on_new_line else self.start)
        return InputError(f"this is not a statement of OpenQASM {self.version}", place, hint)

    def takes(self, token: str) -> bool:
        return self.token == token and bool(self.advance())

    def expect(self, token: str) -> None:
        if not self.takes(token):
            raise self.unexpected(f"`{token}`")

    def word(self, kind: str = "name") -> str:
        if self.kind != kind:
            raise self.unexpected(f"a {kind}")
        return self.advance()

    def listed(self, item: Callable[[], Item], closing: str) -> tuple[Item, ...]:
        """Items between commas, and then the closing mark."""
        items: list[Item] = []
        while self.token != closing or (items and self.version == 2):
            items.append(item())
            if not self.takes(","):
                break
        self.expect(closing)
        return tuple(items)

    def expression(
        self, operators: tuple[tuple[str, ...], ...] = (("+", "-"), ("*", "/", "%"))
    ) -> Expression:
        if not operators:
            return self.factor()
        left = self.expression(operators[1:])
        while self.token in operators[0]:
            left = Expression("operator", self.advance(), (left, self.expression(operators[1:])))
        return left

    def factor(self) -> Expression:
        if self.token in ("-", "+"):
            return Expression("operator", self.advance(), (self.factor(),))
        if self.takes("("):
            base = self.expression()
            self.expect(")")
        elif self.kind == "number":
            base = Expression("number", self.advance())
        else:
            name = self.word()
            is_call = self.takes("(")
            base = (
                Expression("call", name, self.listed(self.expression, ")"))
                if is_call
                else Expression("name", name)
            )
        if self.version == 3 and self.token == "^":
            raise InputError(
                "in OpenQASM 3, `^` is exclusive or", self.span(self.start), "a power is written `**`"
            )
        if self.takes("^") or self.takes("**"):
            return Expression("operator", "^", (base, self.factor()))
        return base

    def size(self) -> Expression | None:
        if not self.takes("["):
            return None
        size = self.expression()
        self.expect("]")
        return size

    def selection(self) -> Selection:
        """What follows a `[`, with the `]`."""
        if self.version == 3 and self.takes("{"):
            found = Selection("set", self.listed(self.expression, "}"))
        else:
            entries = [None if self.token == ":" else self.expression()]
            while self.version == 3 and len(entries) < 3 and self.takes(":"):
                entries.append(None if self.token in (":", "]") else self.expression())
            bounds = (entries[0], entries[1] if len(entries) == 3 else None, entries[-1])
            found = Selection("range", bounds) if entries[1:] else Selection("single", (entries[0],))
        self.expect("]")
        return found

    def operand(self) -> Operand:
        if self.kind == "physical" and self.version == 3:
            return Operand(self.advance())
        return Operand(self.word(), self.selection() if self.takes("[") else None)

    def statement(self) -> Statement:
        self.statement_start, keyword = self.start, self.token
        blank = Statement(keyword, self.span(self.start))
        if refusal := (_REFUSED if self.version == 2 else _REFUSED_IN_3).get(keyword):
            raise blank.error(refusal, _GATES_ALONE)
        if self.takes(";"):
            return blank._replace(kind="barrier")
        if rule := _RULES.get(keyword) or (self.version == 3 and _RULES_OF_3.get(keyword)):
            self.advance()
            return rule(self, blank)
        return self.call(blank)

    def block(self) -> tuple[Statement, ...]:
        """What follows a `{`, with the `}`."""
        start, body = self.statement_start, []
        while not self.takes("}"):
            if self.kind == "end":
                raise InputError("this statement does not end", self.span(start), "a `}` is missing")
            body.append(self.statement())
        return tuple(body)

    def call(self, blank: Statement) -> Statement:
        modifiers = []
        while self.version == 3 and self.token in _MODIFIERS:
            modifier = self.advance()
            arguments = self.listed(self.expression, ")") if self.takes("(") else ()
            if len(arguments) > (modifier != "inv") or (modifier == "pow" and not arguments):
                raise blank.error(f"`{modifier}` has the wrong number of arguments")
            self.expect("@")
            modifiers.append((modifier, arguments[0] if arguments else None))
        name = self.word()
        if self.version == 3 and not modifiers and self.token in ("[", "="):
            return self.assignment(blank, Operand(name, self.selection() if self.takes("[") else None))
        arguments = self.listed(self.expression, ")") if self.takes("(") else ()
        return Statement(
            "call", blank.span, name, arguments, self.listed(self.operand, ";"), tuple(modifiers)
        )

    def assignment(self, blank: Statement, bits: Operand) -> Statement:
        self.expect("=")
        if not self.takes("measure"):
            raise blank.error("a variable that changes is not read", _GATES_ALONE)
        return self.ended(blank._replace(kind="measure", operands=(self.operand(), bits)))

    def ended(self, statement: Statement) -> Statement:
        if self.token == "{":
            raise statement.error("only the definition of a gate has braces")
        self.expect(";")
        return statement

    def header(self, blank: Statement) -> Statement:
        return self.ended(blank._replace(name=self.word("number")))

    def include(self, blank: Statement) -> Statement:
        return self.ended(blank._replace(name=self.word("string")[1:-1]))

    def register(self, blank: Statement) -> Statement:
        name, size = self.word(), self.size()
        if size is None and self.version == 2:
            raise blank.error("a register needs its size", f"as in `{blank.kind} {name}[2];`")
        return self.ended(blank._replace(name=name, arguments=(size,) if size else ()))

    def typed_register(self, blank: Statement) -> Statement:
        size, kind = self.size(), {"qubit": "qreg", "bit": "creg"}[blank.kind]
        declared = Statement(kind, blank.span, self.word(), (size,) if size else ())
        if kind == "creg" and self.token == "=":
            return blank._replace(kind="box", body=(declared, self.assignment(blank, Operand(declared.name))))
        return self.ended(declared)

    def definition(self, blank: Statement) -> Statement:
        name, is_opaque = self.word(), blank.kind == "opaque"
        parameters = self.listed(lambda: Expression("name", self.word()), ")") if self.takes("(") else ()
        qubits = self.listed(self.operand, ";" if is_opaque else "{")
        return blank._replace(
            name=name, arguments=parameters, operands=qubits, body=() if is_opaque else self.block()
        )

    def measure(self, blank: Statement) -> Statement:
        qubits = self.operand()
        if not self.takes("->"):
            raise blank.error("a measurement needs a bit for its outcome", "as in `measure q[0] -> c[0];`")
        return self.ended(blank._replace(operands=(qubits, self.operand())))

    def barrier(self, blank: Statement) -> Statement:
        return blank._replace(kind="barrier", operands=self.listed(self.operand, ";"))

    def delay(self, blank: Statement) -> Statement:
        self.expect("[")
        self.word("number")
        self.word()
        self.expect("]")
        return self.barrier(blank)

    def number(self, blank: Statement) -> Statement:
        kind = blank.kind if blank.kind in _NUMBER_TYPES else self.word()
        if kind not in _NUMBER_TYPES:
            raise blank.error(f"the type `{kind}` is not read", f"the types are {', '.join(_NUMBER_TYPES)}")
        declared = blank._replace(modifiers=((kind, self.size()),), name=self.word())
        if blank.kind == "input":
            return self.ended(declared)
        self.expect("=")
        return self.ended(declared._replace(kind="const", arguments=(self.expression(),)))

    def alias(self, blank: Statement) -> Statement:
        name = self.word()
        self.expect("=")
        operands = [self.operand()]
        while self.takes("++"):
            operands.append(self.operand())
        return self.ended(blank._replace(name=name, operands=tuple(operands)))

    def loop(self, blank: Statement) -> Statement:
        if self.token in _NUMBER_TYPES:
            self.advance()
            self.size()
        name = self.word()
        self.expect("in")
        if self.takes("{"):
            values = Selection("set", self.listed(self.expression, "}"))
        else:
            self.expect("[")
            values = self.selection()
        body = self.block() if self.takes("{") else (self.statement(),)
        return blank._replace(name=name, operands=(Operand(name, values),), body=body)

    def box(self, blank: Statement) -> Statement:
        self.expect("{")
        return blank._replace(body=self.block())


_Rule = Callable[[Parser, Statement], Statement]

_RULES: dict[str, _Rule] = {
    **{
        "OPENQASM": Parser.header,
        "include": Parser.include,
        "qreg": Parser.register,
        "creg": Parser.register,
    },
    **{
        "gate": Parser.definition,
        "opaque": Parser.definition,
        "measure": Parser.measure,
        "barrier": Parser.barrier,
    },
}
_RULES_OF_3: dict[str, _Rule] = {
    **dict.fromkeys(("qubit", "bit"), Parser.typed_register),
    **dict.fromkeys(("const", "input", *_NUMBER_TYPES), Parser.number),
    **{"let": Parser.alias, "for": Parser.loop, "box": Parser.box, "delay": Parser.delay},
}
KEYWORDS = {2: {*_RULES, *_REFUSED}, 3: {*_RULES, *_REFUSED_IN_3, *_RULES_OF_3, *_MODIFIERS}}
