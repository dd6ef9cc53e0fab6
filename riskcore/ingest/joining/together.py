"""The tables of one reading, settled among themselves, with an account of what that set aside."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from riskcore.birdstrike.counts import NETWORK
from riskcore.dataset.completeness import alarms, all_notes, periods
from riskcore.dataset.coverage import BIRDS, EVERY_CATEGORY
from riskcore.dataset.dataset import Dataset
from riskcore.ingest.account import Account
from riskcore.ingest.joining.adding import added_up, counted_once
from riskcore.ingest.joining.aerodromes.gazetteer import Gazetteer
from riskcore.ingest.joining.coverage import PRESUMED, Log, with_coverage
from riskcore.ingest.joining.identity import once_by_id, twins_across_files
from riskcore.ingest.joining.join import join
from riskcore.ingest.joining.operators import FIELDS, Operator, operators_in
from riskcore.ingest.layouts.table import Table
from riskcore.ingest.mapping import ImportMapping
from riskcore.ingest.questions import ask
from riskcore.ingest.raw_tables import RawTables
from riskcore.ingest.values.categoricals import combinations, distinct, recoded
from riskcore.wording import counted, listing

_LOGS = {"strike log": BIRDS, "occurrence log": EVERY_CATEGORY}
_MOST_OPERATORS = 200


def together(
    tables: Sequence[Table], read: Sequence[RawTables], mapping: ImportMapping
) -> tuple[RawTables, list[str]]:
    """What was `read` from each of `tables`, as one, and notes. Every operator's rows stay."""
    logs = {
        table.sheet.place: Log(_place(table, own, mapping), _LOGS[table.layout.kind])
        for table, own in zip(tables, read, strict=True)
        if table.layout.kind in _LOGS
    }
    parts = with_coverage(RawTables.together(read), mapping, logs)
    _account_for_operators(tables, read, parts, mapping.operator)
    records, repeats, notes = once_by_id(parts, mapping)
    for table in tables if len(repeats) else ():
        rows = repeats["row"][repeats["source"] == table.sheet.place] - 1
        table.set_aside(table.cells.index.isin(rows), "its record id is counted already")
    if twins := twins_across_files(records):
        notes.append(
            f"Records with no id that look the same in two files: {twins:,}. All are kept, "
            "so if the files overlap, they count twice."
        )
    if presumed := distinct(parts.coverage["month"][parts.coverage["row"] == PRESUMED]):
        notes.append(
            f"The log often has empty months, so it is taken that nothing happened in {periods(presumed)}. "
            "If it does not reach that far, say so: on the Data page, or with --log-from and --log-to."
        )
    return replace(parts, records=records), notes


def accounted(parts: RawTables, mapping: ImportMapping, account: Account) -> tuple[Dataset, Account]:
    """The dataset, and `account` with what the join showed."""
    dataset, notes = join(parts, mapping)
    aside = [rows for sheet in account.sheets if sheet.kind in _LOGS for rows in sheet.aside]
    dataset = replace(
        dataset, undated=sum(len(rows) for rows in aside if rows["reason"].iloc[0] == "no date")
    )
    return dataset, replace(
        account, alarms=alarms(dataset), notes=[*account.notes, *notes, *all_notes(dataset)]
    )


def planned_traffic(parts: RawTables, mapping: ImportMapping, known: Dataset) -> pd.DataFrame:
    """The traffic of `parts` by aerodrome-month, under the codes that `known` uses."""
    traffic = (Operator(mapping.operator, parts).view(parts) if mapping.operator else parts).traffic
    label = Gazetteer(parts, mapping.aerodrome_names).label
    traffic = traffic.assign(aerodrome=recoded(traffic["aerodrome"], lambda name: known.resolve(label(name))))
    return added_up(counted_once(traffic, ["movements"]), ["movements"]).reset_index()


def _place(table: Table, own: RawTables, mapping: ImportMapping) -> str:
    """The one aerodrome that the user put a log at, if so."""
    if "aerodrome" in table or "aerodrome_name" in table:
        return NETWORK
    places = distinct(own.records["aerodrome"]) or [mapping.aerodrome or NETWORK]
    return places[0] if len(places) == 1 else NETWORK


def _account_for_operators(
    tables: Sequence[Table], read: Sequence[RawTables], parts: RawTables, wanted: str | None
) -> None:
    operator = Operator(wanted, parts) if wanted else None
    for table, own in zip(tables, read, strict=True):
        rows = max(own.records, own.tallies, own.traffic, key=len)
        present = operators_in(rows)
        if operator is None:
            if len(present) > 1:
                table.notes.append(
                    f"All {counted(len(present), 'operator')} are counted; an operator filter picks one."
                )
        elif present:
            alike = (
                parts.records
                if rows is own.records
                else parts.tallies
                if rows is own.tallies
                else parts.traffic
            )
            if not operator.rows(alike).any():
                fault = f'no row is for the operator "{wanted}". Choose from {listing(present, most=8)}.'
                raise ask(table.sheet.error(fault), "operator", choices=present[:_MOST_OPERATORS])
            _set_others_aside(table, rows, operator)
        elif len(rows):
            table.notes.append(f"There is no operator column, so every row is taken to be {wanted}'s.")


def _set_others_aside(table: Table, rows: pd.DataFrame, operator: Operator) -> None:
    """A row of traffic may stand for many in the file, which are found by their operator."""
    theirs = operator.rows(rows)
    index = table.cells.index
    if index.isin(rows["row"] - 1).all():
        others = ~index.isin(rows["row"][theirs] - 1)
    else:
        who = combinations(*(table[field] for field in FIELDS))[0]
        others = ~np.isin(who, who[index.isin(rows["row"][theirs] - 1)])
    table.set_aside(others, "another operator")
    if "operator_code" in table and (former := operator.former_holders):
        table.notes.append(
            f"Its code has also been that of {listing(map(str.title, former))}, left out here."
        )
