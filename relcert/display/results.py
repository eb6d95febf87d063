"""What the displays need to know of a result."""

from pathlib import Path
from typing import Protocol


class Shown(Protocol):
    @property
    def name(self) -> str: ...

    @property
    def status(self) -> str: ...

    @property
    def summary(self) -> str: ...

    @property
    def statement(self) -> tuple[str, ...]: ...

    @property
    def assumes(self) -> tuple[str, ...]: ...

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def certificate(self) -> Path | None: ...

    def _drawings(self) -> list[tuple[str, str]]: ...
