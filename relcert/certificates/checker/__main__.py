"""`python -S -m checker [--limit NAME=VALUE]... FILE...`; exits 0 only if every claim is proved."""

import argparse
import sys
from pathlib import Path

from . import Folder, Limits, Rejected
from .shapes import quoted


def main() -> int:
    parser = argparse.ArgumentParser(prog="checker", description="Replay relcert certificates.")
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--limit", action="append", default=[], metavar="NAME=VALUE")
    arguments = parser.parse_args()
    try:
        limits = Limits.from_settings(arguments.limit)
    except ValueError as error:
        parser.error(str(error))
    statuses = []
    for path in arguments.files:
        if not path.is_file():
            parser.error(f"{path} is not a file")
        try:
            verdict = Folder(path.parent, limits).verify_file(path.name)
        except Rejected as reason:
            print(f"rejected {path}: {reason}")
            statuses.append("rejected")
        else:
            print(f"{verdict.status} {quoted(verdict.name)}: " + "\n  ".join(verdict.statement))
            statuses.append(verdict.status)
    return 0 if set(statuses) == {"proved"} else 1


if __name__ == "__main__":
    sys.exit(main())
