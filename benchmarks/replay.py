"""Replay of many small claims, on one core and on two."""

import random
import tempfile
from pathlib import Path

from .measuring import print_table, run_relcert

CLAIMS_PER_SPEC = 10


def claim(number, chance):
    word = " ".join(f"s[{chance.randint(1, 4)}]" for _ in range(20))
    return f"compute c{number}: normal_form(Symmetric(5), {word})\n"


def project(folder, claim_count, per_spec):
    chance = random.Random(0)
    folder.mkdir()
    for number in range(claim_count // per_spec):
        claims = "".join(claim(k, chance) for k in range(per_spec))
        (folder / f"spec{number}.rel").write_text('use "symmetric"\n' + claims)
    run_relcert("prove", folder)
    return [min(run_relcert("replay", folder, "--jobs", jobs).wall for _ in range(5)) for jobs in (1, 2)]


if __name__ == "__main__":
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for count, per_spec in ((100, CLAIMS_PER_SPEC), (1000, CLAIMS_PER_SPEC), (1000, 1000)):
            one, two = project(Path(scratch, str(len(rows))), count, per_spec)
            rows.append((count, count // per_spec, one, two, one / two))
    print_table(("claims", "specs", "one core s", "two cores s", "speed-up"), rows)
    print(f"1,000 claims cost {rows[1][2] / rows[0][2]:.3g} times 100.")
