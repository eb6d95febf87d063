"""Asking the extracted program about certificates."""

import json
import os
import subprocess
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

BATCH = 500  # paths on one command line
# Extracted code recurses along lists, so it gets all the stack that the system allows.
LAUNCHER = ("sh", "-c", 'ulimit -s "$(ulimit -H -s)" 2>/dev/null; exec "$0" --json "$@"')


class Opinion(NamedTuple):
    status: str  # proved, refuted, rejected or unknown
    reason: str = ""  # why it is neither proved nor refuted
    digest: str = ""  # of the header that was accepted


def opinions(program: Path, certificates: Sequence[Path]) -> list[Opinion]:
    """One for each certificate. The program answers in order, so if it dies, the next one was the cause."""
    found: list[Opinion] = []
    while batch := certificates[len(found) : len(found) + BATCH]:
        command = [*LAUNCHER, str(program), *map(os.path.abspath, batch)]
        done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True)
        answers = done.stdout.split(b"\n")[:-1]
        found += (Opinion(**json.loads(line)) for line in answers)
        if len(answers) < len(batch):
            cause = done.stderr.decode(errors="replace").strip() or f"exit status {done.returncode}"
            found.append(Opinion("unknown", f"the verified checker stopped ({cause})"))
    return found


def rule_names(program: Path) -> list[str]:
    return subprocess.run([program, "--rules"], capture_output=True, text=True, check=True).stdout.split()
