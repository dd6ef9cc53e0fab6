"""Which encoding a text file is in: by its mark, as sound UTF-8, as the user says, or by its words."""

import codecs
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import filterfalse, islice

from riskcore.errors import RiskcoreError
from riskcore.ingest.sheets.code_pages import page_name, possible_pages
from riskcore.wording import listing

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# No page uses a byte below "@" within a character, so those always part words.
_WORD_BREAKS = bytes.maketrans(bytes(range(64)), b" " * 64)
_ENOUGH_WORDS = 500
_ENOUGH_LINES = 2_000
_NAMES_SHOWN = 3


class UnsureEncoding(RiskcoreError):
    """`spellings` has some of the file's names as each possible code page spells them, likeliest first."""

    def __init__(self, place: str, spellings: dict[str, list[str]]) -> None:
        self.place, self.spellings = place, spellings
        choices = "; ".join(
            f"{page} ({page_name(page)}) gives {listing(names)}" for page, names in spellings.items()
        )
        super().__init__(
            f"{place}: the file does not say which encoding it is in. {choices}. Choose the one that "
            "spells the names right, with --encoding, or save the file as CSV UTF-8."
        )


def checked(encoding: str) -> str:
    """Python's own name for a text encoding."""
    try:
        "a".encode(encoding).decode(encoding, "replace")
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise RiskcoreError(
            f'"{encoding}" is not an encoding. Give one such as utf-8, cp1250, cp1254, shift_jis or gbk.'
        ) from None


def keeps_ascii(encoding: str) -> bool:
    """Whether a delimiter's or a line break's byte always means just that."""
    return encoding.startswith(("utf-8", "cp125", "iso8859", "koi8", "mac-", "cp8"))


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
        self._words: dict[bytes, None] = {}

    def add(self, lines: bytes) -> None:
        text = lines.decode(errors="replace")
        replaced = text.count("\ufffd") - lines.count("\ufffd".encode())
        self._broken += replaced
        self._sound += len(text) - len(text.encode("ascii", errors="ignore")) - replaced
        if replaced and len(self._words) < _ENOUGH_WORDS:
            telling = islice(filterfalse(bytes.isascii, lines.splitlines()), _ENOUGH_LINES)
            words = b" ".join(telling).translate(_WORD_BREAKS).split()
            self._words |= dict.fromkeys(filterfalse(bytes.isascii, words))

    def possible(self, stated: str | None = None) -> list[str]:
        """Likeliest first. Sound UTF-8 overrules `stated`, which may be meant for another file."""
        # East Asian bytes often form a letter of UTF-8 by chance, but seldom a whole word.
        whole_word = any("\ufffd" not in word.decode(errors="replace") for word in self._words)
        if self._broken * (1 if whole_word else 3) <= self._sound:
            return [stated if stated and not self._sound else "utf-8"]
        if stated:
            return [stated]
        return possible_pages([word[:200] for word in islice(self._words, _ENOUGH_WORDS)])


def refuse_doubt(place: str, cells: Iterable[str], pages: Sequence[str]) -> None:
    """Ask if `cells`, as read in the first of `pages`, would differ in another."""
    saved = [cell.encode(pages[0], "replace") for cell in dict.fromkeys(filterfalse(str.isascii, cells))]
    readings = {tuple(cell.decode(page, "replace") for cell in saved): page for page in reversed(pages)}
    if len(readings) > 1:
        differing = (spelt for spelt in zip(*readings, strict=True) if len(set(spelt)) > 1)
        shown = sorted(differing, key=lambda spelt: -len(set(spelt)))[:_NAMES_SHOWN]
        names = dict(zip(readings.values(), zip(*shown, strict=True), strict=True))
        spellings = {page: [name.strip()[:40] for name in names[page]] for page in pages if page in names}
        whole = {page: spelt for page, spelt in spellings.items() if "\ufffd" not in "".join(spelt)}
        raise UnsureEncoding(place, whole or spellings)


def decode(content: bytes) -> str:
    """A small file's text."""
    evidence = EncodingEvidence()
    evidence.add(content)
    return content.decode(marked_encoding(content) or evidence.possible()[0], "replace").lstrip("\ufeff")
