"""Tables of symbols, in the layouts that Bridgeman and AnyonWiki publish."""

import shutil

import pytest
from fusion.census import S3
from harness import prove, run

import relcert
from relcert.api.fusion import write_tables


@pytest.fixture(scope="module")
def certificate(tmp_path_factory):
    folder = tmp_path_factory.mktemp("certs")
    return relcert.loads("compute f: f_symbols(quantum_group(A2, 2))").prove(folder)[0].certificate


@pytest.fixture
def tables(certificate, tmp_path):
    write_tables(certificate, tmp_path / "Ring", short=True)
    return tmp_path / "Ring"


def edit(file, change):
    file.write_text("\n".join(change(file.read_text().splitlines())))


def test_tables_of_both_forms_are_read_back_with_a_bound(certificate, tables, tmp_path):
    long = tmp_path / "long/Ring"
    assert run("tables", certificate, long).returncode == 0
    assert [len((long / f"{name}.txt").read_text().split("\n")[0].split()) for name in "FR"] == [12, 7]
    text = relcert.convert(tables)
    assert relcert.convert(long) == text
    results = prove(text + "prove fine: residuals(Ring, 1e-30)\ncompute exact: f_symbols(Ring)")
    assert [result.status for result in results.values()] == ["proved", "refuted", "proved"]
    assert results["residuals"].value["exact"] is False
    assert 0 < results["residuals"].value["bound"] < 1e-14
    assert results["exact"].value["twists"] == ["0", "4/15", "4/15", "2/3", "3/5", "2/3"]


def test_tables_as_people_save_them(tables):
    expected = relcert.convert(tables)
    (tables / "Nabc.txt").unlink()
    (tables / "README").write_text("2 tables follow, of 6 labels.\n")
    edit(tables / "F.txt", lambda rows: ["a,b,c,d,e,f,Re,Im", *(row.replace(" ", ",") for row in rows[::-1])])
    (tables / "hexsol.dat").write_text((tables / "R.txt").read_text().replace(" ", "\t"), "utf-16")
    (tables / "R.txt").unlink()
    assert relcert.convert(tables) == expected


def test_a_missing_row_is_a_zero_that_the_bound_exposes(tables):
    edit(tables / "F.txt", lambda rows: rows[:-1])
    assert prove(relcert.convert(tables))["residuals"].status == "refuted"


@pytest.mark.parametrize(
    ("name", "row", "message"),
    [
        ("F", "1 1 1 1 1 1 x 0", "this is not a number"),
        ("F", "1 1 1 1 1 1 1", "this row has 7 columns"),
        ("F", "0 1 1 1 1 1 1 0", "a label is an integer from 1"),
        ("F", "1 1 1 1 1 1 2 0", "line 1 has the same labels and another value"),
        ("F", "1 1 1 2 1 1 1 0", "do not allow these labels"),
        ("Nabc", "2 1 3 1", "the label 1 is not the unit"),
        ("Nabc", "2 2 2 0.5", "a multiplicity is a whole number"),
    ],
)
def test_bad_rows_are_named(tables, name, row, message):
    edit(tables / f"{name}.txt", lambda rows: [*rows, row])
    with pytest.raises(relcert.InputError) as caught:
        relcert.convert(tables)
    assert message in caught.value.message
    assert caught.value.span.text.splitlines()[caught.value.span.line - 1] == row


def written(text, folder, **options):
    result = relcert.loads(text).prove(folder.parent / "certs")[0]
    write_tables(result.certificate, folder, **options)
    shutil.rmtree(folder.parent / "certs")
    return result


def test_tables_of_rules_that_are_not_commutative(tmp_path):
    written(S3 + "compute f: f_symbols(X, braided = false)", tmp_path / "Ring")
    text = relcert.convert(tmp_path / "Ring")
    assert "rule 2 * 3 = 6" in text and "rule 3 * 2 = 4" in text
    assert prove(text)["residuals"].value["bound"] == 0


