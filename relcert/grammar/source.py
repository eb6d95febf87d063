"""Text as people really save it, made plain. Every reader of users' files starts here."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import BinaryIO

from relcert.errors import InputError, Span

from .limits import FILE_BYTES

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

_PASTED = str.maketrans(
    {
        **dict.fromkeys("\t\f\v\u00a0\u1680\u202f\u205f\u3000", " "),
        **dict.fromkeys(map(chr, range(0x2000, 0x200B)), " "),
        **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad\x1a", ""),
        **dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-"),
        **dict.fromkeys("\r\x85\u2028\u2029", "\n"),
        **dict.fromkeys("\u201c\u201d\u201e", '"'),
        **dict.fromkeys("\u2019\u2032", "'"),
        **dict.fromkeys("\u00b7\u22c5\u00d7\u2217", "*"),
        **dict.fromkeys("\u27e8\u3008", "<"),
        **dict.fromkeys("\u27e9\u3009", ">"),
        "\u2260": "!=",
        "\u2264": "<=",
        "\u2265": ">=",
    }
)
_SUPERSCRIPTS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def read_text(path: Path, comment: str = "#") -> str:
    """The file's text, tidied. Bytes that are not UTF-8 are let pass only after the `comment` mark."""
    try:
        with path.open("rb") as file:
            return read_stream(file, str(path), comment)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


def read_stream(stream: BinaryIO, file: str, comment: str = "#") -> str:
    data = stream.read(FILE_BYTES + 1)
    if len(data) > FILE_BYTES:
        raise InputError(f"{file} is larger than the limit of {FILE_BYTES:,} bytes")
    text = tidy(data.decode(_encoding(data), errors="replace"))
    for match in re.finditer("(?m)^[^\ufffd\n]*\ufffd", text):
        if comment not in match.group():
            span = Span(file, text, match.end() - 1, match.end())
            raise InputError("this is not UTF-8 or UTF-16 text", span, "save the file as UTF-8")
    return text


def looks_like(path: Path, pattern: re.Pattern[str]) -> bool:
    """Whether the pattern occurs in the file, which may be of any kind."""
    try:
        with path.open("rb") as file:
            data = file.read(FILE_BYTES)
    except OSError:
        return False
    return pattern.search(tidy(data.decode(_encoding(data), errors="replace"))) is not None


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # UTF-16 without a mark shows itself by the zero byte in each ASCII character.
    start = data[:200]
    if start[1::2].count(0) > len(start) // 4:
        return "utf-16-le"
    return "utf-16-be" if start[::2].count(0) > len(start) // 4 else "utf-8"


def tidy(text: str) -> str:
    """One kind of line end, space, minus sign and quote."""
    text = unicodedata.normalize("NFC", re.sub("\r+\n", "\n", text)).translate(_PASTED)
    return _SUPERSCRIPTS.sub(lambda raised: "^" + raised.group().translate(_LOWERED), text)
