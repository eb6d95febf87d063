"""The language server: diagnostics, completion, hovering, definitions, and each claim's stored status."""

import re
from collections import Counter, defaultdict
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path

from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.workspace import TextDocument

from relcert.certificates.checker import Limits
from relcert.display import glossary
from relcert.errors import InputError, InputWarning, Span
from relcert.grammar.elaborate import load_text
from relcert.grammar.hints import LIBRARY
from relcert.grammar.source import tidy
from relcert.grammar.spec import SpecData
from relcert.prover.replaying import default_folder, replay_claims
from relcert.prover.table import TACTICS, VOCABULARY

from .definitions import Definitions, used_file

server = LanguageServer("relcert", version("relcert"))

LONGEST_HOVER = 30  # lines
_Kind = types.CompletionItemKind


def _document(identifier: types.TextDocumentIdentifier) -> TextDocument:
    return server.workspace.get_text_document(identifier.uri)


def _lines(document: TextDocument) -> list[str]:
    return re.split(r"\r\n|\r|\n", document.source)


def _offset(document: TextDocument, position: types.Position) -> int:
    """In the tidied text, which is what is parsed. It has the same lines, though not always their columns."""
    lines = _lines(document)
    place = document.position_codec.position_from_client_units([f"{line}\n" for line in lines], position)
    return len(
        tidy("\n".join([*lines[: place.line], lines[min(place.line, len(lines) - 1)][: place.character]]))
    )


def _range(document: TextDocument, span: Span) -> types.Range:
    lines, ends = _lines(document), []
    for offset in (span.start, max(span.end, span.start + 1)):
        end = Span(span.file, span.text, min(offset, len(span.text)), offset)
        number = min(end.line, len(lines)) - 1
        line, column = lines[number], end.column - 1
        if tidy(line) != line:
            column = next((k for k in range(len(line)) if len(tidy(line[:k])) >= column), len(line))
        ends.append(types.Position(number, document.position_codec.client_num_units(line[:column])))
    return types.Range(*ends)


def _load(document: TextDocument) -> SpecData:
    return load_text(document.source, document.path, VOCABULARY, Path(document.path))


@lru_cache(maxsize=8)
def _definitions(source: str, path: str) -> Definitions:
    return Definitions(tidy(source), Path(path))


@server.feature(types.TEXT_DOCUMENT_DID_OPEN)
@server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
@server.feature(types.TEXT_DOCUMENT_DID_SAVE)
@server.thread()
def diagnose(params: types.DidSaveTextDocumentParams) -> None:
    document = _document(params.text_document)
    edition = document.version
    faults: list[InputError | InputWarning]
    try:
        faults = list(_load(document).warnings)
    except InputError as error:
        faults = [error, *error.others]
    diagnostics = []
    for fault in faults:
        span, message = fault.span, fault.message + (f"; {fault.hint}" if fault.hint else "")
        if span is None or span.file != document.path:  # it lies in a file that this one uses
            message = f"{span.file}:{span.line}: {message}" if span else message
            span = Span(document.path, "", 0, 0)
        severity = types.DiagnosticSeverity(1 if isinstance(fault, InputError) else 2)
        diagnostics.append(types.Diagnostic(_range(document, span), message, severity, source="relcert"))
    if document.version == edition:
        server.text_document_publish_diagnostics(
            types.PublishDiagnosticsParams(document.uri, diagnostics, edition)
        )


@server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
def forget(params: types.DidCloseTextDocumentParams) -> None:
    server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(params.text_document.uri, []))


@server.feature(types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=['"']))
def complete(params: types.CompletionParams) -> list[types.CompletionItem]:
    document = _document(params.text_document)
    definitions, offset = _definitions(document.source, document.path), _offset(document, params.position)
    before = definitions.text[:offset].rpartition("\n")[2]
    if re.search(r'\buse +"[^"]*$', before):
        return [types.CompletionItem(path.stem, kind=_Kind.Module) for path in sorted(LIBRARY.glob("*.rel"))]
    if re.search(r"\bby +\w*$", before):
        return [types.CompletionItem(name, kind=_Kind.Method) for name in TACTICS]
    named = {name: found.whole.text.partition("\n")[0] for name, found in definitions.visible(offset).items()}
    groups = ((named, _Kind.Variable), (glossary.QUERIES, _Kind.Function), (glossary.KEYWORDS, _Kind.Keyword))
    return [
        types.CompletionItem(name, kind=kind, detail=line)
        for lines, kind in groups
        for name, line in lines.items()
    ]


