"""Expected values are what a person who typed the text would mean."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from riskcore import rounding
from riskcore.ingest.values.typed import Kind, read_typed, written
from riskcore.wording import figure


@pytest.mark.parametrize(
    ("text", "kind", "number"),
    [
        ("0,75", Kind.NUMBER, 0.75),
        (" 0.75 ", Kind.NUMBER, 0.75),
        ("0,005", Kind.COUNT, 0.005),
        ("5e-2", Kind.NUMBER, 0.05),
        ("1,5E-7", Kind.NUMBER, 1.5e-7),
        ("1.20 × 10⁻⁶", Kind.NUMBER, 1.2e-6),
        ("10⁶", Kind.NUMBER, 1e6),
        ("3*10^-4", Kind.NUMBER, 3e-4),
        ("−3", Kind.NUMBER, -3),
        ("800\u202f000", Kind.NUMBER, 800_000),
        ("1'250.5", Kind.NUMBER, 1250.5),
        ("1.250,5", Kind.NUMBER, 1250.5),
        ("1,250,000", Kind.NUMBER, 1_250_000),
        ("800,000", Kind.COUNT, 800_000),
        ("800.000", Kind.COUNT, 800_000),
        ("1.234", Kind.WHOLE, 1234),
        ("12.500", Kind.MONEY, 12_500),
        ("7%", Kind.SHARE, 0.07),
        ("0,1 %", Kind.SHARE, 0.001),
        ("1,000", Kind.SHARE, 1),
        ("99,945%", Kind.PER_CENT, 99.945),
        ("90", Kind.PER_CENT, 90),
    ],
)
def test_an_entry_with_one_meaning_is_read(text, kind, number):
    assert read_typed(text, kind) == number


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        ("1,250", Kind.NUMBER, "could mean two things. Write 1250 or 1.25."),
        ("8.125", Kind.MONEY, "could mean two things. Write 8125 or 8.1250."),
        ("5%", Kind.NUMBER, "is a share, and this is not one"),
        ("2,5", Kind.WHOLE, "is not a whole number"),
        *(
            (text, Kind.SHARE, "is not a number")
            for text in ("", "%", "nan", "inf", "1e999", "1,2,3", "0.1.", "1 2", "1_000", "5 m", "2²", "1/2")
        ),
    ],
)
def test_an_entry_with_two_meanings_or_none_is_refused(text, kind, message):
    with pytest.raises(ValueError, match=message):
        read_typed(text, kind)


@given(
    st.floats(allow_nan=False, allow_infinity=False) | st.integers(0, 10**6).map(lambda n: n / 1000),
    st.sampled_from([kind for kind in Kind if kind is not Kind.WHOLE]),
)
def test_what_a_field_shows_reads_back_with_a_point_or_a_comma(number, kind):
    assert read_typed(written(number), kind) == number == read_typed(written(number).replace(".", ","), kind)


@given(st.floats(1e-30, 1e30))
def test_a_printed_limit_reads_back_on_its_safe_side(limit):
    low, high = (read_typed(figure(way(limit)), Kind.COUNT) for way in (rounding.down, rounding.up))
    assert 0.99 * limit <= low <= float(f"{limit:.15g}") <= high <= 1.01 * limit
