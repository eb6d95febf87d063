"""Forged headers, records, citations and assumptions."""

import gzip
import json

import pytest
from harness import assert_rejected, header, verdict

from relcert.certificates.checker import Folder, Limits, Rejected, verify
from relcert.certificates.storage import store

M = {"name": "M", "kind": "monoid", "generators": ["a", "b"], "relations": [["r", [0], [1]]]}
QUESTION = {"query": "equal", "presentation": M, "chains": [[[0], [1]]]}
HEADER = header(QUESTION, True)
BODY = [["presentation", M], ["axiom", 2, 0], ["equal", 2, [[[0], [1]]], [3]], ["end", 4]]
ASSUMED = {"name": "h", "question": QUESTION, "value": True}


def text(records):
    return "".join(json.dumps(record) + "\n" for record in records)


def test_the_honest_certificate():
    assert verdict([HEADER, *BODY]).status == "proved"


@pytest.mark.parametrize(
    ("records", "reason"),
    [
        ([], "not a format 1 header"),
        ([{**HEADER, "relcert": 2}, *BODY], "not a format 1 header"),
        ([{**HEADER, "relcert": True}, *BODY], "not a format 1 header"),
        ([{**HEADER, "trusted": True}, *BODY], "object with keys"),
        ([{**HEADER, "name": "../c"}, *BODY], "expected a name"),
        ([{**HEADER, "value": 1}, *BODY], "not what the header states"),
        ([{**HEADER, "value": False}, *BODY], "not what the header states"),
        ([{**HEADER, "question": {**QUESTION, "note": ""}}, *BODY], "not what the header states"),
        ([{**HEADER, "claim": {"field": None, "relation": "~", "value": False}}, *BODY], "unknown relation"),
        ([{**HEADER, "claim": {"field": None, "relation": "!=", "value": 1}}, *BODY], "true or false"),
        ([{**HEADER, "claim": {"field": "x", "relation": "!=", "value": 1}}, *BODY], "no claim can be made"),
        ([{**HEADER, "claim": {"field": None, "relation": "=", "value": True, "or": 1}}, *BODY], "with keys"),
        ([HEADER], "end is missing"),
        ([HEADER, *BODY[:-1]], "end is missing"),
        ([HEADER, *BODY, ["end", 4]], "more after the end"),
        ([HEADER, *BODY, None], "more after the end"),
        ([HEADER, *BODY[:-1], ["end", 3]], "not a Fact"),
        ([HEADER, *BODY[:-1], ["end", 5]], "below 5"),
        ([HEADER, *BODY[:-1], ["end", -1]], "at least 2"),
        ([HEADER, *BODY[:-1], ["end", 4, 4]], "list of 1"),
        ([HEADER, *BODY[:-1], ["end", "4"]], "expected an integer"),
        ([HEADER, *BODY[:-1], ["trust_me"], ["end", 4]], "unknown rule"),
        ([HEADER, *BODY[:-1], {"end": 4}], "record 5: expected a list"),
        ([{**HEADER, "assumes": {}}, *BODY], "expected a list"),
        ([HEADER, BODY[0], ["axiom", 2, 0, 0], *BODY[2:]], "malformed"),
        ([HEADER, BODY[0], ["axiom", 2, False], *BODY[2:]], "expected an integer"),
        ([HEADER, ["assume", "h"], ["end", 2]], "does not list this assumption"),
        ([{**HEADER, "assumes": [ASSUMED, ASSUMED]}, *BODY], "share a name"),
        ([{**HEADER, "assumes": [{**ASSUMED, "value": "yes"}]}, *BODY], "true or false"),
        ([{**HEADER, "assumes": [{**ASSUMED, "question": {"query": "anything"}}]}, *BODY], "unknown query"),
    ],
)
def test_forged_structure(records, reason):
    assert_rejected(records, reason)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"kind": "ring"}, "group or a monoid"),
        ({"generators": ["a", "a"]}, "share a name"),
        ({"generators": ["a", "b = 1, c"]}, "expected a name"),
        ({"name": "M\x1b[2K"}, "printable"),
        ({"relations": [["\r", [0], [1]]]}, "printable"),
        ({"relations": [["r", [0], [2]]]}, "below 2"),
    ],
)
def test_presentations_that_would_print_as_something_else(change, reason):
    assert_rejected([HEADER, ["presentation", {**M, **change}], *BODY[1:]], reason)


@pytest.mark.parametrize(
    ("claim", "status"),
    [
        ({"field": None, "relation": "=", "value": True}, "proved"),
        ({"field": None, "relation": "=", "value": False}, "refuted"),
        ({"field": None, "relation": "!=", "value": False}, "proved"),
        ({"field": None, "relation": "!=", "value": True}, "refuted"),
    ],
)
def test_the_status_compares_the_claim_with_the_value(claim, status):
    assert verdict([{**HEADER, "claim": claim}, *BODY]).status == status


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"value": true', '"value": false, "value": true', "repeats a key"),
        ('"end", 4', '"end", 4.0', "floating point"),
        ('"end", 4', '"end", NaN', "floating point"),
        ('"end", 4]', '"end", 4', "not JSON"),
        ('"end", 4', '"end", ' + "9" * 20_000, "--limit digits=N"),
        ('"end", 4', '"end", ' + "[" * 200_000, "malformed"),
    ],
    ids=lambda value: value[:20],
)
def test_forged_json(old, new, reason):
    with pytest.raises(Rejected, match=reason):
        verify(text([HEADER, *BODY]).replace(old, new).splitlines(), None, Limits())


def citing(name, digest, **changes):
    return [{**HEADER, **changes}, ["cite", name, digest], ["end", 2]]


