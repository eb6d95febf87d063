"""From the statements of a file, and of those that it uses, to plain data."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from relcert.errors import InputError

from .claims import read_claims
from .declarations import build_let, build_map, build_model, build_presentation, build_subgroup
from .diagnostics import choices
from .parser import lone_claims, parse
from .scope import Deferred, Reading, Scope, Template
from .source import read_text, tidy
from .spec import Claim, SpecData
from .tree import Node
from .values import full_name, instances
from .vocabulary import Builder, Vocabulary

LIBRARY = Path(__file__).parent.parent / "library"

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


def load_text(text: str, file: str, vocabulary: Vocabulary) -> SpecData:
    return _load(tidy(text), file, None, vocabulary)


def _load(text: str, file: str, path: Path | None, vocabulary: Vocabulary) -> SpecData:
    module = Module(Reading(vocabulary), path, {})
    try:
        module.read(text, file)
    except RecursionError:
        raise InputError(f"the definitions in {file} are nested too deeply") from None
    warnings = tuple(module.scope.reading.warnings.values())
    return SpecData(path, tuple(module.statements.values()), module.declared(), warnings)


class Module:
    """One file. Its own names hide those of the files that it uses."""

    def __init__(self, reading: Reading, path: Path | None, loaded: dict[Path, "Module | None"]) -> None:
        self.path = path
        self.loaded = loaded  # by resolved path; None while the file is still being read
        self.imported = Scope(reading)
        self.scope = self.imported.child({})
        self.statements: dict[str, Claim] = {}
        if path is not None:
            loaded[path.resolve()] = None

    def read(self, text: str, file: str) -> None:
        for statement in parse(text, file):
            node = statement.children[0]
            if node.kind == "claim":
                for claim in read_claims(node, self.scope):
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
        if node.kind == "use":
            self.use(node.children[0])
            return
        head = next(child for child in node.children if child.kind in ("name", "index", "call"))
        name = full_name(head, scope)
        if node.kind == "let" and head.kind != "call":
            self.scope.declare(name, Deferred(node.children[1], scope), head)
            return
        build = _BUILDERS.get(node.kind) or scope.reading.vocabulary.declarations[node.kind]
        with head.blamed():
            if head.kind == "call":
                self.scope.declare(name, Template(name, _parameters(head), node, scope, build), head)
            else:
                self.scope.declare(name, build(name, node, scope), head)

    def use(self, node: Node) -> None:
        """Takes another file's declarations and assumptions. Its claims stay with it."""
        path = self.locate(node)
        if path.resolve() not in self.loaded:
            used = Module(self.scope.reading, path, self.loaded)
            with node.blamed():
                self.scope.reading.nested(node, lambda: used.read(read_text(path), str(path)))
            self.loaded[path.resolve()] = used
        module = self.loaded[path.resolve()]
        if module is None:
            raise node.error(f"{node.text} uses this file in turn", "files cannot use each other in a circle")
        self.imported.names.update({**module.imported.names, **module.scope.names})
        for claim in module.statements.values():
            if claim.assumed:
                self.add_statement(claim, node)

    def locate(self, node: Node) -> Path:
        wanted = node.text[1:-1]
        bundled = {path.stem: path for path in sorted(LIBRARY.glob("*.rel"))}
        if wanted in bundled:
            return bundled[wanted]
        folder = self.path.parent if self.path else Path()
        for path in (folder / wanted, folder / f"{wanted}.rel"):
            with suppress(OSError, ValueError):
                if path.is_file():
                    return path
        raise node.error(
            f"there is no library or file {node.text}", choices(wanted, bundled, "the libraries are")
        )

    def declared(self) -> dict[str, Any]:
        meanings = {**self.imported.names, **self.scope.names}
        templates = [meaning for meaning in meanings.values() if isinstance(meaning, Template)]
        for template in templates:
            _instantiate_model(template)
        plain = {
            name: meaning
            for name, meaning in meanings.items()
            if not isinstance(meaning, Template | Deferred)
        }
        return plain | {name: thing for template in templates for name, thing in template.instances.items()}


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
    family = template.scope.find(modelled.name)
    if (
        isinstance(family, Template)
        and tuple(node.text for node in modelled.children[1:]) == template.parameters
    ):
        for arguments in list(family.arguments.values()):
            with suppress(InputError):  # nobody asked for this instance, so its being too large is no error
                template.instantiate(arguments, modelled)
