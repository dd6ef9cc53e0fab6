"""A strike log: a row a strike."""

import pandas as pd

from riskcore.dataset.dataset import UNKNOWN_AERODROME
from riskcore.ingest.joining.classification import Glossary
from riskcore.ingest.layouts.aerodromes import aerodrome_column, names_beside_codes
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.layouts.timing import when
from riskcore.ingest.mapping import ImportMapping, OpenQuestion
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.sheets.sheet import quoted
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import constant, distinct, each, recoded
from riskcore.ingest.values.words import is_missing
from riskcore.wording import counted, listing

_NO_ID = ["NA", "N/A", "n/a", "nan", "NaN", "NULL", "null", "None", "-", "–", "—", "?", "0"]


def read_strike_log(table: Table, mapping: ImportMapping) -> RawTables:
    if "aerodrome" not in table and mapping.aerodrome is None:
        fault = (
            "the strike log has no aerodrome column. Name its aerodrome on "
            "the Data page, or with --aerodrome."
        )
        raise OpenQuestion(table.sheet.error(fault, table.layout.header_row), "aerodrome")
    month, date = when(table, mapping.date_order)
    table.set_aside((month == "").to_numpy(), "no date")
    index = table.cells.index
    month, date = month.reindex(index), date.reindex(index)
    _refuse_tallies(table, date)
    _check_words(table, Glossary(mapping))
    if "aerodrome" in table:
        aerodrome = recoded(aerodrome_column(table), lambda name: name or UNKNOWN_AERODROME)
    else:
        aerodrome = constant(mapping.aerodrome or "", index)
        table.notes.append(
            f"There is no aerodrome column, so every strike is put at {mapping.aerodrome}, as chosen."
        )
    ids = _ids(table)
    if repeats := table.repeats((ids == "").to_numpy()):
        table.notes.append(
            f"{counted(repeats, 'row')} with no record id {'is' if repeats == 1 else 'are'} identical to "
            "another. They may be separate strikes, so all are kept."
        )
    damage, flag = ("damage", "damaged") if "damage" in table else ("damaged", "")
    records = pd.DataFrame(
        {
            "month": month,
            "aerodrome": aerodrome,
            "id": ids,
            "date": date,
            "stated_severity": _text(table, "severity"),
            "damage": _text(table, damage),
            "damage_flag": _text(table, flag),
            **{field: _text(table, field) for field in ("effect", "species", "phase")},
            "operator": _text(table, "operator" if "operator" in table else "operator_code"),
            "category": constant("BIRD", index),
            "killed": _killed(table),
            "source": constant(table.sheet.place, index),
            "row": index + 1,
        },
        copy=False,
    )
    return RawTables(records=typed("records", records), aerodromes=names_beside_codes(table))


def _ids(table: Table) -> pd.Series:
    if "id" not in table:
        return pd.Series("", table.cells.index, "str")
    ids = table["id"]
    if ids.str.endswith(".0").any():  # as a spreadsheet may write a number
        ids = ids.str.removesuffix(".0")
    return ids.mask(ids.isin(_NO_ID), "")


def _text(table: Table, field: str) -> pd.Series:
    return recoded(table[field], lambda text: "" if is_missing(text) else text)


def _killed(table: Table) -> pd.Series:
    """A number of people, or yes or no."""
    if "killed" in table:
        answers = {"minor": "1", "none": "0", "unknown": ""}
        table.cells["killed"] = recoded(
            table["killed"], lambda text: answers.get(terms.damage_of(text) or "", text)
        )
    return pd.Series(table.whole_numbers("killed") > 0, table.cells.index)


def _refuse_tallies(table: Table, date: pd.Series) -> None:
    """A row that stands for several strikes, or for a month's traffic, must not count as one strike."""
    several = each(table["strikes"], lambda text: text.isdecimal() and text != "1", bool)
    if several.any() and len(distinct(table["strikes"])) < max(3, len(several)):
        fault = (
            "is not 1, but a strike log has a row a strike. Give counts "
            'instead, or map the column to "ignore".'
        )
        raise OpenQuestion(table.error(several, "strikes", fault), "columns")
    undescribed = table.cells.columns.isin(
        ["date", "month", "year", "day", "aerodrome", "aerodrome_name"]
    ).all()
    unused = [
        text
        for column, text in enumerate(table.layout.header)
        if text and column not in table.layout.fields.values()
    ]
    days = distinct(date)
    if undescribed and unused and len(days) > 1 and all(day[8:] in ("", "01") for day in days):
        fault = (
            "every date is a whole month, so this is no strike log. Map "
            f"{quoted(unused[0])} to what it counts."
        )
        raise OpenQuestion(table.sheet.error(fault, table.layout.header_row), "columns")


def _check_words(table: Table, glossary: Glossary) -> None:
    unknown = each(
        table["severity"], lambda text: not is_missing(text) and glossary.severity(text) is None, bool
    )
    if unknown.any():
        fault = (
            "is not a severity. Write strike, incident, serious incident, accident or catastrophe, "
            "or map the word: on the Data page, or under [severity_words] in a --mapping file."
        )
        raise OpenQuestion(table.error(unknown, "severity", fault), "severity_words")
    if any(text.isdecimal() for text in distinct(table["severity"])):
        table.notes.append("Severity numbers were read as in the paper, from 1 (strike) to 5 (catastrophe).")
    strange = {
        "damage": [
            text
            for field in ("damage", "damaged")
            for text in distinct(table[field])
            if not glossary.damage(text)
        ],
        "effect": [text for text in distinct(table["effect"]) if None in glossary.effects(text)],
    }
    for what, texts in strange.items():
        if texts:
            table.notes.append(
                f"Words for {what} that are not understood: {listing(quoted(text, 30) for text in texts)}. "
                f"Those records are listed for a person to classify; or map the words under {what}_words."
            )
    if not any(field in table for field in ("severity", "damage", "damaged", "effect")):
        table.notes.append(
            "There is no column for severity, damage or effect, so every record counts as a strike only."
        )
