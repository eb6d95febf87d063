import re
from pathlib import Path
from typing import Annotated

import typer

import relcert
from relcert.errors import InputError
from relcert.grammar.diagnostics import choices

from ..options import Output


def _examples() -> dict[str, Path]:
    """A build copies them into the package. In a clone they lie beside it."""
    package = Path(relcert.__file__).parent
    folder = package / "examples" if (package / "examples").is_dir() else package.parent / "examples"
    if not any(folder.glob("*.rel")):
        raise InputError("this install has no examples", hint="they come with the full one: `pip install .`")
    circuits = {path.name: path for path in sorted(folder.glob("circuits/*.qasm"))}
    return {path.stem: path for path in sorted(folder.glob("*.rel"))} | circuits


def command(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help="Without it, they are listed.")] = None,
    output: Output = None,
) -> None:
    """Print one of the examples that come with relcert."""
    from relcert.certificates.storage import write_atomically

    examples = _examples()
    if name is None:
        for key, path in examples.items():
            comment = re.match(r"(?:(?:#|//).*\n)*", path.read_text("utf-8"))
            about = " ".join(re.sub(r"(?m)^(#|//)", "", comment[0] if comment else "").split())
            print(f"{key:20}{about if len(about) <= 90 else about[:87].rsplit(' ', 1)[0] + '...'}".rstrip())
        return
    if (chosen := examples.get(name.removesuffix(".rel"))) is None:
        raise InputError(f"there is no example `{name}`", hint=choices(name, examples, "the examples are"))
    if output is None:
        typer.echo(chosen.read_bytes(), nl=False)
    elif output.exists():
        raise InputError(f"{output} exists already", hint="choose another name")
    else:
        write_atomically(output, chosen.read_bytes())
