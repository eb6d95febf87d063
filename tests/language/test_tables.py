"""The parser's tables are made once, wherever they can be kept."""

import pytest

from relcert.grammar import tables

GRAMMAR = 'start: "a"+'


@pytest.fixture
def package(tmp_path, monkeypatch):
    monkeypatch.setattr(tables, "FOLDER", tmp_path / "package")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user"))
    tables.FOLDER.mkdir()
    return tables.FOLDER


def parses(monkeypatch, may_make):
    with monkeypatch.context() as patch:
        if not may_make:
            patch.setattr(tables, "_made", None)
        return tables.parser_of.__wrapped__(GRAMMAR).parse("aa").data == "start"


def test_an_install_that_cannot_be_written_uses_the_users_cache(package, monkeypatch):
    (package / "__pycache__").write_text("no folder can be made here")
    assert parses(monkeypatch, True)
    assert [path.suffix for path in (package.parent / "user/relcert").iterdir()] == [".tables"]
    assert parses(monkeypatch, False)


def test_with_nowhere_to_write_it_still_parses(package, monkeypatch):
    for path in (package / "__pycache__", package.parent / "user"):
        path.write_text("no folder can be made here")
    assert parses(monkeypatch, True)


def test_the_tables_of_the_build_are_used(package, monkeypatch):
    monkeypatch.setattr(tables, "core_grammar", lambda: GRAMMAR)
    tables.write_tables(package / "syntax")
    assert parses(monkeypatch, False)


def test_damaged_tables_are_made_again(package, monkeypatch):
    assert parses(monkeypatch, True)
    (stored,) = (package / "__pycache__").iterdir()
    stored.write_bytes(stored.read_bytes()[:100])
    assert parses(monkeypatch, True)
    assert parses(monkeypatch, False)