def test_a_citation_names_the_statement_by_its_hash():
    cited = {"c": verdict([HEADER, *BODY])}
    assert verdict(citing("c", cited["c"].digest), cited).cites == ["c"]
    assert_rejected(citing("c", "0" * 64), "something other than what is cited", cited)


def test_a_citation_cannot_hide_an_assumption():
    cited = {"c": verdict([{**HEADER, "assumes": [ASSUMED]}, ["assume", "h"], ["end", 2]])}
    digest = cited["c"].digest
    assert verdict(citing("c", digest, assumes=[ASSUMED]), cited).assumes == [ASSUMED]
    assert_rejected(citing("c", digest), "omits the assumption h", cited)
    assert_rejected(
        citing("c", digest, assumes=[{**ASSUMED, "value": False}]), "omits the assumption h", cited
    )


class TestFolders:
    DIGEST = verdict([HEADER, *BODY]).digest

    @pytest.fixture(autouse=True)
    def folder(self, tmp_path):
        self.path = tmp_path / "certs"
        self.path.mkdir()

    def write(self, file, records):
        (self.path / file).write_text(text(records))

    def verify(self, file, **limits):
        return Folder(self.path, Limits(**limits)).verify_file(file)

    def refuses(self, file, reason, **limits):
        with pytest.raises(Rejected, match=reason):
            self.verify(file, **limits)

    def test_a_cited_certificate_must_be_there_and_valid(self):
        self.write("d.cert", citing("c", self.DIGEST))
        self.refuses("d.cert", "not in the same folder")
        self.write("c.cert", [HEADER, *BODY[:-1]])
        self.refuses("d.cert", "c is rejected")
        self.write("c.cert", [HEADER, *BODY])
        assert self.verify("d.cert").status == "proved"

    def test_a_certificate_cannot_cite_itself(self):
        self.write("c.cert", citing("c", self.DIGEST))
        self.refuses("c.cert", "in a circle")

    def test_two_cannot_cite_each_other(self):
        self.write("c.cert", citing("d", self.DIGEST))
        self.write("d.cert", citing("c", self.DIGEST))
        self.refuses("c.cert", "d is rejected")

    @pytest.mark.parametrize("name", ["../c", "/c", "..", "c/../../c", "..\\c", ""])
    def test_a_name_stays_in_the_folder(self, name):
        self.write("../c.cert", [HEADER, *BODY])
        self.write("d.cert", citing(name, self.DIGEST))
        self.refuses("d.cert", "expected a name")

    def test_a_link_stays_in_the_folder(self):
        self.write("../c.cert", [HEADER, *BODY])
        (self.path / "c.cert").symlink_to(self.path.parent / "c.cert")
        self.write("d.cert", citing("c", self.DIGEST))
        self.refuses("d.cert", "link out of the folder")

    def test_a_long_chain_of_citations(self):
        self.write("c0.cert", [HEADER, *BODY])
        for number in range(1, 1500):
            self.write(f"c{number}.cert", citing(f"c{number - 1}", self.DIGEST))
        assert self.verify("c1499.cert").status == "proved"
        self.refuses("c1499.cert", "--limit citation_depth=N", citation_depth=100)

    @pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
    @pytest.mark.parametrize("pack", [bytes, gzip.compress])
    def test_files_as_people_save_them(self, encoding, pack):
        saved = text([HEADER, *BODY]).replace("\n", " \r\n") + "\r\n\r\n"
        (self.path / "c.cert").write_bytes(pack(saved.encode(encoding)))
        assert self.verify("c.cert").digest == self.DIGEST

    @pytest.mark.parametrize("data", [b"\xff\x00\xfe", gzip.compress(text([HEADER, *BODY]).encode())[:-9]])
    def test_damaged_files(self, data):
        (self.path / "c.cert").write_bytes(data)
        self.refuses("c.cert", "cannot be read")

    @pytest.mark.parametrize("filler", [b" ", b"\n"], ids=["one line", "many lines"])
    def test_a_gzip_bomb(self, filler):
        (self.path / "c.cert.gz").write_bytes(gzip.compress(filler * (10_000_000 // len(filler))) * 30)
        self.refuses("c.cert.gz", "--limit expansion=N", expansion=20)

    def test_what_is_stored_is_never_taken_for_a_bomb(self):
        store(self.path, "c", text([HEADER, *BODY]) + " " * 30_000_000, compress=True)
        assert self.verify("c.cert.gz").status == "proved"

    @pytest.mark.parametrize("limit", ["file_bytes", "line_bytes"])
    def test_sizes(self, limit):
        self.write("c.cert", [HEADER, *BODY])
        self.refuses("c.cert", f"--limit {limit}=N", **{limit: 100})


GROWING = {**M, "relations": [["", [0], [0, 0]]]}


def doubling(times):
    """Lemma k + 3 takes a word to one twice as long, by the lemma before it."""
    steps = [["derive", 2, [0], [0, 0], [number, number]] for number in range(3, 3 + times)]
    return [HEADER, ["presentation", GROWING], ["axiom", 2, 0], *steps]


def test_lemmas_that_double_in_length():
    assert_rejected(doubling(60), "--limit word_length=N")
    assert_rejected(doubling(3), "--limit word_length=N", word_length=8)
    assert_rejected(doubling(60), "--limit memory=N", memory=1_000)


def test_one_derivation_that_grows_without_end():
    records = [*doubling(16), ["derive", 2, [0], [0] * 100_000, [19] * 100_000]]
    assert_rejected(records, "--limit word_length=N", word_length=200_000)


def test_long_steps_that_go_nowhere():
    records = [*doubling(16), ["derive", 2, [0], [0] * 100_000, [19, -19] * 50_000]]
    assert_rejected(records, "--limit work=N", work=1_000_000)
