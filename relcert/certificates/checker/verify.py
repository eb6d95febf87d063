"""The replay of one certificate."""

import gc
import hashlib
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, NoReturn

from .choices import RuledOut, is_determined
from .proof import Fact, Limits, Proof, Rule
from .shapes import Json, LimitExceeded, Rejected, canonical, fields, name, require, same, sequence
from .table import rule_named, statement_of

FORMAT = 1


class Verdict(NamedTuple):
    """An accepted certificate: given `assumes`, the answer to `question` is `value`."""

    name: str
    status: str  # "refuted" if that answer contradicts `claim`, else "proved"
    question: dict[str, Json]
    claim: Json
    value: Json
    assumes: list[Json]
    digest: str
    cites: list[str]
    statement: list[str]


def verify(
    lines: Iterable[str], cited: Callable[[str], Verdict], limits: Limits, results: list[object] | None = None
) -> Verdict:
    """Replay a certificate, or raise Rejected. `cited` gives the verdict on another one by its name.

    `results` receives what each record established, by its number, for those who explain proofs.
    """
    replay = Replay(cited, limits)
    usual_digits, collecting = sys.get_int_max_str_digits(), gc.isenabled()
    gc.disable()  # a replay keeps what it makes, and scanning that over and over costs more than linear time
    sys.set_int_max_str_digits(min(max(limits.digits, 640), 2**31 - 1))  # the range that Python accepts
    try:
        verdict = replay.run(parse(line, limits) for line in lines)
    except Rejected as reason:
        raise type(reason)(f"record {replay.number}: {reason}") from None
    except (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError) as error:
        raise Rejected(f"record {replay.number}: malformed data ({error})") from None
    except MemoryError:
        raise LimitExceeded(f"record {replay.number}: out of memory") from None
    finally:
        sys.set_int_max_str_digits(usual_digits)
        if collecting:
            gc.enable()
    if results is not None:
        results += replay.proof.items
    return verdict


class Replay:
    def __init__(self, cited: Callable[[str], Verdict], limits: Limits) -> None:
        self.cited = cited
        self.limits = limits
        self.number = 1
        self.assumptions: dict[str, Json] = {}
        self.cites: list[str] = []

    def run(self, records: Iterator[Json]) -> Verdict:
        header = next(records, None)
        require(type(header) is dict and same(header.get("relcert"), FORMAT), f"not a format {FORMAT} header")
        _, title, question, claim, value, assumes = fields(
            header, "relcert", "name", "question", "claim", "value", "assumes"
        )
        digest = hashlib.sha256(canonical(header).encode()).hexdigest()
        stated = canonical([question, value])  # now, so that no rule can alter what is to be proved
        for assumption in sequence(assumes):
            key = name(fields(assumption, "name", "question", "value")[0])
            require(key not in self.assumptions, "two assumptions share a name")
            self.assumptions[key] = assumption
        self.proof = Proof(question, self.limits)
        conclusion = self.conclusion(records)
        require(next(records, self) is self, "there is more after the end")
        require(canonical(conclusion) == stated, "what was proved is not what the header states")
        status = "proved" if claim is None or holds(self.proof, claim, value) else "refuted"
        statement = in_words(question, claim, value, assumes)
        return Verdict(name(title), status, question, claim, value, assumes, digest, self.cites, statement)

    def conclusion(self, records: Iterator[Json]) -> Fact:
        proof = self.proof
        own: dict[str, Rule] = {"assume": self.assume, "cite": self.cite}
        self.number = proof.number
        for record in records:
            rule, *arguments = sequence(record)
            if rule == "end":
                return proof.item(sequence(arguments, 1)[0], Fact)
            proof.items.append((own.get(rule) or rule_named(rule))(proof, *arguments))
            self.number += 1
        raise Rejected("the end is missing")

    def assume(self, proof: Proof, key: Json) -> Fact:
        """The statement is conditional on the assumptions that it lists."""
        require(name(key) in self.assumptions, "the header does not list this assumption")
        return Fact(self.assumptions[key]["question"], self.assumptions[key]["value"])

    def cite(self, proof: Proof, key: Json, digest: Json) -> Fact:
        """Another accepted certificate's statement holds here, if all that it assumes is assumed here."""
        other = self.cited(name(key))
        require(other.digest == digest, f"the certificate {key} states something other than what is cited")
        for assumption in other.assumes:
            inherited = self.assumptions.get(assumption["name"])
            require(same(inherited, assumption), f"the header omits the assumption {assumption['name']}")
        self.cites.append(key)
        return Fact(other.question, other.value)


def holds(proof: Proof, claim: Json, value: Json) -> bool:
    """Whether the established value, or one field of it, is as claimed."""
    field, relation, claimed = fields(claim, "field", "relation", "value")
    require(relation in ("=", "!="), "unknown relation in the claim")
    found = value if field is None else value[name(field)]
    require(found is not None, "the value leaves this field open")
    agrees = same(found, claimed)
    if not is_determined(proof.question, field):
        wrong = (item for item in proof.items if isinstance(item, RuledOut) and field is None)
        settled = relation == "=" if agrees else any(same(item, (proof.question, claimed)) for item in wrong)
        require(settled, "one answer among several does not settle the claim")
    return agrees is (relation == "=")


def in_words(question: Json, claim: Json, value: Json, assumes: list[Json]) -> list[str]:
    lines = statement_of(question["query"])(question, value)
    if claim is not None and not same(claim, {"field": None, "relation": "=", "value": value}):
        claimed = f"{claim['field'] or 'the value'} {'is' if claim['relation'] == '=' else 'is not'}"
        lines.insert(1, f"claimed: {claimed} {json.dumps(claim['value'])}")
    for assumption in assumes:
        # The wording of an answer that involves a choice leaves the choice out, so it could hide a false one.
        require(is_determined(assumption["question"], None), "an answer among several cannot be assumed")
        first, *rest = statement_of(assumption["question"]["query"])(
            assumption["question"], assumption["value"]
        )
        lines += [f"assuming {assumption['name']}: {first}", *rest]
    return lines


def parse(line: str, limits: Limits) -> Json:
    try:
        return DECODER.decode(line)
    except json.JSONDecodeError as error:
        raise Rejected(f"not JSON ({error.msg}, column {error.colno})") from None
    except ValueError:  # the decoder's one other complaint: an integer with too many digits
        limits.enforce("digits", limits.digits + 1)


def refuse_float(text: str) -> NoReturn:
    raise Rejected("floating point has no place in a certificate")


def distinct_keys(pairs: list[tuple[str, Json]]) -> dict[str, Json]:
    """JSON readers disagree about a repeated key, so it could show one statement and prove another."""
    require(len(dict(pairs)) == len(pairs), "an object repeats a key")
    return dict(pairs)


DECODER = json.JSONDecoder(
    parse_float=refuse_float, parse_constant=refuse_float, object_pairs_hook=distinct_keys
)
