"""Numbers as people write them: decimal commas, thousands separators, per-cent signs."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

_SPACED_THOUSANDS = re.compile(r"(?<=\d)[ '’](?=\d{3}(?!\d))")
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d{1,3})?", re.ASCII)
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}(\{mark}\d{{2,3}})*\{mark}\d{{3}}(\{decimal}\d*)?")
    for mark, decimal in (",.", ".,")
}
_OTHER_MARK = {",": ".", ".": ","}


def to_decimal(text: str) -> float | None:
    """A number too small to have thousands, such as a probability or a latitude: 0.42, 0,42 or 42%."""
    text = _tidy(text).replace(",", ".")
    number = text.removesuffix("%").rstrip()
    return float(number) / (100 if text.endswith("%") else 1) if _PLAIN.fullmatch(number) else None


def readings(text: str) -> tuple[float, ...]:
    """What `text` can mean on its own: nothing, one number, or for 1,234 the decimal and the thousands."""
    value = _tidy(text)
    if either := _EITHER_WAY.fullmatch(value):
        return float(value.replace(",", ".")), float(value.replace(either[1], ""))
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(value):
            value = value.replace(mark, "")
    return (float(value),) if _PLAIN.fullmatch(value := value.replace(",", ".")) else ()


@dataclass(frozen=True)
class WholeNumberStyle:
    """What a lone separator before three digits, as in 1,234 or 1.234, means in one column."""

    thousands_marks: frozenset[str]
    decimal_marks: frozenset[str]

    @classmethod
    def settle(cls, texts: Iterable[str], decimal_comma: bool, large: bool) -> "WholeNumberStyle":
        """Learn the style from a column. `large` says that its values often run to thousands."""
        values = [text if text.isdigit() else _tidy(text) for text in texts]
        ungrouped_thousands = any(len(value) > 3 and value.isdigit() for value in values)
        values = [value for value in values if not value.isdigit()]
        open_cases = [value for value in values if _EITHER_WAY.fullmatch(value)]
        clear = [value for value in values if not _EITHER_WAY.fullmatch(value)]
        decimal = {mark for value in clear if (mark := _decimal_mark(value))}
        grouping = {mark for value in clear for mark in ",." if _GROUPED[mark].fullmatch(value)}
        customary = "." if decimal_comma else ","
        for mark in ",.":
            marked = [value for value in open_cases if mark in value]
            # As decimals these would be fractions, which counts never are.
            only_reading = any(not value.endswith("000") for value in marked) and not ungrouped_thousands
            if (large and (mark == customary or only_reading)) or (mark == customary == ","):
                grouping.add(mark)
        return cls(frozenset(grouping - decimal), frozenset(decimal))

    def read(self, text: str) -> float:
        """The number in `text`. Raises `ValueError` with the fault and its remedy."""
        if text.isascii() and text.isdigit():
            return float(text)
        value = _tidy(text)
        if either := _EITHER_WAY.fullmatch(value):
            mark = either[1]
            if mark in self.thousands_marks:
                return float(value.replace(mark, ""))
            if mark not in self.decimal_marks:
                raise ValueError("could be a decimal or thousands. Write a whole number with no separator.")
        else:
            for mark, grouped in _GROUPED.items():
                if grouped.fullmatch(value):
                    value = value.replace(mark, "")
        if not _PLAIN.fullmatch(value := value.replace(",", ".")):
            raise ValueError("is not a number. Write a whole number, or leave the cell empty.")
        return float(value)


def _decimal_mark(value: str) -> str | None:
    for mark, grouped in _GROUPED.items():
        if grouped.fullmatch(value):
            return _OTHER_MARK[mark] if _OTHER_MARK[mark] in value else None
    return next((mark for mark in ",." if mark in value and _PLAIN.fullmatch(value.replace(",", "."))), None)


def _tidy(text: str) -> str:
    plain = unicodedata.normalize("NFKC", text).strip().lstrip("'").replace("−", "-")
    return _SPACED_THOUSANDS.sub("", plain)
