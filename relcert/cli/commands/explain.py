from pathlib import Path
from typing import Annotated

import typer

from relcert.api.explaining import explain

from ..options import LimitSettings, limits_from


def command(
    certificate: Annotated[Path, typer.Argument(metavar="CERT")],
    latex: Annotated[bool, typer.Option("--latex", help="Write LaTeX that needs only amsmath.")] = False,
    standalone: Annotated[bool, typer.Option("--standalone", help="Write a whole LaTeX document.")] = False,
    lemma: Annotated[int | None, typer.Option(metavar="N", help="Start from this lemma.")] = None,
    whole: Annotated[bool, typer.Option("--all", help="Unfold every lemma and step.")] = False,
    limit: LimitSettings = None,
) -> None:
    """Check a certificate, and print its proof for a person."""
    print(
        explain(
            certificate,
            latex=latex,
            standalone=standalone,
            lemma=lemma,
            whole=whole,
            limits=limits_from(limit)._asdict(),
        )
    )
