"""What may be claimed of the queries whose topics have no table CLAIMS."""

from .claims import AS_WRITTEN, CHOICE, INTEGER, SIZE, TRUTH, Claimable, Claims
from .shapes import same

EXACT = Claimable(lambda found, claimed: same(found.part, claimed))
OF_TWISTS = EXACT._replace(is_choice=lambda question: None in question["fusion"]["twists"])

UNDECLARED: dict[str, Claims] = {
    "weave": {},
    "topological_order": {
        **dict.fromkeys(("topological", "fusion_group", "period_x", "period_y", "name"), EXACT),
        **dict.fromkeys(("anyons", "braiding", "pairs", "witness"), CHOICE),
    },
    "code_space": {None: AS_WRITTEN, "dimension": INTEGER, "n": INTEGER, "k": INTEGER},
    "f_symbols": {"solvable": TRUTH},
    "braid_generators": {"dimension": INTEGER},
    "modular_data": dict.fromkeys(("twists", "central_charge", "modular"), OF_TWISTS),
    "residuals": {None: AS_WRITTEN, "within": TRUTH},
    "image_order": {None: SIZE},
    "equivalent": {None: AS_WRITTEN, "equivalent": TRUTH},
}


def undeclared(query: str) -> Claims:
    return UNDECLARED.get(query, {None: EXACT})
