"""Statements as Coq text, in the notation of Notations.v."""

import re
import textwrap
from collections.abc import Callable, Iterable
from itertools import groupby, pairwise

from relcert.errors import Undecided

from ..checker.shapes import Json, canonical
from ..checker.words.theory import Theory, Word
from ..checker.words.values import powers
from .building import SOURCES

KEYWORDS = """as at by cofix else end exists exists2 fix for forall fun if in is let match mod of return says
    then using where with Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem
    Type Variable Eval Inline true false True False None Some Z string list"""
WIDTH = 110


def identifier(name: str) -> str:
    """The name in ASCII letters, digits and underscores, as Coq takes for a file or a definition."""
    plain = re.sub("[^0-9A-Za-z_]+", "_", name.replace("-", "m").replace("'", "p")).strip("_")
    return plain if plain[:1].isalpha() else "x" + plain


def text(data: str) -> str:
    return '"' + data.replace('"', '""') + '"'


def listed(entries: Iterable[object], separator: str = "; ") -> str:
    return "[" + separator.join(map(str, entries)) + "]"


def block(entries: Iterable[str]) -> str:
    return "[" + ";".join(f"\n    {entry}" for entry in entries) + "]"


def size(value: Json) -> str:
    return "Infinite" if value == "infinite" else f"(Finite {value})"


