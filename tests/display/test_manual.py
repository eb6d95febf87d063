"""The reference pages leave nothing out."""

import re

import typer
from harness import ROOT

import relcert
from relcert.cli.main import application
from relcert.display.glossary import QUERIES


def missing(page, words):
    text = (ROOT / "docs" / page).read_text()
    return [
        word for word in words if not re.search(rf"`{re.escape(word)}\b|[ \[]{re.escape(word)}[ `]", text)
    ]


def test_every_command_and_option():
    commands = typer.main.get_command(application([])).commands
    options = [p.opts for command in commands.values() for p in command.params if p.opts[0].startswith("-")]
    assert missing("commands.md", commands) == []
    assert [names for names in options if missing("commands.md", names) == names] == []


def test_every_public_name():
    assert missing("python.md", relcert.__all__) == []


def test_every_query():
    table = (ROOT / "docs/language.md").read_text().partition("### Queries")[2]
    assert [query for query in QUERIES if f"`{query}(" not in table] == []
