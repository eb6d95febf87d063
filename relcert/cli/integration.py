"""Results in the forms that CI services read."""

from collections.abc import Sequence
from itertools import groupby
from xml.etree import ElementTree

from relcert.api.results import Result
from relcert.errors import InputError, InputWarning


def junit_xml(results: Sequence[Result]) -> bytes:
    """A suite for each spec and a case for each claim."""

    def totals(some: Sequence[Result]) -> dict[str, str]:
        return {"tests": str(len(some)), "failures": str(sum(result.status != "proved" for result in some))}

    root = ElementTree.Element("testsuites", name="relcert", attrib=totals(results))
    for file, group in groupby(results, lambda result: result.file or ""):
        cases = list(group)
        suite = ElementTree.SubElement(root, "testsuite", name=_printable(file), attrib=totals(cases))
        for result in cases:
            place = {"classname": _printable(file), "file": _printable(file), "line": str(result.line)}
            case = ElementTree.SubElement(suite, "testcase", name=result.name, attrib=place)
            if result.status != "proved":
                ElementTree.SubElement(
                    case, "failure", type=result.status, message=_printable(result.summary)
                )
            if result.assumes:
                ElementTree.SubElement(case, "system-out").text = f"assuming {', '.join(result.assumes)}"
    ElementTree.indent(root)
    xml: bytes = ElementTree.tostring(root, "utf-8", xml_declaration=True)
    return xml


def _printable(text: str) -> str:
    """XML has no way to write most control characters."""
    return "".join(character if character.isprintable() else "?" for character in text)


def annotation(result: Result) -> str:
    return _workflow_command(
        "error", result.summary, file=result.file, line=result.line, title=f"{result.name} is {result.status}"
    )


def input_annotations(faults: Sequence[InputError | InputWarning]) -> str:
    lines = []
    for fault in faults:
        kind, span = "error" if isinstance(fault, InputError) else "warning", fault.span
        place = {"file": span.file, "line": span.line, "col": span.column} if span else {"title": "relcert"}
        lines.append(_workflow_command(kind, fault.message, **place))
    return "\n".join(lines)


def _workflow_command(kind: str, message: str, **properties: object) -> str:
    def escaped(text: object, special: str = "%\r\n") -> str:
        return "".join(f"%{ord(c):02X}" if c in special else c for c in str(text))

    listed = ",".join(key + "=" + escaped(value, "%\r\n:,") for key, value in properties.items())
    return f"::{kind} {listed}::{escaped(message)}"
