"""Removes each check of the checker in turn, and lists those whose removal fails no test.

    python -m tools.mutate_checker [DOMAIN...]

A check is a statement that calls `require...`, `enforce` or a validator of `shapes`, or that raises Rejected.
One run of the forgery tests notes which tests each check refuses; each mutant then faces only those.
"""

import ast
import gc
import inspect
import os
import resource
import signal
import sys
import time
from collections import defaultdict
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol

from relcert.certificates import checker

ROOT = Path(__file__).parent.parent
CHECKER = Path(checker.__file__).parent
VALIDATORS = ("integer", "integers", "sequence", "fields", "label", "name", "truth", "enforce")
# A mutant that lacks a limit may run away, which counts as failing its test.
SPARE_SECONDS = 3
MUTANT_BYTES = 6_000_000_000


def is_check(node):
    if isinstance(node, ast.Raise):
        return isinstance(node.exc, ast.Call) and ast.unparse(node.exc.func) == "Rejected"
    if not isinstance(node, ast.Expr) or not isinstance(node.value, ast.Call):
        return False
    called = ast.unparse(node.value.func).rpartition(".")[2]
    return called.startswith("require") or called in VALIDATORS


def checks_in(path):
    return [node for node in ast.walk(ast.parse(path.read_text())) if is_check(node)]


def code_objects(code):
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from code_objects(constant)


def remove(path, check):
    """Gives the module's loaded functions the code that they would have without the check."""

    class Remover(ast.NodeTransformer):
        def visit(self, node):
            if is_check(node) and node.lineno == check.lineno:
                return ast.copy_location(ast.Pass(), node)
            return self.generic_visit(node)

    mutant = compile(Remover().visit(ast.parse(path.read_text())), str(path), "exec")
    codes = {(code.co_qualname, code.co_firstlineno): code for code in code_objects(mutant)}
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__code__.co_filename == str(path):
            code = codes.get((function.__code__.co_qualname, function.__code__.co_firstlineno))
            if code is not None and code.co_freevars == function.__code__.co_freevars:
                function.__code__ = code


def passes(test):
    return not any(report.failed for report in runtestprotocol(test, log=False, nextitem=None))


def survives(path, check, tests):
    if (child := os.fork()) == 0:
        resource.setrlimit(resource.RLIMIT_AS, (MUTANT_BYTES, MUTANT_BYTES))
        signal.setitimer(signal.ITIMER_PROF, SPARE_SECONDS + 2 * sum(tests.values()))
        remove(path, check)
        os._exit(0 if all(map(passes, tests)) else 1)
    return os.waitpid(child, 0)[1] == 0


class Mutator:
    def __init__(self, paths):
        self.paths = paths
        self.refused_by = defaultdict(dict)  # (file, line) -> the tests in which a rejection arose there
        self.survivors = []

    def pytest_runtestloop(self, session):
        def note(rejection, *_):
            frame = inspect.currentframe()
            while frame := frame.f_back:
                self.refused_by[frame.f_code.co_filename, frame.f_lineno][test] = None

        checker.Rejected.__init__, seconds = note, {}
        for test in session.items:
            start = time.process_time()
            if not passes(test):
                sys.exit(f"{test.nodeid} fails as it is")
            seconds[test] = time.process_time() - start
        del checker.Rejected.__init__
        checks = [(path, check) for path in self.paths for check in checks_in(path)]
        for path, check in checks:
            lines = range(check.lineno, check.end_lineno + 1)
            tests = {test: seconds[test] for line in lines for test in self.refused_by[str(path), line]}
            if not tests or survives(path, check, tests):
                self.survivors.append(check)
                print(f"{path.relative_to(ROOT)}:{check.lineno}: {ast.unparse(check)[:100]}", flush=True)
        print(
            f"{len(checks) - len(self.survivors)} of {len(checks)} checks fail a test when they are removed"
        )
        return True


def main(domains):
    paths = [path for path in sorted(CHECKER.rglob("*.py")) if not domains or path.parent.name in domains]
    folders = [ROOT / "tests" / domain for domain in domains] or [ROOT / "tests"]
    tests = [str(path) for folder in folders for path in sorted(folder.rglob("test_*_rules.py"))]
    mutator = Mutator(paths)
    code = pytest.main([*tests, "-s", "-p", "no:terminal"], plugins=[mutator])
    return int(bool(code or mutator.survivors))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
