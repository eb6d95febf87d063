"""Forged certificates against the rule for weaves."""

from functools import cache

import pytest
from harness import assert_rejected, certificate, header, verdict

from relcert.certificates.checker import Verdict

ONE, TWO = [1, 1], [1, 2]
IDENTITY = {"field": 1, "matrix": [[[0, ONE]], [[1, ONE]]]}


@cache
def honest():
    """Its weave is 0.00310562... from X."""
    return certificate('use "anyons"\ncompute w: weave(Fibonacci, tau, [[0, 1], [1, 0]], 1e-2)')


def forged(word=None, bounds=None, space=(), generators=(), **changes):
    """Its records, and what they cite: the generators, so that those can be forged too."""
    question, value = honest()[0]["question"] | changes, dict(honest()[0]["value"])
    value["word"], value["bounds"] = value["word"] if word is None else word, bounds or value["bounds"]
    value["generators"] = value["generators"] | dict(generators)
    about = {key: honest()[0]["question"][key] for key in ("fusion", "anyon", "charge")}
    about |= {"query": "braid_generators", "strands": 3, **dict(space)}
    cited = Verdict("g", "proved", about, None, value["generators"], [], "digest", [], [])
    body = [["cite", "g", "digest"], ["weave", question, 2, value["word"], value["bounds"]]]
    return [header(question, value), *body, ["end", 3]], {"g": cited}


def rows(first, second):
    return {"field": 1, "matrix": [first, second]}


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"bounds": ["31/10000", "1/320"]},
        {"word": [], "bounds": [0, 0], "target": IDENTITY, "tolerance": 0},
        {"word": [1, 2, 1, -2, -1, -2], "bounds": [0, 0], "target": IDENTITY, "any_braid": True},
        {"word": [], "bounds": ["7/5", 3], "tolerance": 3},
    ],
)
def test_true_bounds_are_accepted(changes):
    assert verdict(*forged(**changes)).status == "proved"


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"bounds": [0, "31/10000"]}, "above its upper bound"),
        ({"bounds": ["1/320", "1/100"]}, "below its lower bound"),
        ({"word": [], "bounds": [2, 2], "tolerance": 2}, "below its lower bound"),
        ({"word": [1, 1]}, "above its upper bound"),
        ({"target": IDENTITY}, "above its upper bound"),
        ({"tolerance": "1/1000"}, "between 0 and the tolerance"),
        ({"bounds": [0, "-1/100"], "tolerance": 0}, "between 0 and the tolerance"),
        ({"bounds": ["-1/1000", "1/100"]}, "between 0 and the tolerance"),
        ({"word": [1, 2], "bounds": [0, 2], "tolerance": 2}, "not a weave"),
        ({"word": [1], "bounds": [0, 2], "tolerance": 2}, "not a weave"),
        ({"any_braid": 1}, "true or false"),
        ({"word": [0, 0]}, "0 is not a crossing"),
        ({"word": [3, 3]}, "below 3"),
        ({"bounds": [0, 0], "target": rows([], [])}, "the target is zero"),
        ({"word": [], "bounds": [0, "1/100"], "target": rows([[0, ONE]], [[1, TWO]])}, "differ in length"),
        (
            {"word": [], "bounds": [0, 1], "tolerance": 1, "target": rows([[0, ONE]], [[0, ONE]])},
            "orthogonal",
        ),
        ({"space": {"charge": 0}}, "states another fact"),
        ({"space": {"strands": 4}}, "states another fact"),
        ({"generators": {"norms": None}}, "one qubit"),
        ({"query": "jones"}, "not what the header states"),
    ],
)
def test_forgeries(changes, reason):
    records, cited = forged(**changes)
    assert_rejected(records, reason, cited)


def test_making_the_fields_is_metered():
    records, cited = forged(target={**IDENTITY, "field": 2310})
    assert_rejected(records, "the limit work", cited, work=30 * 480**2 + 100_000)
