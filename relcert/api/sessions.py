"""A spec that grows a few statements at a time, for `ask`, the shell and notebooks."""

import re
import shutil
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from relcert.certificates.storage import write_atomically
from relcert.errors import InputError, InputWarning, Span
from relcert.grammar.elaborate import load_text
from relcert.grammar.questions import Statement, statements_in
from relcert.grammar.source import tidy
from relcert.grammar.spec import SpecData
from relcert.prover.replaying import default_folder
from relcert.prover.table import VOCABULARY


class Entered(NamedTuple):
    spec: SpecData
    claims: list[str]  # the new ones
    warnings: list[InputWarning]
    remarks: list[str]


class Session:
    """Declaring a name again drops its old meaning, and every statement that rests on that."""

    def __init__(self, source: str) -> None:
        self.source = source  # how diagnostics name the input
        self.statements: list[Statement] = []
        self.spec: SpecData | None = None
        self._saved: set[Path] = set()

    @property
    def text(self) -> str:
        return "".join(f"{statement.text}\n" for statement in self.statements)

    def enter(self, typed: str) -> Entered:
        """Adds the statements, or on an error changes nothing."""
        typed = tidy(typed)
        taken = {name for statement in self.statements for name in statement.names}
        names = (f"answer{number if number > 1 else ''}" for number in count(1))
        new = list(statements_in(typed, self.source, (name for name in names if f":{name}" not in taken)))
        kept, remarks = self._without({name for statement in new for name in statement.names})
        remarks += [f"`{s.field}` is left out, as the whole value is shown" for s in new if s.field]
        while True:
            before = "".join(f"{statement.text}\n" for statement in kept)
            try:
                spec = load_text(before + "\n".join(s.text for s in new), self.source, VOCABULARY)
                break
            except InputError as error:
                library = re.fullmatch(r'it comes with `(use "\w+")`', error.hint)
                if library is None or any(library[1] == statement.text for statement in kept):
                    faults = (error, *error.others)
                    placed = (
                        InputError(e.message, self._typed(e.span, before, new, typed), e.hint) for e in faults
                    )
                    raise InputError.of_all(placed) from None
                kept.insert(0, Statement(library[1], frozenset()))
                remarks.append(f"with {library[1]}")
        self.statements, self.spec = kept + new, spec
        claims = [claim.name for claim in spec.claims if claim.span and claim.span.start >= len(before)]
        warnings = [
            InputWarning(warning.message, self._typed(span, before, new, typed), warning.hint)
            for warning in spec.warnings
            if (span := warning.span) and span.file == self.source and span.start >= len(before)
        ]
        return Entered(spec, claims, warnings, remarks)

    def _without(self, names: set[str]) -> tuple[list[Statement], list[str]]:
        kept, gone = [], set[str]()
        for statement in self.statements:
            stems = {name.partition("[")[0] for name in gone}
            if statement.names & names or stems.intersection(re.findall(r"\w+'*", statement.text)):
                gone |= statement.names
            else:
                kept.append(statement)
        also = sorted(name.lstrip(":") for name in gone - names)
        return kept, [f"dropped, as they rest on what is declared anew: {', '.join(also)}"] if also else []

    def _typed(self, span: Span | None, before: str, new: list[Statement], typed: str) -> Span | None:
        """The same place, in the text as it was typed."""
        if span is None or span.file != self.source:
            return span
        offset = span.start - len(before)
        for statement in new if offset >= 0 else ():
            if statement.skipped <= offset <= len(statement.text):
                start = statement.start + offset - statement.skipped
                return replace(span, text=typed, start=start, end=start)
            offset -= len(statement.text) + 1
        return span

    def save(self, path: Path, certificates: Path) -> None:
        """As a spec, with the certificates beside it. Only a file that this session wrote is written over."""
        if path.exists() and path.resolve() not in self._saved:
            raise InputError(f"{path} exists already", hint="choose another name")
        write_atomically(path, self.text.encode())
        self._saved.add(path.resolve())
        names = [f"{claim.name}.cert" for claim in self.spec.claims] if self.spec else []
        try:
            for name in (name for name in names if (certificates / name).exists()):
                default_folder(path).mkdir(exist_ok=True)
                shutil.copyfile(certificates / name, default_folder(path) / name)
        except OSError as error:
            raise InputError(f"cannot write in {default_folder(path)}: {error.strerror}") from None
