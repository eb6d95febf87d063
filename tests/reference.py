"""Standard presentations, with values computed by GAP and libsemigroups.

kb_rules            the size of the reduced shortlex system over a < a^-1 < b < ..., cancellations included
growth[n]           the number of elements of length n
abelian_invariants  prime powers and a 0 for each Z, as GAP prints them

The relations of the transformation, partition and plactic monoids are as libsemigroups generates them.
The order of neumann_trivial_2 was not computed; it follows from neumann_trivial_1, applied twice.
"""

import json
from pathlib import Path

PRESENTATIONS = {
    entry["name"]: entry for entry in json.loads(Path(__file__).with_name("presentations.json").read_text())
}


def declaration(name):
    """The presentation as `.rel` text, named G, with its subgroup H if it has one."""
    entry = PRESENTATIONS[name]
    lines = [f"{entry['kind']} G {{", f"  generators {', '.join(entry['generators'])}"]
    lines += [f"  relation {left} = {right}" for left, right in entry["relations"]]
    lines.append("}")
    if "subgroup" in entry:
        lines.append(f"subgroup H of G {{ {', '.join(entry['subgroup']['generators'])} }}")
    return "\n".join(lines) + "\n"
