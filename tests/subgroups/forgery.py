"""Certificates written record by record, for the tests of the rules."""

from harness import assert_rejected, header, verdict


def monoid(name, generators, *relations):
    relations = [["", list(left), list(right)] for left, right in relations]
    return {"name": name, "kind": "monoid", "generators": list(generators), "relations": relations}


def group(name, generators, *relators):
    return {**monoid(name, generators, *((relator, []) for relator in relators)), "kind": "group"}


def subgroup(presentation, *generators):
    return {"name": "H", "presentation": presentation, "generators": list(generators)}


def mapping(source, target, *images, name="f"):
    return {"name": name, "source": source, "target": target, "images": list(images)}


def model(presentation, *matrices, field=1, name="M"):
    """An entry is an integer, or a list of coefficients."""
    sparse = [
        [[[j, [1, *(x if isinstance(x, list) else [x])]] for j, x in enumerate(row) if x] for row in matrix]
        for matrix in matrices
    ]
    data = {"name": name, "field": field, "dimension": len(matrices[0]), "matrices": sparse}
    return {**data, "presentation": presentation}


class Draft:
    """Each method adds a record and returns its number. The last record is the conclusion."""

    def __init__(self):
        self.records, self.assumes, self.theories = [], [], {}

    def add(self, *record):
        self.records.append(list(record))
        return len(self.records) + 1

    def theory(self, presentation):
        if str(presentation) not in self.theories:
            self.theories[str(presentation)] = self.add("presentation", presentation)
        return self.theories[str(presentation)]

    def map(self, data):
        ends = self.theory(data["source"]), self.theory(data["target"])
        return self.add("map", data["name"], *ends, data["images"])

    def model(self, data, inverses=()):
        own = {key: entry for key, entry in data.items() if key != "presentation"}
        return self.add("model", self.theory(data["presentation"]), own, list(inverses))

    def action(self, presentation, *images):
        return self.add("action", self.theory(presentation), len(images[0]), list(images))

    def axiom(self, presentation, position):
        return self.add("axiom", self.theory(presentation), position)

    def given(self, query, value=True, **subject):
        """A premise, which the tests state truly, so that only the rule under test can be at fault."""
        name = f"p{len(self.assumes)}"
        self.assumes.append({"name": name, "question": {"query": query, **subject}, "value": value})
        return self.add("assume", name)

    def equation(self, presentation, left, right):
        fact = self.given("equal", presentation=presentation, chains=[[left, right]])
        return self.add("recall", self.theory(presentation), fact, 0, 0, 1)

    def claiming(self, query, value, **subject):
        first = header({"query": query, **subject}, value, assumes=self.assumes)
        return [first, *self.records, ["end", len(self.records) + 1]]


def judge(records, reason):
    """Rejected for that reason, or with None, accepted."""
    if reason is None:
        assert verdict(records).status == "proved"
    else:
        assert_rejected(records, reason)