def test_tables_with_multiplicities(tmp_path):
    ring = (
        "fusion X { labels 1, a, b, v; rule a a = b; rule a b = 1; rule b b = a; rule a v = v; rule b v = v"
    )
    ring += "; rule v v = 1 + a + b + 2 v }\ncompute f: f_symbols(X)"
    written(ring, tmp_path / "Ring")
    text = relcert.convert(tmp_path / "Ring")
    results = prove(text + "compute exact: f_symbols(Ring)")
    assert results["residuals"].value["bound"] < 1e-14
    assert (results["exact"].value["twists"][3], results["exact"].value["unitary"]) == ("0", True)
    (tmp_path / "Ring/Nabc.txt").unlink()
    assert relcert.convert(tmp_path / "Ring") == text
    edit(tmp_path / "Ring/R.txt", lambda rows: [*rows[:-1], "4 4 4 2 2 0.5 0"])
    assert prove(relcert.convert(tmp_path / "Ring"))["residuals"].status == "refuted"
    with pytest.raises(relcert.InputError, match="short rows"):
        written(ring, tmp_path / "Short", short=True)


@pytest.fixture(scope="module")
def ising(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ising") / "Ising"
    written('use "anyons"\ncompute f: f_symbols(Ising)', folder, short=True)
    return {file.stem: file.read_text() for file in folder.iterdir()}


def lay_out(root, files):
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


def declared(text):
    return [line.split()[1] for line in text.splitlines() if line.startswith("fusion")]


def test_bridgemans_folders_inherit_the_tables_above(ising, tmp_path):
    files = {"Nabc.txt": ising["Nabc"], "0/F.txt": ising["F"], "1/F.txt": ising["F"], "0/notes.pdf": ""}
    root = lay_out(tmp_path / "FR_3_0_1", files | {f"0/{k}/R.txt": ising["R"] for k in (2, 10)})
    text = relcert.convert(root)
    assert (
        declared(text)
        == ["FR_3_0_1_0_2", "FR_3_0_1_0_10", "FR_3_0_1_1"]
        == declared(relcert.convert(tmp_path))
    )
    assert '# not read: "0/notes.pdf"' in text
    assert ["hexagon" in result.value["bounds"] for result in prove(text).values()] == [True, True, False]
    alone = relcert.convert(root / "0/10")
    assert (declared(alone), prove(alone)["residuals"].status) == (["FR_3_0_1_0_10"], "proved")
    assert relcert.convert(root / "0/10/R.txt") == alone


@pytest.mark.parametrize(
    ("pivots", "outcome"),
    [("1.0 1.0 1.0", True), ("1.0 -1.0 1.0", False), ("1.0 1.0 -1.0", None)],
)
def test_anyonwikis_folders_and_pivotal_data(ising, tmp_path, pivots, outcome):
    category, ring = "NumericCategories/FR_3_1_0_1/cat_1_1_1/1_1_1_", "FusionRings/FR_3_1_0_1/"
    files = {
        f"{category}pentsol.txt": ising["F"].replace(" ", "\t"),
        f"{category}hexsol.txt": ising["R"],
        f"{category}pivsol.txt": "\n".join(f"{a}\t{t}\t0" for a, t in enumerate(pivots.split(), 1)),
        f"{ring}multtab.csv": ising["Nabc"].replace(" ", ", "),
        f"{ring}qdims.csv": "1.0, 1.41, 1.0, 4.0",
    }
    text = relcert.convert(lay_out(tmp_path, files))
    assert declared(text) == ["FR_3_1_0_1", "FR_3_1_0_1_cat_1_1_1"]
    assert '# not read: "FusionRings/FR_3_1_0_1/qdims.csv"' in text
    _, residuals, exact = prove(text + "compute f: f_symbols(FR_3_1_0_1_cat_1_1_1)").values()
    assert (residuals.value["bounds"]["pivotal"] < 1e-14) is (outcome is not None)
    assert (exact.value and exact.value["unitary"]) is outcome


def test_a_damaged_first_row_is_no_title(tables):
    edit(tables / "F.txt", lambda rows: ["x" + rows[0], *rows[1:]])
    with pytest.raises(relcert.InputError, match="not a number"):
        relcert.convert(tables)
