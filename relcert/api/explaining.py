"""A certificate's proof, for a person."""

from collections.abc import Mapping

from .checking import PathLike, read_limits, reading


def explain(
    certificate: PathLike,
    *,
    latex: bool = False,
    lemma: int | None = None,
    whole: bool = False,
    limits: Mapping[str, int] | None = None,
) -> str:
    """Checks the certificate, then lays out its proof. Most lemmas stay folded unless `whole` is set."""
    from relcert.certificates.outline import Outline
    from relcert.display.explaining import as_latex, as_text

    with reading(certificate) as path:
        outline = Outline(path, read_limits(limits))
    return "\n".join((as_latex if latex else as_text)(outline, lemma, whole))
