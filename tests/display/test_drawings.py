"""Nothing in a drawing hides anything else."""

import re
from itertools import combinations
from math import dist
from xml.etree import ElementTree

import pytest
from harness import ROOT, prove, run

import relcert
from relcert.display.automatic import RADIUS


def numbers(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


@pytest.mark.parametrize("claim", ["color", "double_semion", "css"])
def test_qudits_and_violated_stabilizers_keep_apart(claim):
    (result,) = relcert.check(ROOT / f"examples/codes.certs/{claim}.cert.gz")
    diamonds = 0
    for caption, svg in result._drawings():
        labels = map(numbers, re.findall(r'<rect (x=".*?) rx', svg))
        boxes = [(x, y, x + width, y + height) for x, y, width, height in labels]
        for corners in map(numbers, re.findall(r'points="(.*?)"', svg)):
            boxes.append((corners[0], corners[3], corners[4], corners[7]))
            diamonds += 1
        for a, b in combinations(boxes, 2):
            assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1], caption
    assert diamonds


def test_no_arrow_of_an_acceptor_runs_through_a_state():
    ((_, svg),) = prove("compute c: automatic(<x, y | x y x = y x y>)")["c"]._drawings()
    states = list(map(numbers, re.findall(r"<circle (.*?) r=", svg)))
    arrows = list(map(numbers, re.findall(r'd="(M[^"]*Q[^"]*)"', svg)))
    assert (len(states), len(arrows) > 20) == (15, True)
    for arrow in arrows:
        for t in (k / 50 for k in range(51)):
            weights = (1 - t) ** 2, 2 * t * (1 - t), t**2
            point = [sum(w * x for w, x in zip(weights, arrow[axis::2], strict=True)) for axis in (0, 1)]
            assert min(dist(point, state) for state in states) > RADIUS - 1


def test_draw_takes_whatever_has_a_drawing(tmp_path):
    circuits = ROOT / "examples/circuits"
    result = relcert.equiv(circuits / "toffoli.qasm", circuits / "toffoli_t.qasm", tmp_path, derive=False)
    sheet = ElementTree.fromstring(run("draw", result.certificate).stdout)
    assert [text.text for text in sheet.findall("{*}text")] == ["toffoli.qasm", "toffoli_t.qasm"]
    refused = run("draw", ROOT / "examples/a5.certs/size.cert")
    assert (refused.returncode, "nothing to draw" in refused.stderr) == (2, True)
