"""Collects each claim of a `.rel` file as a pytest test, which replays the claim's certificate."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pytest

from relcert.errors import InputError

if TYPE_CHECKING:
    from relcert.grammar.spec import Claim

CLAIM = re.compile(r"(?m)(?:^|;) *(?:prove|compute) +[^\W\d][^\n:]*:")


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("relcert")
    group.addoption(
        "--relcert-prove", action="store_true", help="prove a claim whose certificate is missing or stale"
    )
    group.addoption(
        "--relcert-forbid-assumptions", action="store_true", help="fail a claim that rests on an assumption"
    )
    group.addoption(
        "--relcert-allow-assumption",
        action="append",
        metavar="NAME[=DIGEST]",
        help="fail a claim that rests on any other",
    )
    group.addoption("--relcert-strict", action="store_true", help="make a spec's warnings errors")


def pytest_collect_file(file_path: Path, parent: pytest.Collector) -> "SpecFile | None":
    if file_path.suffix == ".rel" and _has_claims(file_path):
        return SpecFile.from_parent(parent, path=file_path)
    return None


def _has_claims(path: Path) -> bool:
    """Other tools have `.rel` files too: Erlang releases, linkers' objects. A damaged spec still fails."""
    from relcert.grammar.source import looks_like

    return path.with_suffix(".certs").is_dir() or looks_like(path, CLAIM)


class SpecFile(pytest.File):
    def collect(self) -> Iterator["ClaimItem"]:
        from relcert.api.specs import load
        from relcert.certificates.checker import Folder, Limits
        from relcert.prover.replaying import default_folder

        try:
            self.spec = load(self.path, strict=self.config.getoption("relcert_strict"))
        except InputError as error:
            raise self.CollectError(str(error)) from None
        self.folder = Folder(default_folder(self.path), Limits())
        for claim in self.spec._data.claims:
            yield ClaimItem.from_parent(self, name=claim.name, claim=claim, file=self)


class ClaimItem(pytest.Item):
    def __init__(self, *, claim: "Claim", file: SpecFile, **arguments: Any) -> None:
        super().__init__(**arguments)
        self.claim = claim
        self.file = file

    def runtest(self) -> None:
        from relcert.api.results import allowed_assumptions, restricted, result_of
        from relcert.prover.replaying import replay_claim

        option, spec = self.config.getoption, self.file.spec
        if option("relcert_prove"):
            (result,) = spec.prove(claims=[self.claim.name])
        else:
            result = result_of(replay_claim(self.claim, spec._data, self.file.folder))
        allowed = allowed_assumptions(
            option("relcert_forbid_assumptions"), option("relcert_allow_assumption")
        )
        (result,) = restricted([result], allowed)
        if result.status != "proved":
            message = f"{result.file}:{result.line}: {result.name} is {result.status}: {result.summary}"
            pytest.fail("\n".join([message, *result.notes]), pytrace=False)

    def reportinfo(self) -> tuple[Path, int | None, str]:
        return self.path, self.claim.span.line - 1 if self.claim.span else None, f"claim {self.claim.name}"
