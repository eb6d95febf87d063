"""The language server, through a real client over its standard input and output; and the TextMate grammar."""

import asyncio
import json
import re
import sys

from harness import ROOT
from lsprotocol import types
from pygls.lsp.client import LanguageClient

import relcert
from relcert.display import glossary
from relcert.prover.table import QUERIES

SPEC = """use "braid"
# The smallest simple group that is not abelian.
group A5 { generators a, b; relation a² = b³ = (a b)⁵ = 1 }
compute size: order(A5)
prove flip in A5: b^3 = 1
prove central in Braid(3): s[1] s[1]^-1 = 1
"""


async def converse(path):
    client, published = LanguageClient("test", "1"), asyncio.Queue()
    client.feature(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)(lambda params: published.put_nowait(params))
    await client.start_io(sys.executable, "-m", "relcert", "lsp", cwd=ROOT)
    await client.initialize_async(types.InitializeParams(types.ClientCapabilities()))
    client.initialized(types.InitializedParams())
    uri = path.as_uri()
    document = types.TextDocumentIdentifier(uri)

    async def change(version, text):
        edition = types.VersionedTextDocumentIdentifier(version, uri)
        changes = [types.TextDocumentContentChangeWholeDocument(text)]
        client.text_document_did_change(types.DidChangeTextDocumentParams(edition, changes))
        return (await published.get()).diagnostics

    async def definition(line, column):
        found = await client.text_document_definition_async(
            types.DefinitionParams(document, types.Position(line, column))
        )
        return found.uri.rpartition("/")[2], found.range.start.line, found.range.start.character

    async def hover(line, column):
        found = await client.text_document_hover_async(
            types.HoverParams(document, types.Position(line, column))
        )
        return found.contents.value

    client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(uri, "rel", 1, SPEC))
    )
    assert not (await published.get()).diagnostics
    assert await definition(3, 21) == ("spec.rel", 2, 6)
    assert await definition(4, 18) == ("spec.rel", 2, 25)
    assert (
        (await definition(5, 18))[0]
        == (await definition(5, 27))[0]
        == (await definition(0, 7))[0]
        == "braid.rel"
    )
    assert "# The smallest simple group" in await hover(3, 21)
    assert "the number of elements" in await hover(3, 15)
    assert "proved: the order of A5 is 60" in await hover(3, 9)

    assert not await change(2, SPEC.replace("b^3 = 1", "b^6 = 1") + "compute new: order(Braid(2))")
    lenses = await client.text_document_code_lens_async(types.CodeLensParams(document))
    statuses = [(lens.range.start.line, lens.command.title.partition(":")[0]) for lens in lenses]
    assert statuses == [(3, "proved"), (4, "stale"), (5, "proved"), (6, "missing")]

    (error,) = await change(3, SPEC.replace("(a b)⁵", "(a c)⁵"))
    assert "`c` is not a generator" in error.message
    assert (error.range.start.line, error.range.start.character) == (2, 50)

    await change(4, SPEC + "prove more in A5: ")
    items = await client.text_document_completion_async(
        types.CompletionParams(document, types.Position(6, 18))
    )
    assert {"a", "b", "A5", "Braid", "order", "prove"} <= {item.label for item in items}
    await client.shutdown_async(None)
    client.exit(None)
    await client.stop()


def test_the_language_server(tmp_path):
    path = tmp_path / "spec.rel"
    path.write_text(SPEC, encoding="utf-8")
    relcert.load(path).prove().require()
    asyncio.run(asyncio.wait_for(converse(path), 120))


def test_every_query_has_its_line_and_its_colour():
    assert set(glossary.QUERIES) == {name for name, query in QUERIES.items() if not query.hidden}
    patterns = json.loads((ROOT / "editors/syntaxes/rel.tmLanguage.json").read_text())["patterns"]
    samples = [*(f"{query}(" for query in glossary.QUERIES), *(f"{word} x" for word in glossary.KEYWORDS)]
    assert [text for text in samples if not any(re.match(entry["match"], text) for entry in patterns)] == []
