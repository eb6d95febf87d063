"""A second reading of the core language, from docs/language.md. It is slow, plain, and imports no relcert.

It knows `let`, `group`, `model` with integers for matrices, equations, `for` and `where`. A word is a list of
(generator, sign).
"""

import re
from itertools import pairwise, product
from typing import NamedTuple

TOKEN = re.compile(r"\.\.|[<>=!]=|[A-Za-z]\w*\[?|\d+|\S")
ENDS_PRODUCT = {"for", "where", "downto", "and", "or", "in"}


class Wrong(Exception):
    """The text has no meaning."""


class Parser:
    """Trees are tuples. Each name carries its position, on which its meaning depends."""

    def __init__(self, text):
        self.tokens, self.at = [*TOKEN.findall(text.replace("\n", ";")), "END"], 0

    def peek(self):
        return self.tokens[self.at]

    def take(self, *wanted):
        token = self.peek()
        assert not wanted or token in wanted, (token, wanted)
        self.at += 1
        return token

    def accept(self, *wanted):
        return self.take() if self.peek() in wanted else None

    def commas(self, part):
        parts = [part()]
        while self.accept(","):
            parts.append(part())
        return parts

    def enclosed(self, part, closing):
        inside = part()
        self.take(closing)
        return inside

    def entries(self, closing):
        """Each is its tree, its clauses, and where it starts and ends."""
        found = []
        while not self.accept(closing):
            if not self.accept(";"):
                start, tree = self.at, self.entry()
                end = self.at
                found.append((tree, self.clauses(), start, end))
        return found

    def entry(self):
        keyword = self.accept("let", "generators", "relation", "group", "model", "prove")
        if keyword == "generators":
            return keyword, self.commas(self.atom)
        if keyword == "relation":
            return keyword, self.chain()
        if keyword == "group":
            title = self.take()
            parameters = self.enclosed(lambda: self.commas(self.take), ")") if self.accept("(") else []
            return keyword, title, parameters, self.take("{") and self.entries("}")
        if keyword in ("model", "prove"):
            title, group = self.take(), self.take("of", "in") and self.take()
            arguments = self.enclosed(lambda: self.commas(self.sum), ")") if self.accept("(") else []
            body = self.entries("}") if self.take("{", ":") == "{" else self.chain()
            return keyword, title, group, arguments, body
        return keyword or "value", self.atom(), self.take("=") and self.domain()

    def chain(self):
        sides = [self.sum()]
        while self.accept("="):
            sides.append(self.sum())
        return sides

    def clauses(self):
        found = []
        while keyword := self.accept("for", "where"):
            found += self.commas(self.binding) if keyword == "for" else [(None, self.condition())]
        return found

    def binding(self):
        return self.commas(self.take), self.take("in") and self.domain()

    def domain(self):
        if self.accept("{"):
            return "set", self.enclosed(lambda: self.commas(self.sum), "}")
        first = self.sum()
        return (sign, first, self.sum()) if (sign := self.accept("..", "downto")) else first

    def condition(self):
        tree = self.comparison()
        return (sign, tree, self.condition()) if (sign := self.accept("and", "or")) else tree

    def comparison(self):
        return (
            ("not", self.comparison())
            if self.accept("not")
            else ("compare", self.sum(), self.take(), self.sum())
        )

    def sum(self):
        tree = self.product()
        while sign := self.accept("+", "-"):
            tree = sign, tree, self.product()
        return tree

    def product(self):
        tree = self.power()
        while self.accept("*") or (
            re.match(r"[\w(\[]", self.peek()) and self.peek() not in {*ENDS_PRODUCT, "END"}
        ):
            tree = "*", tree, self.power()
        return tree

    def power(self):
        base = self.atom()
        if not self.accept("^"):
            return base
        return "^", base, -1 if self.accept("-") else 1, self.atom()

    def atom(self):
        at, token = self.at, self.take()
        if token == "(":
            return self.enclosed(self.sum, ")")
        if token == "[":
            return self.enclosed(lambda: ("list", self.commas(self.sum), self.clauses()), "]")
        if token.isdigit():
            return "number", int(token)
        return (
            "name",
            token.rstrip("["),
            self.enclosed(lambda: self.commas(self.sum), "]") if "[" in token else [],
            at,
        )


class Declaration(NamedTuple):
    name: str
    since: int  # the position from which it counts
    kind: str  # "number", "let", or "member" of the set of a `for`
    meaning: object  # an integer; or a tree and its levels


class Group(NamedTuple):
    generators: list
    named: dict
    relations: list


def look_up(name, at, levels):
    """The declaration that the name means, and whether a block further in declares it later.

    `levels` are lists of declarations, the file's first.
    """
    every = [(depth, d) for depth, level in enumerate(levels) for d in level if d.name == name][::-1]
    before = [(depth, d) for depth, d in every if d.since <= at]
    found = (before or every or [(0, None)])[0][1]
    return found, any(
        depth > 0 and d.since > at and (not before or depth > before[0][0]) for depth, d in every
    )


def full_name(tree, levels):
    _, stem, indices, _ = tree
    return stem + (str([number(index, levels) for index in indices]).replace(" ", "") if indices else "")


def number(tree, levels):
    kind = tree[0]
    if kind == "number":
        return tree[1]
    if kind == "name":
        found, _ = look_up(full_name(tree, levels), tree[3], levels)
        if found is None:
            raise Wrong
        return found.meaning if found.kind == "number" else number(*found.meaning)
    if kind not in ("+", "-", "*"):
        raise Wrong
    left, right = number(tree[1], levels), number(tree[2], levels)
    return {"+": left + right, "-": left - right, "*": left * right}[kind]