@server.feature(types.TEXT_DOCUMENT_DEFINITION)
def locate(params: types.DefinitionParams) -> types.Location | None:
    document = _document(params.text_document)
    definitions, offset = _definitions(document.source, document.path), _offset(document, params.position)
    start, end = definitions.text[:offset].rpartition("\n")[2], definitions.text[offset:].partition('"')[0]
    if (use := re.search(r'\buse +"([^"]*)$', start)) and (file := used_file(use[1] + end, definitions.path)):
        return types.Location(
            file.absolute().as_uri(), types.Range(types.Position(0, 0), types.Position(0, 0))
        )
    word = definitions.word_at(offset)
    found = word and definitions.visible(offset).get(word.text[word.start : word.end])
    if not found:
        return None
    span = found.name.span
    if span.file != str(definitions.path):
        document = TextDocument(
            Path(span.file).absolute().as_uri(), span.text, position_codec=document.position_codec
        )
    return types.Location(document.uri, _range(document, span))


@server.feature(types.TEXT_DOCUMENT_HOVER)
@server.thread()
def hover(params: types.HoverParams) -> types.Hover | None:
    document = _document(params.text_document)
    definitions, offset = _definitions(document.source, document.path), _offset(document, params.position)
    if (word := definitions.word_at(offset)) is None:
        return None
    name, text = word.text[word.start : word.end], None
    if re.search(r"\b(prove|compute) +$", word.text[max(0, word.start - 40) : word.start]):
        text = next((full for span, _, full in _statuses(document) if span.start <= offset <= span.end), None)
    elif found := definitions.visible(offset).get(name):
        lines = found.source().splitlines()
        text = "\n".join(["```rel", *lines[:LONGEST_HOVER], *["..."] * (len(lines) > LONGEST_HOVER), "```"])
    if text is None and (line := glossary.QUERIES.get(name) or glossary.KEYWORDS.get(name)):
        text = f"```text\n{line}\n```"
    return (
        types.Hover(types.MarkupContent(types.MarkupKind.Markdown, text), _range(document, word))
        if text
        else None
    )


@server.feature(types.TEXT_DOCUMENT_CODE_LENS)
@server.thread()
def stored_statuses(params: types.CodeLensParams) -> list[types.CodeLens]:
    document = _document(params.text_document)
    return [
        types.CodeLens(_range(document, span), types.Command(brief, ""))
        for span, brief, _ in _statuses(document)
    ]


def _statuses(document: TextDocument) -> list[tuple[Span, str, str]]:
    """For each claim, what `replay` says of it: in a line, and whole. Nothing is searched for."""
    try:
        spec = _load(document)
    except InputError:
        return []
    findings = replay_claims(spec.claims, spec, default_folder(Path(document.path)), Limits())
    by_place = defaultdict(list)
    for claim, finding in zip(spec.claims, findings, strict=True):
        said = finding.verdict.statement[0] if finding.verdict else finding.reason
        assumed = ", ".join(entry["name"] for entry in finding.verdict.assumes) if finding.verdict else ""
        by_place[claim.span].append((finding.status + (f", assuming {assumed}" if assumed else ""), said))
    statuses = []
    for span, found in by_place.items():
        counts = ", ".join(
            f"{count} {status}" for status, count in Counter(status for status, _ in found).items()
        )
        lines = [f"{status}: {said}" for status, said in found[:LONGEST_HOVER]]
        brief = counts if len(found) > 1 else lines[0] if len(lines[0]) <= 120 else found[0][0]
        statuses += [(span, brief, "\n".join(["```text", *lines, "```"]))] if span else []
    return statuses