class Statements:
    """Defines each presentation, map, model and subgroup once, under a name that hides no other."""

    def __init__(self) -> None:
        vocabulary = "".join((SOURCES / file).read_text("utf-8") for file in ("Meaning.v", "Notations.v"))
        defined = re.findall(r"(?:Definition|Fixpoint|Inductive|Record|\|) (\w+) |(\w+) : ", vocabulary)
        self.taken = {*KEYWORDS.split(), *(name for pair in defined for name in pair if len(name) > 1)}
        self.definitions: list[str] = []
        self.names: dict[str, str] = {}
        self.letters: dict[str, list[str]] = {}  # the generators' names, by the presentation's

    def fresh(self, wanted: str) -> str:
        name = identifier(wanted)
        while name in self.taken:
            name += "'"
        self.taken.add(name)
        return name

    def define(self, kind: str, data: Json, fields: Callable[[str], dict[str, object]]) -> str:
        key = kind + canonical(data)
        if key not in self.names:
            name = self.names[key] = self.fresh(data["name"])
            body = ";".join(f"\n  {field} := {value}" for field, value in fields(name).items())
            self.definitions.append(f"Definition {name} : {kind} := {{|{body} |}}.")
        return self.names[key]

    def presentation(self, data: Json) -> str:
        def fields(name: str) -> dict[str, object]:
            names = self.letters[name] = [self.fresh(generator) for generator in data["generators"]]
            step = 2 if data["kind"] == "group" else 1
            lines = (f"Definition {letter} : word := [{step * k}]." for k, letter in enumerate(names))
            self.definitions.append("\n".join([f"(* The generators of {name}. *)", *lines]))
            relations = (
                f"{text(caption)} says {self.product(data, left)} == {self.product(data, right)}"
                for caption, left, right in data["relations"]
            )
            return {
                "presentation_name": text(data["name"]),
                "is_group": canonical(data["kind"] == "group"),
                "generators": listed(map(text, data["generators"])) + "%string",
                "relations": block(relations),
            }

        return self.define("presentation", data, fields)

    def product(self, presentation: Json, word: Word) -> str:
        names, factors = self.letters[self.presentation(presentation)], []
        for letter, run in groupby(word):
            generator, inverted = divmod(letter, 2) if presentation["kind"] == "group" else (letter, 0)
            exponent = len(list(run)) * (-1 if inverted else 1)
            factors.append(
                names[generator] + {1: ""}.get(exponent, f"^({exponent})" if inverted else f"^{exponent}")
            )
        return "\n      ".join(
            textwrap.wrap(" * ".join(factors) or "1", WIDTH, break_on_hyphens=False, break_long_words=False)
        )

    def word(self, presentation: Json, word: Word) -> str:
        product = self.product(presentation, word)
        return product if product.rstrip("'").isidentifier() else f"({product})%word"

    def word_map(self, data: Json) -> str:
        source, target = data["source"], data["target"]
        return self.define(
            "word_map",
            data,
            lambda _: {
                "map_name": text(data["name"]),
                "source": self.presentation(source),
                "target": self.presentation(target),
                "images": block(
                    f"(* {self.product(source, [letter])} *) {self.word(target, image)}"
                    for letter, image in enumerate(data["images"])
                ),
            },
        )

    def model(self, data: Json) -> str:
        def matrix(rows: Json) -> str:
            return listed(
                listed(f"({column}, ({x[0]}, {listed(x[1:])}))" for column, x in row) for row in rows
            )

        of = self.presentation(data["presentation"])
        matrices = zip(self.letters[of], data["matrices"], strict=True)
        return self.define(
            "model",
            data,
            lambda _: {
                "model_name": text(data["name"]),
                "modelled": of,
                "field": data["field"],
                "dimension": data["dimension"],
                "matrices": block(f"(* {name} *) {matrix(rows)}" for name, rows in matrices),
            },
        )

    def subgroup(self, data: Json) -> str:
        return self.define(
            "subgroup",
            data,
            lambda _: {
                "subgroup_name": text(data["name"]),
                "whole": self.presentation(data["presentation"]),
                "subgroup_generators": block(self.word(data["presentation"], w) for w in data["generators"]),
            },
        )

    def statement(self, question: Json, value: Json) -> tuple[str, str]:
        """A term of Meaning.v's type `statement`, and the proposition that it stands for."""
        query = question["query"]
        if query in ("order", "index"):
            if "subgroup" not in question:
                about = f"{self.presentation(question['presentation'])} {size(value)}"
                return f"Order {about}", f"has_order {about}"
            about = f"{self.subgroup(question['subgroup'])} {size(value)}"
            if query == "index":
                return f"Index {about}", f"has_index {about}"
            return f"SubgroupOrder {about}", f"subgroup_has_order {about}"
        if query == "growth":
            about = f"{self.presentation(question['presentation'])} {listed(value)}"
            return f"Growth {about}", f"has_growth {about}"
        if query == "normal_form":
            about = self.normal_form(question, value)
            return f"NormalForm {about}", f"normal_form {about}"
        about, claim = self.decision(question)
        return f"{query.capitalize()} {about} {canonical(value)}", claim if value else f"~ ({claim})"

    def decision(self, question: Json) -> tuple[str, str]:
        """For a question of true or false: what it is about, and the proposition that it asks."""
        query = question["query"]
        if query in ("equal", "unequal"):
            data = question["presentation"]
            name, sign = self.presentation(data), "" if query == "equal" else "~ "
            chains = [[self.word(data, word) for word in chain] for chain in question["chains"]]
            links = (f"{sign}equal {name} {u} {v}" for chain in chains for u, v in pairwise(chain))
            return f"{name} {listed(map(listed, chains))}", "\n  /\\ ".join(links) or "True"
        if query in ("homomorphism", "injective"):
            about = self.word_map(question["map"])
        elif query in ("sound", "faithful"):
            about = self.model(question["model"])
        elif query == "member":
            subgroup = question["subgroup"]
            about = f"{self.subgroup(subgroup)} {self.word(subgroup['presentation'], question['word'])}"
        else:
            raise Undecided(f"the query {query} is outside the verified checker's range")
        return about, f"{query} {about}"

    def normal_form(self, question: Json, value: str) -> str:
        data, order, form = question["presentation"], question["order"], list[int]()
        theory = Theory(data)
        for generator, exponent in powers(value, theory):
            position = theory.generators.index(generator)
            form += [2 * position + (exponent < 0) if theory.is_group else position] * abs(exponent)
        ordering = "None"
        if order is not None:
            ranks = f"ranking := {listed(order['letters'])}; weights := {listed(order['weights'])}"
            ordering = f"(Some {{| kind := {order['kind'].capitalize()}; {ranks} |}})"
        words = " ".join(self.word(data, word) for word in (question["word"], form))
        return f"{self.presentation(data)} {ordering} {words}"
