"""A certificate's proof, for a person."""

from collections.abc import Mapping

from .checking import PathLike, read_limits, reading


def explain(
    certificate: PathLike,
    *,
    latex: bool = False,
    standalone: bool = False,
    lemma: int | None = None,
    whole: bool = False,
    limits: Mapping[str, int] | None = None,
) -> str:
    """Checks the certificate, then lays out its proof. Most lemmas stay folded unless `whole` is set."""
    from relcert.display.proofs.explaining import as_document, as_latex, as_text
    from relcert.display.proofs.outline import Outline

    with reading(certificate) as path:
        outline = Outline(path, read_limits(limits))
    return "\n".join((as_document if standalone else as_latex if latex else as_text)(outline, lemma, whole))
