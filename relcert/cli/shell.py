"""The interactive shell."""

import os
import re
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from relcert.api.explaining import explain
from relcert.api.sessions import Session
from relcert.certificates.checker import Limits
from relcert.display import glossary
from relcert.errors import InputError, RelcertError
from relcert.grammar.questions import is_unfinished

from .answering import answers
from .rendering import show, show_progress

HELP = """Type a declaration, a claim, or just a question:
  group G = <a, b | a^2, b^3, (a b)^5>
  order(G)
  a b != b a in G
Tab completes names, and the arrow keys bring back earlier lines.
  :help [WORD]     this text, or a line on a keyword or query; `:help queries` lists them
  :list            the session so far, as a spec
  :explain [NAME]  the proof of a claim, by default the last
  :save FILE       write the spec, with its certificates beside it
  :quit            leave, as Ctrl-D does"""

_COMMAND = re.compile(r"(?::(\w*)|(help|list|explain|save|quit|exit)(?= |$)) *(.*)")


class Shell:
    def __init__(self, folder: Path, timeout: float | None, limits: Limits) -> None:
        self.session = Session("<input>")
        self.folder, self.timeout, self.limits = folder, timeout, limits
        self.last = ""  # the last claim with a certificate

    def handle(self, typed: str) -> None:
        """No mistake or interruption ends the session. Leaving raises EOFError."""
        try:
            if command := _COMMAND.fullmatch(typed.strip()):
                self._obey(command[1] or command[2], command[3].strip('"'))
                return
            for result in answers(self.session.enter(typed), self.folder, self.timeout, self.limits):
                show(result, 0)
                self.last = result.name if result.certificate else self.last
        except RelcertError as error:
            show_progress(str(error))
        except KeyboardInterrupt:
            show_progress("interrupted")

    def _obey(self, command: str | None, argument: str) -> None:
        if command in ("quit", "exit", "q"):
            raise EOFError
        if command == "help":
            queries = "\n".join(glossary.QUERIES.values())
            print({**glossary.KEYWORDS, **glossary.QUERIES, "queries": queries}.get(argument, HELP))
        elif command == "list":
            print(self.session.text, end="")
        elif command == "explain":
            certificate = self.folder / f"{argument or self.last}.cert"
            if not certificate.is_file():
                raise InputError(
                    f"there is no proof of `{argument}`" if argument else "nothing is proved yet"
                )
            print(explain(certificate).rstrip())
        elif command == "save" and argument:
            path = Path(argument if Path(argument).suffix else f"{argument}.rel").expanduser()
            self.session.save(path, self.folder)
            print(f"saved {path}")
        else:
            raise InputError("the commands are :help, :list, :explain, :save FILE and :quit")

    def words(self) -> list[str]:
        """For completion."""
        declared = self.session.spec.declared if self.session.spec else {}
        commands = [":help", ":list", ":explain", ":save", ":quit"]
        return [*glossary.QUERIES, *glossary.KEYWORDS, *filter(str.isidentifier, declared), *commands]


def _terminal(shell: Shell) -> Callable[[str], str]:
    from prompt_toolkit import PromptSession
    from prompt_toolkit.completion import WordCompleter
    from prompt_toolkit.history import FileHistory, History, InMemoryHistory

    history: History = InMemoryHistory()
    with suppress(OSError, RuntimeError):  # with no home to write in, the history lasts for this session
        file = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local/state", "relcert", "history")
        file.parent.mkdir(parents=True, exist_ok=True)
        file.touch()
        history = FileHistory(file)
    meanings = {**glossary.KEYWORDS, **glossary.QUERIES}
    completer = WordCompleter(shell.words, meta_dict=meanings, pattern=re.compile(r":?\w+"))
    return PromptSession[str](history=history, completer=completer, complete_while_typing=False).prompt


def _piped(prompt: str) -> str:
    if not (line := sys.stdin.readline()):
        raise EOFError
    return line.rstrip("\n")


def run_shell(spec: Path | None, timeout: float | None, limits: Limits) -> None:
    with tempfile.TemporaryDirectory() as folder:
        shell, typed = Shell(Path(folder), timeout, limits), ""
        read: Callable[[str], str] = _piped
        if spec is not None:
            shell.session.enter(f'use "{spec}"')
        if sys.stdin.isatty():
            print("relcert: type a question, or :help")
            read = _terminal(shell)
        with suppress(EOFError):
            while True:
                try:
                    typed += read("     ... " if typed else "relcert> ") + "\n"
                except KeyboardInterrupt:
                    typed = ""
                if typed and not is_unfinished(typed):
                    typed, whole = "", typed
                    shell.handle(whole)
        if typed:  # the input ended within a statement
            shell.handle(typed)
