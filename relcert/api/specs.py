"""Loading a spec, and proving or replaying its claims. The language and the engines load on first use."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from relcert.errors import InputError, InputWarning

from .checking import PathLike, read_limits
from .results import Results, result_of

if TYPE_CHECKING:
    from relcert.grammar.spec import SpecData


class Spec:
    """The declarations and claims of a `.rel` file. Get one from `load`, `loads` or a `SpecBuilder`."""

    def __init__(self, data: "SpecData", strict: bool = False) -> None:
        self._data = data
        self._strict = strict

    @property
    def warnings(self) -> list[InputWarning]:
        """The places that may not mean what their author thinks."""
        return list(self._data.warnings)

    @property
    def claims(self) -> list[str]:
        """The names of the claims, in order."""
        return [claim.name for claim in self._data.claims]

    def __repr__(self) -> str:
        return f"<Spec {self._data.path or 'from a string'}: {', '.join(self.claims) or 'no claims'}>"

    def _folder(self, directory: PathLike | None) -> Path | None:
        from relcert.prover.replaying import default_folder

        path = self._data.path
        return Path(directory) if directory is not None else path and default_folder(path)

    def prove(
        self,
        directory: PathLike | None = None,
        *,
        claims: Iterable[str] | None = None,
        timeout: float | None = None,
        memory: float | None = None,
        jobs: int = 1,
        scheduler: str | None = None,
        compress: bool = False,
        force: bool = False,
        limits: Mapping[str, int] | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> Results:
        """Searches, checks, and writes the certificates; a spec from a string needs `directory` for that."""
        from relcert.prover.attempt import silence
        from relcert.prover.caveats import caveats
        from relcert.prover.proving import Settings, prove
        from relcert.prover.workers import Workers

        settings = Settings(
            read_limits(limits), timeout, compress, force, progress or silence, megabytes=memory
        )
        names = None if claims is None else [claims] if isinstance(claims, str) else list(claims)
        with Workers(jobs, scheduler) as workers:
            _issue(caveats(self._data, names, settings, workers), self._strict)
            findings = prove([(self._data, self._folder(directory))], names, settings, workers)
            results = Results(map(result_of, findings))
        _issue([warning for result in results for warning in result.warnings], self._strict)
        return results

    def replay(
        self, directory: PathLike | None = None, *, limits: Mapping[str, int] | None = None
    ) -> Results:
        """Checks, with no search, that each claim has a certificate for exactly its present statement."""
        from relcert.prover.replaying import replay_claims

        folder = self._folder(directory)
        if folder is None:
            raise InputError("a spec from a string needs the directory of its certificates")
        return Results(
            map(result_of, replay_claims(self._data.claims, self._data, folder, read_limits(limits)))
        )


def _issue(found: Sequence[InputWarning], strict: bool) -> None:
    if strict and found:
        raise InputError.of_all(found)
    for warning in found:
        warnings.warn(warning, stacklevel=3)


def load(path: PathLike, *, strict: bool = False) -> Spec:
    """Reads a `.rel` file. Its warnings are issued as Python's; with `strict`, they are errors."""
    from relcert.grammar.elaborate import load_file
    from relcert.prover.table import VOCABULARY

    data = load_file(Path(path), VOCABULARY)
    _issue(data.warnings, strict)
    return Spec(data, strict)


def loads(text: str, *, strict: bool = False) -> Spec:
    """Reads `.rel` text, as `load` does a file. Its `use` statements start from the working directory."""
    from relcert.grammar.elaborate import load_text
    from relcert.prover.table import VOCABULARY

    data = load_text(text, "<string>", VOCABULARY)
    _issue(data.warnings, strict)
    return Spec(data, strict)
