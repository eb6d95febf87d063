"""From text to the syntax tree."""

import re
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from relcert.errors import InputError, Span

from .brackets import spelled_out
from .layout import statement_lines, statement_places, without_entry
from .limits import ERRORS, NESTING
from .syntax_errors import syntax_error
from .tables import core_grammar, parser_of
from .tree import Node

_IN_WORD = re.compile(r"[\w']")
_OTHER_SYSTEM = re.compile(r"(?m)^[^#\n]*?(:=|\bFreeGroup\()")


class Parsed(NamedTuple):
    statements: list[Node]  # one that does not parse is of the kind "damaged"
    errors: list[InputError]


@cache
def prepare() -> tuple[Lark, frozenset[str]]:
    """The parser, and its terminals that are keywords. Once it is loaded, forked processes have it too."""
    lark = parser_of(core_grammar())
    words = (terminal for terminal in lark.terminals if terminal.pattern.type == "str")
    return lark, frozenset(terminal.name for terminal in words if terminal.pattern.value.isidentifier())


def parse(text: str, file: str) -> Parsed:
    """The statements of tidied text. If it does not parse as a whole, each is tried alone."""
    try:
        code = statement_lines(text, file)
        try:
            return Parsed(_statements(code, Span(file, text, 0, len(text))), [])
        except InputError as error:
            _refuse_other_system(text, file)
            parsed = _one_by_one(code, text, file)
            return parsed if parsed.errors else Parsed([], [error])
    except InputError as error:
        _refuse_other_system(text, file)
        return Parsed([], [error])


def _refuse_other_system(text: str, file: str) -> None:
    if match := _OTHER_SYSTEM.search(text):
        hint = "`relcert convert FILE` translates GAP's, Magma's and kbmag's; a spec has `let NAME = ...`"
        raise InputError("this looks like another system's language", Span(file, text, *match.span(1)), hint)


def _one_by_one(code: str, text: str, file: str) -> Parsed:
    parsed = Parsed([], [])
    for start, end in statement_places(code):
        place, before = Span(file, text, start, end), len(parsed.errors)
        statement: str | None = code[start:end]
        while statement is not None and len(parsed.errors) < ERRORS:
            try:
                nodes = _statements(statement, place)
            except InputError as error:
                parsed.errors.append(error)
                statement = without_entry(statement, (error.span or place).start - start)
            else:
                parsed.statements.extend(nodes if len(parsed.errors) == before else ())
                break
        if len(parsed.errors) > before:
            parsed.statements.append(Node("damaged", (), place))
    return parsed


def _statements(code: str, place: Span) -> list[Node]:
    """Where only a keyword may come, the lexer would take one from the start of a longer word."""
    lark, keywords = prepare()
    parser: Any = lark.parse_interactive(code)
    token = None
    try:
        for token in parser.iter_parse():
            if token.type in keywords and _IN_WORD.match(code, token.end_pos or 0):
                raise syntax_error(lark, parser.accepts(), code, token.start_pos, place)
        tree = parser.feed_eof(token)
    except UnexpectedInput as error:
        raise syntax_error(lark, parser.accepts(), code, _offset(error), place) from None
    return list(_node(tree, place, place.start, 0, "<" in code).children)


def parse_foreign(grammar: Path, text: str, file: str) -> Node:
    """The syntax tree of tidied text in another tool's language."""
    lark, place = parser_of(grammar.read_text("utf-8")), Span(file, text, 0, 0)
    try:
        return _node(lark.parse(text), place, 0, 0, False)
    except UnexpectedInput as error:
        accepted = getattr(error, "accepts", None) or getattr(error, "allowed", None) or ()
        raise syntax_error(lark, accepted, text, _offset(error), place) from None


def _offset(error: UnexpectedInput) -> int | None:
    at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    return None if at_end else error.pos_in_stream or 0


def _node(tree: Any, parent: Span, shift: int, depth: int, has_brackets: bool) -> Node:
    """`shift` is where the parsed text begins in its file."""
    if isinstance(tree, Token):
        start, end = shift + (tree.start_pos or 0), shift + (tree.end_pos or 0)
        return Node(tree.type, (), Span(parent.file, parent.text, start, end))
    meta = tree.meta
    span = (
        parent if meta.empty else Span(parent.file, parent.text, shift + meta.start_pos, shift + meta.end_pos)
    )
    if depth > 4 * NESTING:
        raise InputError("this expression is nested too deeply", span)
    children = [
        _node(child, span, shift, depth + 1, has_brackets) if isinstance(child, Tree | Token) else None
        for child in tree.children
    ]
    node = Node(str(tree.data), tuple(children), span)
    return spelled_out(node) if has_brackets else node
