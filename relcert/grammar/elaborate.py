"""From the statements of a file, and of those that it uses, to plain data."""

import re
from contextlib import suppress
from pathlib import Path
from typing import Any

from relcert.errors import InputError

from .claims import read_claims
from .diagnostics import choices
from .hints import LIBRARY, declared_in, with_comment_hint
from .layout import lone_claims
from .loops import free_names
from .models import build_map, build_model
from .parser import parse
from .presentations import build_presentation, build_subgroup
from .scope import Builder, Deferred, Errors, Reading, Scope, Template
from .source import read_text, tidy
from .spec import Claim, SpecData
from .tree import Node
from .values import build_let, full_name, instances
from .vocabulary import Vocabulary

_BUILDERS: dict[str, Builder] = {
    "presentation": build_presentation,
    "let": build_let,
    "subgroup": build_subgroup,
    "model": build_model,
    "map": build_map,
}


def load_file(path: Path, vocabulary: Vocabulary) -> SpecData:
    return _load(read_text(path), str(path), path, vocabulary)


def load_part(path: Path, vocabulary: Vocabulary, part: int, parts: int) -> tuple[SpecData, list[Claim]]:
    """The spec without the lone claims of the other parts, and this part's share of all the claims."""
    text = read_text(path)
    lone = lone_claims(text, str(path)) if parts > 1 else []
    pieces, copied = [], 0
    for start, end in (span for number, span in enumerate(lone) if number % parts != part):
        pieces += [text[copied:start], "\n".join(" " * len(line) for line in text[start:end].split("\n"))]
        copied = end
    spec = _load("".join(pieces) + text[copied:], str(path), path, vocabulary)
    starts = {start for start, _ in lone}
    own = [claim for claim in spec.claims if claim.span and claim.span.start in starts]
    common = [claim for claim in spec.claims if not (claim.span and claim.span.start in starts)]
    return spec, own + common[part::parts]


def load_text(text: str, file: str, vocabulary: Vocabulary, path: Path | None = None) -> SpecData:
    """With a path, the text stands in for that file, as an editor's does."""
    return _load(tidy(text), file, path, vocabulary)


def _load(text: str, file: str, path: Path | None, vocabulary: Vocabulary) -> SpecData:
    reading = Reading(vocabulary.functions, vocabulary.constants, {**vocabulary.declarations, **_BUILDERS})
    module = Module(reading, vocabulary, path, {})
    try:
        module.read(text, file)
    except RecursionError:
        raise InputError(f"the definitions in {file} are nested too deeply") from None
    except InputError as error:
        errors = sorted((error, *error.others), key=lambda fault: _place(fault, file))
        first, *others = (with_comment_hint(InputError(e.message, e.span, e.hint)) for e in errors)
        raise InputError.of_all([first, *others]) from None
    warnings = sorted(reading.warnings.values(), key=lambda warning: _place(warning, file))
    return SpecData(path, tuple(module.statements.values()), module.declared(), tuple(warnings))


def _place(fault: Any, file: str) -> tuple[bool, str, int]:
    """The files that are used come first, as they are read first."""
    return (fault.span.file == file, fault.span.file, fault.span.start) if fault.span else (False, "", 0)


