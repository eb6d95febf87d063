"""What the tests share: proving a text, taking certificates apart, and running the command."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import relcert
from relcert.certificates.checker import Limits, Rejected, verify

ROOT = Path(__file__).parent.parent


def prove(text, **options):
    """The results of a spec by name. Every proof has been through the checker."""
    return {result.name: result for result in relcert.loads(text).prove(**options)}


def values(text, **options):
    """The values of a spec whose claims must all be proved."""
    results = prove(text, **options)
    assert {name: (r.status, r.reason) for name, r in results.items() if r.status != "proved"} == {}
    return {name: result.value for name, result in results.items()}


def finished(search):
    """What a search returns, run to its end."""
    try:
        while True:
            next(search)
    except StopIteration as stop:
        return stop.value


def certificate(text, name=None, **options):
    """The records of a claim's certificate, the last claim's by default. records[n - 1] is record n."""
    with tempfile.TemporaryDirectory() as folder:
        results = prove(text, directory=folder, **options)
        result = results[name] if name else list(results.values())[-1]
        assert result.certificate, result.reason
        return [json.loads(line) for line in result.certificate.read_text().splitlines()]


def header(question, value, claim=None, assumes=()):
    return {
        "relcert": 1,
        "name": "c",
        "question": question,
        "claim": claim,
        "value": value,
        "assumes": [*assumes],
    }


def verdict(records, cited=None, **limits):
    return verify(map(json.dumps, records), (cited or {}).__getitem__, Limits(**limits))


def assert_rejected(records, reason, cited=None, **limits):
    """The reason is part of the message, so that a forgery is known to fail at the check that it targets."""
    with pytest.raises(Rejected, match=re.escape(reason)):
        verdict(records, cited, **limits)


def input_error(text):
    with pytest.raises(relcert.InputError) as caught:
        relcert.loads(text)
    return caught.value


def start(*arguments, cwd=None):
    """The command, in a process group of its own."""
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "GITHUB_ACTIONS": "false"}
    command = [sys.executable, "-m", "relcert", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    # A suite that is started in the background ignores interrupts, and its children would inherit that.
    if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.Popen(command, cwd=cwd, env=environment, text=True, start_new_session=True, **pipes)


def run(*arguments, cwd=None):
    process = start(*arguments, cwd=cwd)
    stdout, stderr = process.communicate()
    return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)
