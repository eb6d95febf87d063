"""The replay of one certificate."""

import gc
import hashlib
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, NoReturn

from .claims import claim_in_words, holds
from .proof import Fact, Limits, Proof, Rule
from .shapes import (
    Json,
    LimitExceeded,
    Rejected,
    canonical,
    fields,
    label,
    name,
    quoted,
    require,
    same,
    sequence,
)
from .table import claims_of, rule_named, statement_of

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
        self.proof, in_words = Proof(question, self.limits), statement_of(question["query"])
        conclusion = self.conclusion(records)
        require(next(records, self) is self, "there is more after the end")
        require(canonical(conclusion) == stated, "what was proved is not what the header states")
        statement, is_true = in_words(question, value), True
        if claim is not None:
            fields(claim, "field", "relation", "value")
            claims = claims_of(question["query"])
            is_true = holds(self.proof, claims, claim, value)
            statement[1:1] = claim_in_words(claims, question, claim, value, is_true)
        statement += [line for assumption in assumes for line in assumption_in_words(assumption)]
        status, statement = "proved" if is_true else "refuted", list(map(label, statement))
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


def assumption_digest(assumption: Json) -> str:
    """Identifies what is assumed, whatever it is called."""
    return hashlib.sha256(canonical([assumption["question"], assumption["value"]]).encode()).hexdigest()


def assumption_in_words(assumption: Json) -> list[str]:
    """No rule has read an assumption, and a sentence gives only some fields of a value. So all are listed."""
    question, value, title = assumption["question"], assumption["value"], quoted(assumption["name"])
    statement, whole = statement_of(question["query"]), claims_of(question["query"]).get(None)
    require(whole is not None and not whole.is_choice(question), "an answer among several cannot be assumed")
    first, *rest = statement(question, value)
    in_full = f"; in full, {json.dumps(value)}" if type(value) is dict else ""
    return [
        f"assuming {title}: {first}{in_full}",
        *rest,
        f"{title} has the digest {assumption_digest(assumption)}",
    ]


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
