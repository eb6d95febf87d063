"""Some fusion rings, and whether each has a category and a braided one.

The entries are from AnyonWiki's census (Vercleyen and Slingerland), under its names.
"""

from typing import NamedTuple

S3 = """fusion X {
  labels g[i] for i in 0..5
  rule g[i] * g[j] = g[(i + (-1)^i j) % 6] for i, j in 0..5
}
"""


class Entry(NamedTuple):
    has_category: bool
    is_braided: bool
    rules: str  # 23:45 says that 2 * 3 = 4 + 5


CENSUS = {
    "FR_4_1_0_4": Entry(True, True, "22:1 23:4 24:3 33:134 34:234 44:134"),
    "FR_4_1_2_3": Entry(False, False, "22:3 23:1 24:4 33:2 34:4 44:1234"),
    "FR_4_1_2_4": Entry(True, False, "22:1 23:4 24:3 33:234 34:134 44:234"),
    "FR_5_1_0_2": Entry(False, False, "22:1 23:4 24:3 25:5 33:1 34:2 35:5 44:1 45:5 55:12345"),
    "FR_5_1_0_5": Entry(False, False, "22:1 23:3 24:5 25:4 33:123 34:45 35:45 44:135 45:234 55:135"),
    "FR_5_1_0_7": Entry(True, True, "22:1 23:4 24:3 25:5 33:145 34:235 35:345 44:145 45:345 55:12345"),
    "FR_5_1_2_1": Entry(True, False, "22:1 23:4 24:3 25:5 33:2 34:1 35:5 44:2 45:5 55:1234"),
    "FR_5_1_2_4": Entry(True, False, "22:1 23:3 24:5 25:4 33:123 34:45 35:45 44:2345 45:1345 55:2345"),
    "FR_5_1_2_5": Entry(False, False, "22:1 23:3 24:5 25:4 33:1245 34:345 35:345 44:2345 45:1345 55:2345"),
    "FR_6_1_0_3": Entry(
        False, False, "22:1 23:4 24:3 25:6 26:5 33:1 34:2 35:6 36:5 44:1 45:5 46:6 55:1456 56:2356 66:1456"
    ),
    "FR_6_1_0_13": Entry(
        False,
        False,
        "22:1 23:3 24:4 25:6 26:5 33:124 34:34 35:56 36:56 44:123 45:56 46:56 55:13456 56:23456 66:13456",
    ),
    "FR_6_1_2_6": Entry(
        False, False, "22:1 23:4 24:3 25:6 26:5 33:1 34:2 35:6 36:5 44:1 45:5 46:6 55:2356 56:1456 66:2356"
    ),
    "FR_6_1_4_3": Entry(
        True, False, "22:5 23:1 24:3 25:4 26:6 33:4 34:5 35:2 36:6 44:2 45:1 46:6 55:3 56:6 66:12345"
    ),
    "FR_7_1_0_14": Entry(
        True,
        True,
        "22:1 23:4 24:3 25:6 26:5 27:7 33:146 34:235 35:467 36:357 37:567 44:146 45:357 46:467 47:567 "
        "55:14567 56:23567 57:34567 66:14567 67:34567 77:1234567",
    ),
    "FR_7_1_0_16": Entry(
        False,
        False,
        "22:1 23:3 24:4 25:5 26:7 27:6 33:1234 34:345 35:467 36:567 37:567 44:12367 45:3567 46:4567 "
        "47:4567 55:124567 56:34567 57:34567 66:134567 67:234567 77:134567",
    ),
    "FR_7_1_2_1": Entry(
        False,
        False,
        "22:1 23:6 24:5 25:4 26:3 27:7 32:5 33:1 34:6 35:2 36:4 37:7 42:6 43:5 44:1 45:3 46:2 47:7 52:3 "
        "53:4 54:2 55:6 56:1 57:7 62:4 63:2 64:3 65:1 66:5 67:7 72:7 73:7 74:7 75:7 76:7 77:123456",
    ),
    "FR_7_1_4_1": Entry(
        True,
        False,
        "22:1 23:6 24:5 25:4 26:3 27:7 33:4 34:1 35:2 36:5 37:7 44:3 45:6 46:2 47:7 55:3 56:1 57:7 66:4 "
        "67:7 77:123456",
    ),
}


def declaration(name):
    rules = (f"rule {a} * {b} = {' + '.join(sum_)}" for a, b, _, *sum_ in CENSUS[name].rules.split())
    return f"fusion X {{ labels {', '.join(map(str, range(1, int(name[3]) + 1)))}; {'; '.join(rules)} }}\n"


def near_group(order, multiplicity, entries=""):
    return f"""fusion X {{
      labels [g[i] for i in 0..{order - 1}], m
      rule g[i] * g[j] = g[(i + j) % {order}] for i, j in 0..{order - 1}
      rule g[i] * m = m for i in 0..{order - 1}
      rule m * m = [g[i] for i in 0..{order - 1}] + {multiplicity} m
      {entries}
    }}
    """
