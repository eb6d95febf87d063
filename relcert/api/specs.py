"""Loading a spec, and proving or replaying its claims. The language and the engines load on first use."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from relcert.errors import InputError

from .checking import PathLike, read_limits
from .results import Result, Results, result_of

if TYPE_CHECKING:
    from relcert.grammar.spec import SpecData


class Spec:
    """The declarations and claims of a `.rel` file. Get one from `load`, `loads` or a `SpecBuilder`."""

    def __init__(self, data: "SpecData") -> None:
        self._data = data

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
        jobs: int = 1,
        scheduler: str | None = None,
        compress: bool = False,
        force: bool = False,
        limits: Mapping[str, int] | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> list[Result]:
        """Searches, checks, and writes the certificates; a spec from a string needs `directory` for that."""
        from relcert.prover.attempt import silence
        from relcert.prover.proving import Settings, prove
        from relcert.prover.workers import Workers

        settings = Settings(read_limits(limits), timeout, compress, force, progress or silence)
        names = None if claims is None else [claims] if isinstance(claims, str) else list(claims)
        with Workers(jobs, scheduler) as workers:
            return Results(
                map(result_of, prove([(self._data, self._folder(directory))], names, settings, workers))
            )

    def replay(
        self, directory: PathLike | None = None, *, limits: Mapping[str, int] | None = None
    ) -> list[Result]:
        """Checks, with no search, that each claim has a certificate for exactly its present statement."""
        from relcert.prover.replaying import replay_claims

        folder = self._folder(directory)
        if folder is None:
            raise InputError("a spec from a string needs the directory of its certificates")
        return Results(
            map(result_of, replay_claims(self._data.claims, self._data, folder, read_limits(limits)))
        )


def load(path: PathLike) -> Spec:
    """Reads a `.rel` file."""
    from relcert.grammar.elaborate import load_file
    from relcert.prover.table import VOCABULARY

    return Spec(load_file(Path(path), VOCABULARY))


def loads(text: str) -> Spec:
    """Reads `.rel` text. Its `use` statements start from the working directory."""
    from relcert.grammar.elaborate import load_text
    from relcert.prover.table import VOCABULARY

    return Spec(load_text(text, "<string>", VOCABULARY))
