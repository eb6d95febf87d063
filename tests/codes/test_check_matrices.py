"""Check matrices in other tools' files, in and out."""

import json
import re
from types import SimpleNamespace

import numpy as np
import pytest
from harness import run, values

import relcert

HAMMING = np.array([[0, 0, 0, 1, 1, 1, 1], [0, 1, 1, 0, 0, 1, 1], [1, 0, 1, 0, 1, 0, 1]])
ROWS, COLUMNS = np.nonzero(HAMMING)
ENTRIES = "".join(f"{i + 1} {j + 1} 1\n" for i, j in zip(ROWS, COLUMNS, strict=True))
MTX = "%%MatrixMarket matrix coordinate integer general\n% Hamming\n3 7 12\n" + ENTRIES
ALIST = "7 3\n3 4\n1 1 2 1 2 2 3\n4 4 4\n3\n2\n2 3\n1\n1 3\n1 2\n1 2 3\n4 5 6 7\n2 3 6 7\n1 3 5 7\n"
SUPPORTS = [np.flatnonzero(row).tolist() for row in HAMMING]
CHALLENGE = {
    "code_type": "CSS",
    "n": 7,
    "k": 1,
    "checks": {"X": SUPPORTS, "Z": SUPPORTS},
    "distance": {"d": 3},
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def parameters(text):
    name = re.search(r"(?m)^code (\w+)", text)[1]
    found = values(f"{text}\ncompute c: distance({name})")["c"]
    return found["n"], found["k"], found["distance"]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("h.mtx", MTX),
        ("h.mtx", MTX.replace("integer", "real").replace(" 1\n", " 1.000e+00\r\n")),
        ("h.mtx", MTX.replace("integer", "pattern").replace(" 1\n", "\n")),
        (
            "h.mtx",
            "%%MatrixMarket matrix array integer general\n3 7\n" + "\n".join(map(str, HAMMING.T.ravel())),
        ),
        ("h.alist", ALIST),
        ("h.alist", ALIST.replace("\n3\n2\n", "\n3 0 0\n2 0 0\n")),
    ],
)
def test_a_css_code_from_two_files(name, text, folder):
    (folder / name).write_text(text)
    assert parameters(relcert.convert(name, name)) == (7, 1, 3)
    assert parameters(f'code C = css_code("{name}", "{name}")') == (7, 1, 3)


def test_a_file_is_found_beside_the_spec_and_what_it_states_is_claimed(folder):
    (folder / "sub").mkdir()
    (folder / "sub/steane.json").write_text(json.dumps(CHALLENGE))
    (folder / "sub/s.rel").write_text('prove c: distance(stabilizer_code("steane.json")) = 3')
    assert relcert.load("sub/s.rel").prove()[0].status == "proved"
    assert list(values(relcert.convert("sub/steane.json"))) == ["stated_k", "stated_distance"]


def test_numpy_and_scipy_archives():
    np.savez("both.npz", Hz=HAMMING, Hx=HAMMING.astype(bool), lx=np.ones((1, 7)))
    assert parameters(text := relcert.convert("both.npz")) == (7, 1, 3)
    assert "Not used: 'lx'" in text
    sparse = {"shape": HAMMING.shape, "data": np.ones(12)}
    np.savez("csr.npz", format=b"csr", indices=COLUMNS, indptr=[0, 4, 8, 12], **sparse)
    np.savez("coo.npz", format=b"coo", row=ROWS, col=COLUMNS, **sparse)
    assert parameters(relcert.convert("csr.npz", "coo.npz")) == (7, 1, 3)


def test_arrays_from_python():
    coo = SimpleNamespace(shape=HAMMING.shape, row=ROWS, col=COLUMNS, data=np.ones(12, np.uint8))
    builder = relcert.SpecBuilder
    assert parameters(builder().code("C", hx=HAMMING, hz=SimpleNamespace(tocoo=lambda: coo)).text) == (
        7,
        1,
        3,
    )
    assert parameters(builder().code("C", np.kron(np.eye(2), HAMMING)).text) == (7, 1, 3)
    assert parameters(builder().code("C", ["+XXXX", "-ZZZZ"]).text) == (4, 2, 2)
    assert parameters(builder().code("C", hx=[[1, 1, 1]], hz=[[1, 1, 1]], d=3).text) == (3, 1, 2)


