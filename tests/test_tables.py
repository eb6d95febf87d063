"""The tables of domains agree with the code that they list."""

import ast
import importlib
import pkgutil
import re
import subprocess
import sys
from collections import Counter
from dataclasses import is_dataclass
from functools import partial

import pytest
from harness import ROOT

import relcert
from relcert import display, prover
from relcert.certificates import checker
from relcert.certificates.checker.table import DOMAINS, statement_of
from relcert.prover import table
from relcert.prover.domain import Lazy

CHECKER_DOMAINS = [importlib.import_module(f"{checker.__name__}.{domain}") for domain in DOMAINS]


def subpackages(package):
    return {module.name for module in pkgutil.iter_modules(package.__path__) if module.ispkg}


def test_every_domain_is_listed():
    assert set(DOMAINS) == subpackages(checker)
    assert len(table.DOMAINS) == len(subpackages(prover))


def test_each_query_is_listed_with_the_domain_that_states_it():
    assert [queries.split() for queries in DOMAINS.values()] == [list(d.STATEMENTS) for d in CHECKER_DOMAINS]


def test_a_check_loads_only_the_domains_that_it_needs(tmp_path):
    (result,) = relcert.loads('use "codes"\ncompute c: topological_order(Toric(2))').prove(tmp_path)
    program = (
        f"import relcert, sys; relcert.check({str(result.certificate)!r}).require(); print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert [name for name in DOMAINS if f"{checker.__name__}.{name}" in modules] == ["linear", "codes"]


def test_every_function_that_is_loaded_on_demand_exists():
    def named(thing):
        if isinstance(thing, Lazy):
            return [thing._path]
        if isinstance(thing, partial):
            return named([thing.func, *thing.args])
        if isinstance(thing, dict | list | tuple):
            return [
                path
                for part in (thing.values() if isinstance(thing, dict) else thing)
                for path in named(part)
            ]
        return named(vars(thing)) if is_dataclass(thing) else []

    paths = named(table.DOMAINS)
    assert len(paths) > 100
    assert [path for path in paths if not callable(pkgutil.resolve_name(path))] == []


def test_no_name_is_taken_twice():
    for names in (
        [name for domain in CHECKER_DOMAINS for name in domain.RULES] + ["assume", "cite", "end"],
        [name for domain in CHECKER_DOMAINS for name in domain.STATEMENTS],
        [query.name for domain in table.DOMAINS for query in domain.queries],
        [tactic.name for domain in table.DOMAINS for tactic in domain.tactics],
    ):
        assert [name for name, count in Counter(names).items() if count > 1] == []


def test_the_checker_can_state_every_query():
    assert all(callable(statement_of(query)) for query in table.QUERIES)


@pytest.mark.parametrize(
    ("name", "listed"), [("VALUES", display.REPORTED_BY), ("DRAWINGS", display.DRAWN_BY)]
)
def test_every_display_is_listed(name, listed):
    modules = [module.name for module in pkgutil.iter_modules(display.__path__)]
    tables = {
        module: getattr(importlib.import_module(f"{display.__name__}.{module}"), name, {})
        for module in modules
    }
    assert {query: module for module, queries in tables.items() for query in queries} == listed


def test_every_rule_gives_its_reason_and_is_documented():
    pages = "".join(page.read_text() for page in (ROOT / "docs/rules").glob("*.md"))
    rules = {name: rule for domain in CHECKER_DOMAINS for name, rule in domain.RULES.items()}
    assert [name for name, rule in rules.items() if not rule.__doc__] == []
    assert [name for name in rules if f'"{name}"' not in pages and f"`{name}" not in pages] == []


def test_the_checker_uses_the_standard_library_alone_and_no_floats():
    for path in (ROOT / "relcert/certificates/checker").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text())):
            imported = [alias.name for alias in node.names] if isinstance(node, ast.Import) else []
            imported += [node.module] if isinstance(node, ast.ImportFrom) and not node.level else []
            assert {name.partition(".")[0] for name in imported} <= sys.stdlib_module_names - {
                "pickle",
                "cmath",
            }
            assert not (isinstance(node, ast.Constant) and isinstance(node.value, float | complex)), path
            assert not (isinstance(node, ast.Name) and node.id in ("float", "complex", "eval", "exec")), path


def test_every_public_name_is_there():
    assert [getattr(relcert, name).__name__ for name in relcert.__all__] == relcert.__all__


def test_the_line_counts_in_the_docs_are_current():
    folder = ROOT / "relcert/certificates/checker"
    stated = dict(re.findall(r"(?m)^\| `?(\w+)`? \| ([\d,]+) \|", (ROOT / "docs/trust.md").read_text()))
    parts = {"frame": folder, **{domain: folder / domain for domain in DOMAINS}}
    counted = {
        name: sum(p.read_text().count("\n") for p in part.glob("*.py")) for name, part in parts.items()
    }
    assert stated == {name: f"{count:,}" for name, count in counted.items()}
