"""Files of checks as `.rel` text, with what they state about the code as claims."""

import re
from collections.abc import Sequence
from pathlib import Path

from .checks import assembled
from .reading import read_checks
from .writing import rel_text


def convert_checks(paths: Sequence[Path]) -> str:
    files = [read_checks(path) for path in paths]
    parts = [part for file in files for part in file.parts]
    stem = re.sub(r"[^A-Za-z0-9]+", "_", paths[0].stem)[:40].strip("_")
    name = "Code" if len(paths) > 1 or not stem else f"Code_{stem}"
    lines = [f"# From {' and '.join(ascii(path.name) for path in paths)}."]
    if len(parts) == 1 and parts[0].phases is None:
        lines.append(
            "# The matrix is read as [X | Z]. For a CSS code, give the X checks and then the Z checks."
        )
    lines += [f"# Not used: {', '.join(map(ascii, file.unused))}." for file in files if file.unused]
    lines.append(rel_text(assembled(name, parts)))
    claims = {"k": f"prove stated_k: code_space({name}).k", "d": f"prove stated_distance: distance({name})"}
    lines += [f"{claims[key]} = {value}" for key, value in files[0].stated.items()]
    return "\n".join(lines) + "\n"
