"""Loading a spec, and proving or replaying its claims. The language and the engines load on first use."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from relcert.errors import InputError

from .checking import PathLike, read_limits
from .results import Result

if TYPE_CHECKING:
    from relcert.grammar.spec import SpecData


class Spec:
    """The declarations and claims of a `.rel` file. Get one from `load` or `loads`."""

    def __init__(self, data: "SpecData") -> None:
        self._data = data

    @property
    def claims(self) -> list[str]:
        """The names of the claims, in order."""
        return [claim.name for claim in self._data.claims]

    def _folder(self, directory: PathLike | None) -> Path | None:
        path = self._data.path
        return Path(directory) if directory is not None else path and path.with_suffix(".certs")

    def prove(
        self,
        directory: PathLike | None = None,
        *,
        claims: Iterable[str] | None = None,
        timeout: float | None = None,
        compress: bool = False,
        limits: Mapping[str, int] | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> list[Result]:
        """Searches, checks, and writes the certificates; a spec from a string needs `directory` for that."""
        from .proving import Settings, prove

        settings = Settings(timeout, compress, read_limits(limits), progress or (lambda message: None))
        return list(prove(self._data, self._folder(directory), claims, settings))

    def replay(
        self, directory: PathLike | None = None, *, limits: Mapping[str, int] | None = None
    ) -> list[Result]:
        """Checks, with no search, that each claim has a certificate for exactly its present statement."""
        from .replaying import replay

        folder = self._folder(directory)
        if folder is None:
            raise InputError("a spec from a string needs the directory of its certificates")
        return list(replay(self._data, folder, read_limits(limits)))


def load(path: PathLike) -> Spec:
    from relcert.grammar.elaborate import load_file
    from relcert.solvers.table import VOCABULARY

    return Spec(load_file(Path(path), VOCABULARY))


def loads(text: str, **declared: Any) -> Spec:
    """Reads `.rel` text. Keywords declare names that it may use."""
    from relcert.grammar.elaborate import load_text
    from relcert.solvers.table import VOCABULARY

    return Spec(load_text(text, "<string>", VOCABULARY, declared))