@pytest.mark.parametrize(
    ("code", "suffix", "expected"),
    [
        *(("BB72, 6, 6", suffix, (72, 12, 6)) for suffix in ("stim", "mtx", "alist", "json", "npz")),
        *(("FiveQubit", suffix, (5, 1, 3)) for suffix in ("stim", "mtx", "alist", "npz")),
        ("Toric(3), 3, 3", "mtx", (18, 2, 3)),
    ],
)
def test_what_is_written_reads_back(code, suffix, expected, folder):
    (folder / "s.rel").write_text('use "codes"')
    relcert.convert("s.rel", code=code, output=f"out.{suffix}")
    assert parameters(relcert.convert(f"out.{suffix}")) == expected


def test_strings_for_stim_keep_their_signs(folder):
    (folder / "s.rel").write_text("code C { stabilizers XXI, -YYI }")
    assert run("convert", "s.rel", "--to", "stim").stdout == "+XX_\n-YY_\n"
    assert "would lose" in run("convert", "s.rel", "--to", "mtx").stderr


@pytest.mark.parametrize(
    ("name", "text"),
    [("h.txt", "XXXX\n"), ("h.mtx", "%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 1 0\n")],
)
def test_whole_operators_are_not_half_of_a_css_code(name, text, folder):
    (folder / name).write_text(text)
    with pytest.raises(relcert.InputError, match="holds whole Pauli operators"):
        relcert.convert(name, name)


def test_one_part_of_a_css_code(folder):
    (folder / "s.rel").write_text('use "codes"\ncompute c: distance(Steane)')
    assert relcert.convert("s.rel", to="mtx", part="z").endswith("3 7 12\n" + ENTRIES)


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("h.mtx", MTX, "an odd number"),
        ("h.mtx", MTX.replace("3 7 12", "3 8 13"), "h.mtx:15:1: error: the file ends"),
        ("h.mtx", MTX.replace("3 7 12", "3 8 11"), "more than the file's sizes announce"),
        ("h.mtx", MTX.replace("3 7 12", "3 6 12"), "h.mtx:7:1: error: this entry lies outside"),
        ("h.mtx", MTX.replace("1 4 1", "1 4 0.5"), "in whole numbers"),
        ("h.mtx", MTX.replace("1 4 1", "1 4 2"), "other than 0 and 1"),
        ("h.mtx", MTX.replace("% Hamming", "% Field: GF(4)"), "for a prime p"),
        ("h.mtx", MTX.replace("% Hamming", "%% field : GF(4)"), "for a prime p"),
        (
            "h.mtx",
            MTX.replace("% Hamming", "% Field: GF(3) Format: PowerInt"),
            "powers of a primitive element",
        ),
        ("h.mtx", MTX.replace("general", "hermitian"), "expected a header"),
        ("h.alist", ALIST.replace("1 3 5 7", "1 3 5 6"), "different matrices"),
        ("h.json", json.dumps({**CHALLENGE, "n": 6}), "the X check 1 is not a list"),
        (
            "h.json",
            json.dumps({**CHALLENGE, "checks": {"X": [[0]], "Z": [[1], [0]]}}),
            "X check 1 and the Z check 2",
        ),
        ("h.json", json.dumps({**CHALLENGE, "code_type": "subsystem"}), "only CSS"),
        ("h.json", '{"n": 7,', "h.json:1:9: error: this is not JSON"),
        ("h.npz", "PK\x03\x04", "not a file of numeric arrays"),
        ("h.txt", "XX\nZZZ\n", "h.txt:2:1: error: expected 2 letters"),
    ],
)
def test_bad_files(name, text, message, folder):
    (folder / name).write_text(text)
    with pytest.raises(relcert.InputError) as caught:
        relcert.convert(name)
    assert message in str(caught.value)
