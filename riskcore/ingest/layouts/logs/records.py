"""A log's rows as records."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.dataset import UNKNOWN_AERODROME
from riskcore.ingest.joining.classification import SERIOUS_INJURY
from riskcore.ingest.layouts.aerodromes import aerodrome_column, named, names_beside_codes
from riskcore.ingest.layouts.columns import MORE
from riskcore.ingest.layouts.head import aerodromes_in_titles
from riskcore.ingest.layouts.logs import details, own_words, unread_harm
from riskcore.ingest.layouts.logs.categories import categories, take_classes_for_severity
from riskcore.ingest.layouts.logs.category_table import CategoryTable
from riskcore.ingest.layouts.logs.event_scores import event_scores
from riskcore.ingest.layouts.logs.grouped import an_event_a_row, keep_rows_with_events
from riskcore.ingest.layouts.table import Mask, Table
from riskcore.ingest.layouts.timing import when
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import ask
from riskcore.ingest.raw_tables import RawTables, typed
from riskcore.ingest.values import terms
from riskcore.ingest.values.categoricals import categorical, constant, distinct, each, recoded
from riskcore.wording import counted


def read_log(table: Table, mapping: ImportMapping, linked: Sequence[CategoryTable] = ()) -> RawTables:
    month, date = when(table, mapping.date_order)
    table.set_aside((month == "").to_numpy(), "no date")
    keep_rows_with_events(table)
    index = table.cells.index
    month, date = month.reindex(index), date.reindex(index)
    _refuse_tallies(table)
    take_classes_for_severity(table)
    own_words.translate(table, mapping)
    ids = table.keys("id")
    if repeats := table.repeats((ids == "").to_numpy()):
        table.notes.append(
            f"{counted(repeats, 'row')} with no record id {'is' if repeats == 1 else 'are'} identical to "
            "another. They may be separate strikes, so all are kept."
        )
    _gather_damaged_parts(table)
    injured = details.seriously_injured(table)
    damage, flag = ("damage", "damaged") if "damage" in table else ("damaged", "")
    records = {
        "month": month,
        "aerodrome": _aerodromes(table, mapping),
        "id": ids,
        "date": date,
        "category": categories(table, mapping, date, linked),
        "stated_severity": _stated_severity(table, injured),
        "damage": table.text(damage),
        "damage_flag": table.text(flag),
        **{name: table.text(name) for name in ("effect", "species", "phase", "operator_code", "narrative")},
        "operator": table.text("operator" if "operator" in table else "operator_code"),
        **details.harm_to_people(table),
        **details.of_the_strike(table, mapping),
        **event_scores(table),
        "source": constant(table.sheet.place, index),
        "row": index + 1,
    }
    own_words.check(table, mapping)
    unread_harm.ask_about_it(table, mapping, np.asarray(records["killed"]), injured)
    rows = an_event_a_row(table, pd.DataFrame(records, copy=False))
    return RawTables(records=typed("records", rows), aerodromes=names_beside_codes(table))


def _stated_severity(table: Table, injured: Mask) -> pd.Series:
    stated = table.text("severity")
    words = [*stated.cat.categories]
    if not injured.any():
        return stated
    marked = [f"{word}{SERIOUS_INJURY}" if word else word for word in words]
    return categorical([*words, *marked], stated.cat.codes + len(words) * injured, stated.index)


def _gather_damaged_parts(table: Table) -> None:
    names = [name for name in ("damaged", *MORE["damaged"]) if name in table]
    if len(names) > 1:
        ranks = {"unknown": 0, "none": 1}
        worst = np.max(
            [each(table[name], lambda text: ranks.get(terms.damage_of(text) or "", 2)) for name in names], 0
        )
        table.cells["damaged"] = categorical(["", "no", "yes"], worst.astype(np.int8), table.cells.index)


def _aerodromes(table: Table, mapping: ImportMapping) -> pd.Series:
    if "aerodrome" in table:
        places = aerodrome_column(table)
    elif mapping.aerodrome is None and "origin" in table:
        places = _by_phase(table)
    else:
        places = constant(_the_aerodrome(table, mapping), table.cells.index)
    return recoded(places, lambda name: name or UNKNOWN_AERODROME)


def _by_phase(table: Table) -> pd.Series:
    stage = recoded(table["phase"], terms.stage_of)
    origin, destination = (named(table[end]).astype("str") for end in ("origin", "destination"))
    places = origin.where(stage == "take-off", destination.where(stage == "landing", ""))
    table.notes.append(
        "There is no aerodrome column, so an event in take-off or climb is put at the origin, one in descent "
        "or landing at the destination, and any other at an unknown aerodrome."
    )
    return categorical(places, np.arange(len(places)), places.index)


def _the_aerodrome(table: Table, mapping: ImportMapping) -> str:
    """That of a log which names none in its rows."""
    sheet = table.sheet
    codes = aerodromes_in_titles(sheet, table.layout.header_row)
    if mapping.aerodrome is not None:
        chosen, why = mapping.aerodrome, "as chosen"
    elif codes == [sheet.title] and len(sheet.title) == 4:
        chosen, why = sheet.title, "as the sheet's name says"
    elif "events" in table and not codes:
        chosen, why = NETWORK, "as in any table of counts"
    else:
        fault = "the log has no aerodrome column. Name its aerodrome on the Data page, or with --aerodrome."
        fault += (
            ' That puts every row there: if they are from several, map or add the column, or name "Unknown".'
        )
        proposed = codes[0] if len(codes) == 1 else None
        raise ask(sheet.error(fault, table.layout.header_row), "aerodrome_of", sheet.title, proposed=proposed)
    table.notes.append(f"There is no aerodrome column, so every strike is put at {chosen}, {why}.")
    return chosen


def _refuse_tallies(table: Table) -> None:
    """A row that stands for several strikes must not count as one."""
    several = each(table["strikes"], lambda text: text.isdecimal() and text != "1", bool)
    numbers = [int(text) for text in table["strikes"][several].astype("str") if len(text) < 19]
    # A column that numbers the strikes only ever runs one way.
    numbering = len(several) > 2 and len(distinct(table["strikes"])) == len(several)
    numbering &= len(several) > 12 or numbers in (sorted(numbers), sorted(numbers, reverse=True))
    if several.any() and not numbering:
        fault = (
            'is not 1, but a strike log has a row a strike. Map the column to "events" if it counts '
            'strikes, to "number_struck" if it counts birds, or to "ignore".'
        )
        raise ask(
            table.error(several, "strikes", fault),
            "columns",
            table.header("strikes"),
            choices=("events", "number_struck", "ignore"),
            samples=distinct(table["strikes"]),
        )