def holds(tree, levels):
    if tree[0] == "not":
        return not holds(tree[1], levels)
    if tree[0] != "compare":
        return {"and": all, "or": any}[tree[0]](holds(part, levels) for part in tree[1:])
    left, right = number(tree[1], levels), number(tree[3], levels)
    return {"<": left < right, "<=": left <= right, "==": left == right, "!=": left != right}[tree[2]]


def choices(domain, levels):
    if domain[0] in ("..", "downto"):
        first, last, step = (
            number(domain[1], levels),
            number(domain[2], levels),
            1 if domain[0] == ".." else -1,
        )
        return [("number", value) for value in range(first, last + step, step)]
    if domain[0] == "set":
        if "'name'" not in str(domain):
            return [("number", number(member, levels)) for member in domain[1]]
        return [("member", (member, levels)) for member in domain[1]]
    found, _ = look_up(domain[1], domain[3], levels)
    if found is None or found.kind == "number":
        raise Wrong
    return choices(*found.meaning)


def instances(clauses, levels):
    if not clauses:
        return [levels]
    (names, tree), *rest = clauses
    if names is None:
        return instances(rest, levels) if holds(tree, levels) else []
    return [
        inner
        for chosen in product(choices(tree, levels), repeat=len(names))
        for inner in instances(
            rest, [*levels, [Declaration(n, 0, *c) for n, c in zip(names, chosen, strict=True)]]
        )
    ]


def inverse(letters):
    return [(generator, -sign) for generator, sign in reversed(letters)]


def word(tree, levels, group):
    kind = tree[0]
    if tree == ("number", 1):
        return []
    if kind == "*":
        return word(tree[1], levels, group) + word(tree[2], levels, group)
    if kind == "^":
        base = word(tree[1], levels, group)
        try:
            exponent = tree[2] * number(tree[3], levels)
        except Wrong:
            by = word(tree[3], levels, group)
            return inverse(by) + (base if tree[2] > 0 else inverse(base)) + by
        return (base if exponent > 0 else inverse(base)) * abs(exponent)
    if kind == "list":
        parts = [word(part, inner, group) for inner in instances(tree[2], levels) for part in tree[1]]
        return [x for part in (parts if tree[2] else [*map(inverse, parts), *parts]) for x in part]
    if kind != "name":
        raise Wrong
    name = full_name(tree, levels)
    found, is_declared_later = look_up(name, tree[3], levels)
    if found is None or found.kind != "member":
        if name in group.generators:
            return [(name, 1)]
        if name in group.named and not is_declared_later:
            return group.named[name]
    if found is None or found.kind == "number":
        raise Wrong
    return word(*found.meaning, group)


def declare(level, name, start, end, kind, meaning):
    if any(other.name == name for other in level):
        raise Wrong
    level.append(Declaration(name, start if "[" in name else end, kind, meaning))
    return level[-1]


def read_group(entries, outer):
    group, levels, lets = Group([], {}, []), [*outer, []], {}
    for tree, clauses, start, end in entries:
        for inner in instances(clauses, levels) if tree[0] != "relation" else ():
            if tree[0] == "let":
                let = declare(levels[-1], full_name(tree[1], inner), start, end, "let", (tree[2], inner))
                lets.setdefault(start, []).append(let)
            else:
                group.generators.extend(full_name(generator, inner) for generator in tree[1])
    names = group.generators + [let.name for let in levels[-1]]
    if len(set(names)) < len(names):
        raise Wrong
    for tree, clauses, start, _ in entries:
        for inner in instances(clauses, levels) if tree[0] == "relation" else ():
            group.relations.extend(pairwise([word(side, inner, group) for side in tree[1]]))
        for let in lets.get(start, ()):
            try:
                group.named[let.name] = word(*let.meaning, group)
            except Wrong:
                if let.meaning[0][0] != "set":
                    number(*let.meaning)
    return group


def read_model(entries, outer):
    """An entry's name counts from there on, and a `let` of the block is further in."""
    values, levels = {}, [*outer, [], []]
    for (kind, target, body), clauses, start, end in entries:
        for inner in instances(clauses, levels):
            name = full_name(target, inner)
            if kind == "let":
                declare(levels[-1], name, start, end, "let", (body, inner))
            else:
                values[name] = declare(levels[-2], name, start, end, "number", number(body, inner)).meaning
    return values


def read(text):
    """By name: for a claim, its group and its chains of words; for a model, its values."""
    levels, groups, found = [[]], {}, {}
    for tree, clauses, start, end in Parser(text).entries("END"):
        if tree[0] == "let":
            for inner in instances(clauses, levels):
                declare(levels[0], full_name(tree[1], inner), start, end, "let", (tree[2], inner))
        elif tree[0] == "group":
            groups[tree[1]] = tree[2:]
        elif tree[0] == "model":
            found[tree[1]] = read_model(tree[4], levels)
        else:
            parameters, entries = groups[tree[2]]
            values = zip(parameters, [number(argument, levels) for argument in tree[3]], strict=True)
            group = read_group(entries, [*levels, [Declaration(name, 0, "number", v) for name, v in values]])
            chains = [[word(side, inner, group) for side in tree[4]] for inner in instances(clauses, levels)]
            found[tree[1]] = group, chains
    return found
