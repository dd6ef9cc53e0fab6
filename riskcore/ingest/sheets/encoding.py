"""Bytes to text: a byte-order mark, then UTF-8, then one of a short list of code pages.

General charset guessers take short Western files for Big5 or Thai, so none is used.
"""

import codecs
import re
from collections import Counter

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Bytes that are letters in Windows-1251.
_CYRILLIC = rb"[\xc0-\xff\xa5\xa8\xaa\xaf\xb2\xb3\xb4\xb8\xba\xbf]"
_CYRILLIC_RUN = re.compile(_CYRILLIC + rb"{3,}")
_BESIDE_LATIN = re.compile(rb"[A-Za-z]" + _CYRILLIC + rb"|" + _CYRILLIC + rb"[A-Za-z]")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that the start of a file gives away, by a mark or by UTF-16's pattern of bytes."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    sample = head[:4096]
    if b"\0" in sample:
        for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
            tally = Counter(high_bytes)
            if tally[0] + tally[4] > 0.8 * len(high_bytes):  # Latin or Cyrillic
                return encoding
    return None


class EncodingEvidence:
    """What the lines of a file without a mark show. A few broken bytes do not outweigh sound UTF-8."""

    def __init__(self) -> None:
        self._broken = self._sound = 0
        self._sample = b""

    def add(self, lines: bytes) -> None:
        text = lines.decode(errors="replace")
        replaced = text.count("\ufffd") - lines.count("\ufffd".encode())
        self._broken += replaced
        self._sound += len(text) - len(text.encode("ascii", errors="ignore")) - replaced
        if replaced and not self._sample:
            self._sample = lines

    def likeliest(self) -> str:
        return code_page(self._sample) if self._broken > self._sound else "utf-8"


def code_page(sample: bytes) -> str:
    """Windows-1251 where high bytes form whole words; Windows-1252 where they accent Latin ones."""
    cyrillic = sum(len(run) for run in _CYRILLIC_RUN.findall(sample))
    return "cp1251" if cyrillic > len(_BESIDE_LATIN.findall(sample)) else "cp1252"


def decode(content: bytes) -> str:
    """A small file's text."""
    marked = marked_encoding(content)
    if marked:
        return content.decode(marked, errors="replace").lstrip("\ufeff")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        return content.decode(code_page(content), errors="replace")