class Module:
    """One file. Its own names hide those of the files that it uses, and a later `use` hides an earlier."""

    def __init__(
        self, reading: Reading, vocabulary: Vocabulary, path: Path | None, loaded: dict[Path, "Module | None"]
    ) -> None:
        self.vocabulary = vocabulary
        self.path = path
        self.loaded = loaded  # by resolved path; None while the file is still being read
        self.scope = Scope(reading, kind="file")
        self.statements: dict[str, Claim] = {}
        if path is not None:
            loaded[path.resolve()] = None

    def read(self, text: str, file: str) -> None:
        """What depends on a declaration that failed is passed over, since it would only fail in turn."""
        statements, syntax_errors = parse(text, file)
        errors, failed = Errors(self.scope.reading, syntax_errors), set[str]()
        for node in (statement.children[0] for statement in statements if statement.children):
            if (head := _head(node)) and head.kind != "index":
                self.scope.places.setdefault(head.name, node.span)
        for statement in statements:
            if statement.children and not (
                failed and any(use.name in failed for use in free_names(statement))
            ):
                with errors:
                    self.read_statement(statement)
                    continue
            if re.match(r" *use\b", statement.text):
                break
            failed |= declared_in(statement.text)
        errors.raise_any()

    def read_statement(self, statement: Node) -> None:
        node = statement.children[0]
        if node.kind == "claim":
            for claim in read_claims(node, self.scope, self.vocabulary):
                self.add_statement(claim, node.children[1])
        else:
            for inner in instances(statement.children[1], self.scope):
                self.declare(node, inner)

    def add_statement(self, claim: Claim, node: Node) -> None:
        earlier = self.statements.setdefault(claim.name, claim)
        if earlier is not claim:
            where = f"see {earlier.span.file}:{earlier.span.line}" if earlier.span else ""
            raise node.error(f"there is already a claim or assumption named `{claim.name}`", where)

    def declare(self, node: Node, scope: Scope) -> None:
        head = _head(node)
        if head is None:
            self.use(node.children[0])
            return
        name, build = full_name(head, scope), scope.reading.builders[node.kind]
        with head.blamed():
            if head.kind == "call":
                meaning: Any = Template(name, _parameters(head), node, scope, build)
            elif node.kind == "let":
                meaning = Deferred(node.children[1], scope)
            else:
                meaning = build(name, node, scope)
        self.scope.declare(name, meaning, head, node)

    def use(self, node: Node) -> None:
        """Takes another file's declarations and assumptions. Its claims stay with it."""
        path, *passed_over = self.locate(node)
        if path.resolve() not in self.loaded:
            used = Module(self.scope.reading, self.vocabulary, path, self.loaded)
            with node.blamed():
                self.scope.reading.nested(node, lambda: used.read(read_text(path), str(path)))
            self.loaded[path.resolve()] = used
        module = self.loaded[path.resolve()]
        if module is None:
            raise node.error(f"{node.text} uses this file in turn", "files cannot use each other in a circle")
        self.scope.parent = module.exported(node, self.scope.parent)
        for local in passed_over:
            _doubt_namesakes(self.scope.parent, node, local)
        for claim in module.statements.values():
            if claim.assumed:
                self.add_statement(claim, node)

    def exported(self, use: Node, earlier: Scope | None) -> Scope:
        """The scope that a `use` of this file opens, inside those of the earlier ones."""
        scope = Scope(self.scope.reading, {}, earlier, "use")
        for source in reversed(list(self.scope.outward())):
            scope.names |= source.names
            kept = {name: doubt for name, doubt in scope.doubts.items() if name not in source.names}
            scope.doubts = kept | source.doubts
        for name, meaning in scope.names.items():
            scope.places[name] = use.span
            owner, _ = earlier.resolve(name, None) if earlier else (None, None)
            if owner is not None and owner.names[name] is not meaning:
                other = Node("STRING", (), owner.places[name]).text
                message = f"this is the `{name}` of {use.text}, which hides that of {other}"
                hint = f"to reach the other, write `let Other = {name}` between the two `use` lines"
                scope.doubts[name] = message, hint
            elif owner is not None and name in owner.doubts:
                scope.doubts[name] = owner.doubts[name]
        return scope

    def locate(self, node: Node) -> list[Path]:
        """The file that is meant; then, if that is a library, any file of the user's that has its name."""
        wanted = node.text[1:-1]
        bundled = {path.stem: path for path in sorted(LIBRARY.glob("*.rel"))}
        folder, found = self.path.parent if self.path else Path(), []
        for path in (folder / wanted, folder / f"{wanted}.rel"):
            with suppress(OSError, ValueError):
                found += [path] if path.is_file() else []
        if wanted in bundled:
            own = {path.resolve() for path in (bundled[wanted], self.path) if path}
            return [bundled[wanted], *(path for path in found if path.resolve() not in own)]
        if found:
            return found[:1]
        raise node.error(
            f"there is no library or file {node.text}", choices(wanted, bundled, "the libraries are")
        )

    def declared(self) -> dict[str, Any]:
        scopes = reversed(list(self.scope.outward()))
        meanings = {name: meaning for scope in scopes for name, meaning in scope.names.items()}
        templates = [meaning for meaning in meanings.values() if isinstance(meaning, Template)]
        self.scope.reading.is_done = True
        for template in templates:
            _instantiate_model(template)
        plain = {
            name: meaning
            for name, meaning in meanings.items()
            if not isinstance(meaning, Template | Deferred)
        }
        return plain | {name: thing for template in templates for name, thing in template.instances.items()}


def _head(node: Node) -> Node | None:
    """What a declaration declares."""
    heads = (child for child in node.children if child and child.kind in ("name", "index", "call"))
    return None if node.kind in ("use", "claim") else next(heads)


def _doubt_namesakes(library: Scope, use: Node, local: Path) -> None:
    with suppress(InputError):
        for name in declared_in(read_text(local)) & library.names.keys():
            message = f"this is the `{name}` of the bundled library {use.text}, not that of {local}"
            library.doubts[name] = message, f'to use that file, write `use "./{local.name}"`'


def _parameters(head: Node) -> tuple[str, ...]:
    names: list[str] = []
    for parameter in head.children[1:]:
        if parameter.kind != "name" or parameter.name in names:
            raise parameter.error("parameters are distinct names")
        names.append(parameter.name)
    return tuple(names)


def _instantiate_model(template: Template) -> None:
    """Gives `model M(n) of U(n)` an instance for each U(n) in use, so that it can tell words apart."""
    if template.declaration.kind != "model" or template.declaration.children[1].kind != "call":
        return
    modelled = template.declaration.children[1]
    owner, _ = template.scope.resolve(modelled.name, modelled)
    family = owner and owner.names[modelled.name]
    if (
        isinstance(family, Template)
        and tuple(node.text for node in modelled.children[1:]) == template.parameters
    ):
        for arguments in list(family.arguments.values()):
            with suppress(InputError):  # nobody asked for this instance, so its being too large is no error
                template.instantiate(arguments, modelled)
